"""The laboratory's CMC. It is kept in the settings, and each table of a session gets its own copy."""

from calc.model.form import Form
from calc.model.procedure import Procedure
from calc.problem import Problem
from calc.procedures import NAMES
from calc.shapes import shape_of
from sessions import settings
from sessions.editing.edits import Put
from sessions.file import values
from sessions.file.keys import Tree, at_key, check_keys, nearest, read_key
from sessions.procedures import library
from sessions.session import Session

KEYS = ("procedure", "kind", "range", "U")


def read_line(line: Tree, described: Procedure | None = None) -> Tree:
    """One [[cmc]] of the settings, checked and tidied. `described` is its procedure, if that is known."""
    check_keys(line, KEYS)
    with at_key("procedure"):
        described = described or library.named(values.as_text(line.get("procedure")))
    kinds = list(described.forms)
    with at_key("kind"):
        kind = values.choice(line.get("kind", kinds[0] if len(kinds) == 1 else None), kinds, "field.kind")
    quantity = shape_of(described.forms[kind]).range_column.kind
    span = read_key(line, "range", values.span, quantity)
    if read_key(line, "U", values.stated_size, quantity) is None:
        raise Problem("cmc.no_size").at(key="U")
    where = {"range": values.span_text(span)} if span else {}
    return {"procedure": described.id, "kind": kind, **where, "U": line["U"]}


def _is_of_another(name: str, described: Procedure) -> bool:
    """Whether a line is for some other procedure of the laboratory's, whose file may be anywhere."""
    is_misspelt = nearest(name, (*NAMES, described.id)) and name not in library.own_names()
    return bool(name) and name not in (*NAMES, described.id) and not is_misspelt


def _laboratory_lines(described: Procedure) -> list[Tree]:
    """A faulty line is never passed over, since U could then be reported below the CMC."""
    lines = []
    for number, line in enumerate(settings.capabilities(), 1):
        name = values.fold(values.as_text(line.get("procedure"))).replace("_", "-")
        if _is_of_another(name, described):
            continue
        try:
            with at_key(f"cmc.{number}"):
                lines.append(read_line(line, described if name == described.id else None))
        except Problem as problem:
            raise problem.at(file=str(settings.path())) from None
    return lines


def for_table(described: Procedure, form: Form) -> str | list[Tree] | None:
    """The value of a table's key `cmc`. It has every range, because the table's points may still change."""
    wanted = (described.id, form.kind)
    own = (line for line in _laboratory_lines(described) if (line["procedure"], line["kind"]) == wanted)
    rows: list[Tree] = [{key: line[key] for key in ("range", "U") if key in line} for line in own]
    if len(rows) == 1 and "range" not in rows[0]:
        return str(rows[0]["U"])
    return rows or None


def copy_into(session: Session) -> list[Put]:
    """Only for the tables whose CMC the laboratory states, and states differently."""
    edits = []
    for t, table in enumerate(session.calibration.tables):
        stated = for_table(session.calibration.procedure, table.form)
        if stated and stated != session.tree["tables"][t].get("cmc"):
            edits.append(Put(("tables", t, "cmc"), stated))
    return edits


def replace_line(old: Tree | None, new: Tree | None, described: Procedure | None = None) -> None:
    """Add, change or remove a line. The others are read again, as another window may have changed them."""
    lines = settings.capabilities()
    index = lines.index(old) if old in lines else len(lines)
    lines[index : index + 1] = [read_line(new, described)] if new else []
    settings.save({"cmc": lines or ""})
