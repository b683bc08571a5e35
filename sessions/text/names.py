"""The names of a session's tables, columns and checks."""

from calc.formulas.formula import Output
from calc.model.calibration import Table
from calc.model.form import Column
from calc.model.procedure import Procedure, TableSlot
from calc.model.results import PointResult, TableResult
from calc.quantities.quantity import Span
from sessions.words import has_text, say_in


def table_title(table: Table | TableSlot, lang: str | None = None) -> str:
    title, phase = part_title(table, lang), table.phase if isinstance(table, Table) else ""
    return say_in(lang, f"table.in_phase.{phase}", table=title) if phase else title


def part_title(table: Table | TableSlot, lang: str | None = None) -> str:
    """The table's title without its phase."""
    kind = table.form.label
    if table.name and not table.form.own_label and has_text(f"{kind}.{table.name}"):
        return say_in(lang, f"{kind}.{table.name}")
    return f"{say_in(lang, kind)} {table.name}".strip()


def nominal_text(table: TableResult, point: PointResult) -> str:
    return f"{point.point.nominal:f} {table.table.units['nominal'].label}"


def span_text(span: Span | None, lang: str | None = None) -> str:
    """A range as it is shown: (0～25) MPa in Chinese. "" for none."""
    return say_in(lang, "place.span", span=span) if span else ""


def heading(column: Column | Output, lang: str | None = None) -> str:
    """The short name of a column, for use in a table whose other headings make it clear."""
    is_of_a_side = isinstance(column, Column) and not column.group and not column.own_label
    if is_of_a_side and column.key.startswith(("standard_", "meter_")):
        return say_in(lang, column.label)  # The short name would not say which side it is.
    short = f"{column.label}.short"
    return say_in(lang, short if has_text(short) else column.label)


def check_name(procedure: Procedure, key: str, lang: str | None = None) -> str:
    """A check that was added to one session has no words, so its key is shown."""
    word = procedure.word(f"check.{key}")
    return say_in(lang, word) if has_text(word) else key


def procedure_origin(procedure: Procedure, lang: str | None = None) -> str:
    """That a procedure is the laboratory's own, and which version. "" for a built-in one."""
    if not (definition := procedure.definition):
        return ""
    code = "definition.origin" if definition.version else "definition.origin_unnumbered"
    return say_in(lang, code, title=procedure.title, version=definition.version, mark=definition.fingerprint)
