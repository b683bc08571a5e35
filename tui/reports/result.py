"""A result as the aligned plain text that `benchcal compute` prints. Rich would slow its start-up."""

from collections.abc import Iterable, Iterator, Sequence

from calc.engine.monte_carlo import Simulation, Trials
from calc.formulas.formula import EXPANDED_U, Output
from calc.model.results import Figures, Finding, PointResult, Result, TableResult
from calc.problem import Word
from calc.quantities.numerals import digits
from calc.shapes import shape_of
from sessions.session import Session
from sessions.text import statements
from sessions.text.budget import (
    COLUMNS,
    budget_headings,
    budget_rows,
    budget_total,
    coverage_text,
    simulation_lines,
)
from sessions.text.findings import line_equation, placed_message, summary_limit
from sessions.text.names import check_name, heading, nominal_text, procedure_origin, span_text, table_title
from sessions.words import language, say
from tui.reports.columns import aligned, one_line, wrapped


def format_result(
    session: Session, result: Result, *, budget: bool = False, trials: Trials | None = None
) -> str:
    """Return blocks of lines with a blank line between them, and no newline at the end."""
    blocks: list[Iterable[str]] = [
        [_title(session), *wrapped(procedure_origin(result.calibration.procedure))]
    ]
    for t, table in enumerate(result.tables):
        blocks += [[*_table_heading(table), *_point_lines(result, table)], _summary_lines(table)]
        blocks.append(_note_lines(result, t))
        if budget or trials:
            for p, point in enumerate(table.points):
                blocks.append(_uncertainty_lines(table, point, budget, trials[t][p] if trials else None))
    blocks += [_check_lines(result), _departure_lines(result), _other_finding_lines(result)]
    blocks.append(_conclusion_lines(session, result))
    return "\n\n".join(filter(None, ("\n".join(map(one_line, block)) for block in blocks)))


def _title(session: Session) -> str:
    calibration, serial = session.calibration, session.text("device", "serial")
    parts = (
        say(calibration.procedure.title),
        session.text("device", "model"),
        say("result.serial", serial=serial) if serial else "",
        str(calibration.date or ""),
    )
    return "  ".join(filter(None, parts))


def _table_heading(result: TableResult) -> Iterator[str]:
    table = result.table
    accuracy_class = say("app.class", name=table.accuracy_class) if table.accuracy_class else ""
    steps = list(dict.fromkeys(filter(None, map(table.resolution_at, table.points))))
    resolution = say("result.resolution", steps=list(map(str, steps))) if steps else ""
    parts = (table_title(table), accuracy_class, span_text(table.span), resolution)
    yield "  ".join(str(part) for part in parts if part)
    if table.phase == "as-left":
        yield "  " + say("result.adjustment", what=table.adjustment.strip() or Word("stated.not_recorded"))


def _figure_texts(figures: Figures, outputs: Sequence[Output]) -> list[str]:
    return [figures[output.key].text if output.key in figures else "-" for output in outputs]


def _point_lines(result: Result, table: TableResult) -> list[str]:
    """Give a line for each run, with the point's results beside the first. A dial's point is one line."""
    form = table.table.form
    run_outputs = [output for output in shape_of(form).shown_run_outputs if output.key == "value"]
    point_outputs = [*statements.point_outputs(table), EXPANDED_U]
    outputs, units = run_outputs + point_outputs, {**table.units, "U": table.units["value"]}
    limit_heading = say("result.used") if form.has_limits else ""
    # These two columns stay empty, and so are left out, unless k and the MPE depend on the point.
    k_heading = "k" if result.calibration.coverage_rule == "student" else ""
    limited = statements.varying_limits(table)[:1]
    mpe_heading, mpe_unit = ("MPE", units[form.error_key].label) if limited else ("", "")
    output_units = [units[output.key].label for output in outputs]
    rows = [
        [heading(form.nominal), *map(heading, outputs), k_heading, mpe_heading, limit_heading, "", ""],
        [table.table.units["nominal"].label, *output_units, "", mpe_unit, "", "", ""],
    ]
    for point in table.points:
        first, *others = _run_cells(point, run_outputs)
        k = coverage_text(point.budget.k) if k_heading and point.budget else ""
        mpe = "".join(_figure_texts(point.bounds, limited))
        results = [*_figure_texts(point.figures, point_outputs), k, mpe, *_verdict_cells(point)]
        rows.append([digits(point.point.nominal), *first, *results])
        rows += [["", *run, *[""] * len(results)] for run in others]
    return aligned(rows, left=(len(outputs) + 4, len(outputs) + 5))


def _run_cells(point: PointResult, outputs: Sequence[Output]) -> list[list[str]]:
    """A point with no run to show still gets one row, for its results."""
    rows = []
    for run, result in zip(point.point.runs, point.runs, strict=True):
        if run.cells and outputs:
            rows.append(_figure_texts(result.figures, outputs) if run.void is None else [say("app.void")])
    return rows or [["-"] * len(outputs)]


def _verdict_cells(point: PointResult) -> list[str]:
    return [
        "" if point.share is None else f"{point.share} %",
        "" if point.verdict == "none" else say(f"verdict.{point.verdict}"),
        say(f"verdict.{point.decision}") if point.decision else "",
    ]


def _summary_lines(table: TableResult) -> Iterator[str]:
    form, summary = table.table.form, table.summary
    rows = []
    for output in (*form.summary_outputs, EXPANDED_U, form.relative_u):
        if figure := summary.get(output.key):
            bound, k = summary_limit(table, output), statements.summary_coverage(table, output)
            remark = say("form.limit", limit=bound) if bound else k and f"k = {k}"
            rows.append([say(output.label), figure.text, figure.unit.label, remark])
    yield from aligned(rows, left=(0, 2, 3))
    if line := shape_of(form).fitted_line(table):
        yield f"  {line_equation(line)}"


def _note_lines(result: Result, t: int) -> Iterator[str]:
    """The procedure's own limits need no sentence here, because the summary has them."""
    if statements.origin_of_limits(result.tables[t].table) not in ("specification", "procedure"):
        yield from wrapped(statements.limits_sentence(result, t))
    for note in statements.table_notes(result, t):
        yield from wrapped(note)


def _uncertainty_lines(
    table: TableResult, point: PointResult, with_budget: bool, simulation: Simulation | None
) -> Iterator[str]:
    yield say("budget.title", point=nominal_text(table, point))
    if with_budget and point.budget:
        rows = [row[: len(COLUMNS)] for row in budget_rows(table, point)]
        yield from aligned([budget_headings(), *rows], left=range(6))  # type: ignore[list-item]
    yield f"  {budget_total(point)}"
    if simulation:
        yield from (f"  {line}" for line in simulation_lines(simulation))


def _check_lines(result: Result) -> list[str]:
    procedure, rows = result.calibration.procedure, []
    for check in result.checks:
        sign = "> " if check.too_low else ""
        limit = say("form.limit", limit=f"{sign}{check.limit}") if check.limit else ""
        outcome = say(statements.outcome_key(check, result))
        rows.append([check_name(procedure, check.key), outcome, str(check.value or ""), limit])
    rows += [
        [check_name(procedure, each.key), say("stated.not_recorded"), "", ""]
        for each in result.calibration.unrecorded
    ]
    lines = [*aligned(rows, left=range(4)), *wrapped(statements.waits_sentence(result))]
    return lines and [say("result.checks"), *lines]


def _departure_lines(result: Result) -> list[str]:
    lines = _finding_lines(result, result.departures) or [f"  {statements.no_departure_sentence(result)}"]
    return [say("result.departures"), *lines]


def _other_finding_lines(result: Result) -> list[str]:
    lines = _finding_lines(result, [finding for finding in result.findings if finding.kind != "departure"])
    return lines and [say("review.title"), *lines]


def _finding_lines(result: Result, findings: Iterable[Finding]) -> list[str]:
    """The codes are English words, so only the English text has them. The JSON always does."""
    with_code = language() == "en"
    return [f"  {placed_message(result, each)}{f' [{each.code}]' if with_code else ''}" for each in findings]


def _conclusion_lines(session: Session, result: Result) -> Iterator[str]:
    if session.cancelled:
        yield say("job.cancelled_because", reason=session.text("cancelled", "reason"))
    if session.simulated:
        yield say("result.simulated")
    if result.as_found_verdict:
        yield say("result.as_found", verdict=Word(f"verdict.{result.as_found_verdict}"))
    code = "result.verdict_as_left" if result.calibration.was_adjusted else "result.verdict"
    yield say(code, verdict=Word(f"verdict.{result.verdict}"))
    if result.decision:
        rule = say(f"setting.decision_rule.{result.calibration.setup['decision_rule']}")
        yield say("result.decision", rule=rule, decision=say(f"verdict.{result.decision}"))
