"""A second look at a result, for what a checker would question. It advises, and changes nothing.

`review_point` does what concerns one point alone, so that an edit elsewhere need not repeat it.
`review` does the rest.
"""

from collections.abc import Iterable, Iterator, Sequence

from calc.engine.table_model import TableModel
from calc.model.calibration import Calibration, Table
from calc.model.results import Finding, PointResult, Result, at_their_points
from calc.review import adjustment, corrections, departures, resolution, settings, standards
from calc.review.column_slips import column_slips
from calc.review.dial_slips import dial_slips
from calc.review.run_slips import log_ratios, run_slips
from calc.review.unchanged import is_about_unchanged, unchanged_readings
from calc.shapes.up_down import UpDown


def review_point(model: TableModel, point: PointResult) -> PointResult:
    remarks = (*departures.of_runs(model, point.point), *standards.outside_range(model, point))
    remarks += tuple(corrections.of_point(model, point.point))
    if isinstance(model.shape, UpDown):  # A dial's readings are compared over the whole table, in `review`.
        return point._replace(remarks=(*remarks, *resolution.unstated(model, point)))
    off_nominal = departures.off_nominal(model.table, point.point)
    remarks = (*off_nominal, *remarks, *resolution.unstated(model, point))
    if not model.form.model.relative_base:
        return point._replace(remarks=remarks)
    remarks = (*column_slips(model.table, point), *remarks)
    return point._replace(remarks=remarks, log_ratios=log_ratios(point))


def review(models: Sequence[TableModel], result: Result, previous: Result | None) -> list[Finding]:
    """Slips come first, since they can still be mended on the bench."""
    findings = []
    for t, (model, table) in enumerate(zip(models, result.tables, strict=True), 1):
        in_table = [
            *_slips(model, result, t, previous),
            *corrections.joined(at_their_points(point.remarks for point in table.points)),
            *unchanged_readings(table.table),
            *departures.of_table(table),
            *departures.of_placement(model, table),
            *departures.of_uncertainty(model, table),
            *adjustment.of_table(model, table),
            *settings.likely_wrong(model, table),
            *standards.too_coarse(model, table),
            *standards.unlisted(model),
        ]
        findings += [finding.at(table=t) for finding in _one_for_each_cell(table.table, in_table)]
    findings.sort(key=lambda finding: finding.kind != "slip")
    return [*findings, *standards.certificates(result.calibration), *departures.of_session(result)]


def _slips(model: TableModel, result: Result, t: int, previous: Result | None) -> Iterator[Finding]:
    table = result.tables[t - 1]
    if not model.form.model.relative_base:
        from calc.review.result_slips import result_slips  # Only a laboratory's own procedures need it.

        return result_slips(model, table)
    if isinstance(model.shape, UpDown):
        return dial_slips(model.shape, table)
    if previous is None or t > len(previous.tables):
        return run_slips(model, table, None, ())
    earlier = [
        finding
        for finding in previous.findings
        if finding.kind == "slip" and finding.place.table == t and not is_about_unchanged(finding)
    ]
    return run_slips(model, table, previous.tables[t - 1], earlier)


def _one_for_each_cell(table: Table, findings: Iterable[Finding]) -> Iterator[Finding]:
    """A suspect cell is reported once, without what it causes, and not at all once it is confirmed."""
    suspects = set()
    for finding in findings:
        place = finding.place
        if (place.point, place.run, place.column) in suspects:
            continue
        if finding.kind == "slip" and place.run:
            run = table.points[place.point - 1].runs[place.run - 1]
            if place.column in run.kept:
                continue
            if place.column in run.raw:  # A guess at mistyped digits is no use, as nobody typed these.
                finding = finding._replace(params={**finding.params, "likely": None})
            suspects |= {(place.point, place.run, place.column), (place.point, 0, place.column)}
        yield finding


def add_clause(calibration: Calibration, finding: Finding) -> Finding:
    """Add the clause that the finding departs from, where the procedure names one."""
    topic = finding.place.key.removeprefix("checks.") if finding.code.startswith("check-") else finding.code
    if finding.code.startswith("step-"):
        topic = finding.place.key.partition(".")[2]
    table = finding.place.table
    clause = calibration.tables[table - 1].form.clauses.get(topic) if table else None
    clause = clause or calibration.procedure.clauses.get(topic)
    return finding._replace(params={**finding.params, "clause": clause}) if clause else finding
