"""An empty session, laid out with the specification's default points."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calc.model.form import Form, Setup, applies
from calc.model.procedure import ROOM_ROLES, Procedure, TableSlot
from calc.model.standard import ROLES, Standard
from calc.problem import Problem
from calc.quantities.quantity import Span
from calc.quantities.units import STANDARDISED_KINDS
from calc.shapes import shape_of
from sessions import laboratory
from sessions.editing import capability
from sessions.editing.grid import empty_point
from sessions.file import header, values
from sessions.file.keys import Tree, at_key
from sessions.file.reader import read_changed
from sessions.file.table_reader import usual_unit
from sessions.session import Session
from sessions.words import say, say_in


class TableChoice(NamedTuple):
    """The user's answers for one table. "" means the procedure's default."""

    slot: TableSlot
    accuracy_class: str = ""
    span: str = ""
    division: str = ""
    mpe: str = ""  # the customer's


def new_session(
    procedure: Procedure,
    tables: Sequence[TableChoice] = (),
    setup: Mapping[str, str] | None = None,
    like: Session | None = None,
    record: Mapping[str, str] | None = None,
) -> Session:
    """The standards and part of the header are copied from `like`. `record` fills the other fields."""
    tree: Tree = {
        "format": 1,
        **naming(procedure),
        "record": {"date": datetime.date.today(), "basis": say_in("zh", procedure.basis)},
        "device": {},
        "environment": {},
        "setup": _new_setup(procedure, setup or {}),
        "checks": {},
    }
    tree["record"] |= {key: text for key, text in (record or {}).items() if text}
    settings = read_changed(tree)[1].setup
    chosen = tables or [TableChoice(slot) for slot in procedure.slots if not slot.optional]
    new_tables = [new_table(choice, procedure, settings) for choice in chosen]
    if like:
        _copy_from_earlier(like, procedure, tree, new_tables)
        tree["standards"] = _standards_for(procedure, settings, like)
    tree["tables"] = new_tables
    return Session(*read_changed(with_definition_last(tree)))


def naming(procedure: Procedure) -> Tree:
    """The keys that say which procedure a session follows. A laboratory's own is copied in, line by line."""
    own = (
        {"definition": {"lines": procedure.definition.text.split("\n")[:-1]}} if procedure.definition else {}
    )
    return {"procedure": procedure.name, **own}


def with_definition_last(tree: Tree) -> Tree:
    """The readings come first in the file."""
    return dict(sorted(tree.items(), key=lambda item: item[0] == "definition"))


def _copy_from_earlier(earlier: Session, procedure: Procedure, tree: Tree, tables: list[Tree]) -> None:
    record = earlier.tree.get("record", {})
    tree["record"] |= {key: value for key, value in record.items() if key in header.CARRIED_OVER}
    tree["record"] |= laboratory.outdated_header(earlier)
    if earlier.calibration.procedure.id == procedure.id:
        by_name = {(table.get("kind"), table.get("name")): table for table in earlier.tree.get("tables", [])}
        for table in tables:
            if components := by_name.get((table["kind"], table.get("name")), {}).get("components"):
                table["components"] = components


def _new_setup(procedure: Procedure, answers: Mapping[str, str]) -> Tree:
    """Defaults are stored too, so that the file gives the same results on any computer."""
    setup = {each.key: answers.get(each.key) or each.default for each in procedure.settings}
    stored = [
        each
        for each in procedure.settings_in_use(setup)
        if each.since_format == 1 or setup[each.key] != each.default
    ]
    return {each.key: setup[each.key] for each in stored if setup[each.key]}


def _standards_for(procedure: Procedure, setup: Setup, like: Session) -> list[Tree]:
    """Those that the procedure uses. From a session of the same one, also the room's and unknown roles."""
    forms = procedure.forms.values()
    roles: set[str] = {
        each.role for form in forms for each in form.model.measured if applies(each.when, setup)
    }
    if like.calibration.procedure.id == procedure.id:
        roles |= {
            *ROOM_ROLES.values(),
            *(each.role for each in like.calibration.standards if each.role not in ROLES),
        }
    tables = {"", *(slot.name for slot in procedure.slots)}
    columns = {"", *(column.key for form in forms for column in form.columns)}
    return [
        tree
        for tree, standard in instruments_of(like)
        if standard.role in roles
        and standard.table in tables
        and standard.column in columns
        and like.calibration.procedure.roles.get(standard.role) == procedure.roles.get(standard.role)
    ]


def instruments_of(session: Session) -> list[tuple[Tree, Standard]]:
    """Its standards, without the clock and the formulas. Those are listed again when they are used."""
    pairs = zip(session.tree.get("standards", []), session.calibration.standards, strict=True)
    return [(tree, standard) for tree, standard in pairs if not standard.origin]


def read_span(text: str, form: Form) -> Span:
    with at_key("range"):
        span = values.span(text, shape_of(form).range_column.kind)
        if span.unit.to_si(span.low) < 0 and not form.nominal.signed:
            raise Problem("value.not_positive", text=span)
    return span


def is_range_needed(form: Form) -> bool:
    """The range of a pump's curve is only noted, since its points are strokes."""
    return form.has_limits or form.range_key == "nominal"


def new_table(choice: TableChoice, procedure: Procedure, setup: Setup) -> Tree:
    slot, form = choice.slot, choice.slot.form
    table: Tree = {"kind": form.kind, "name": slot.name} if slot.name else {"kind": form.kind}
    classes = form.tolerance.all_classes
    if choice.accuracy_class or (form.has_limits and classes):
        with at_key("class"):
            table["class"] = str(values.accuracy_class(choice.accuracy_class or classes[0], classes))
    span = read_span(choice.span or slot.span, form)
    if choice.span or is_range_needed(form):
        table["range"] = values.span_text(span)
    if choice.division:
        with at_key("division"):
            division = values.quantity(choice.division, span.unit.kind, span.unit)
        table["division"] = values.quantity_text(division)
    if choice.mpe:
        table["mpe"] = choice.mpe
    if cmc := capability.for_table(procedure, form):
        table["cmc"] = cmc
    for word, key, size in form.components:
        table.setdefault("components", []).append({"name": say(f"source.{word}"), key: size})
    columns = (form.nominal, *form.columns_in_use(setup, ()), *form.result_units)
    table["units"] = {column.key: usual_unit(column, span.unit).name for column in columns}
    nominals = form.sampling.default_points(span, setup, slot.name)
    table["points"] = [empty_point(form, nominal) for nominal in nominals]
    return table


def parse_settings(procedure: Procedure, assignments: list[str]) -> dict[str, str]:
    """Read the KEY=VALUE texts of `benchcal new --set`."""
    known = [setting.key for setting in procedure.settings]
    parts = (assignment.partition("=") for assignment in assignments)
    setup = {key.strip().removeprefix("setup."): value.strip() for key, _, value in parts}
    for key, value in setup.items():
        if key not in known or not value:
            raise Problem("new.no_setting", text=key, known=known).at(key="--set")
    return setup


def choose_tables(
    procedure: Procedure, accuracy_class: str, spans: list[str], mpe: str = ""
) -> Iterator[TableChoice]:
    """Give each range to the next table of its quantity, and the class and MPE to those of the first kind."""
    with at_key("--range"):
        kinds = {text: values.span(text, None).unit.kind for text in spans}
    unused, first = list(spans), procedure.slots[0]
    for slot in procedure.slots:
        span = next((text for text in unused if kinds[text] == values.span(slot.span, None).unit.kind), "")
        if span:
            unused.remove(span)
        if span or not slot.optional:
            is_first_kind = slot.form.kind == first.form.kind
            yield (
                TableChoice(slot, accuracy_class, span, mpe=mpe)
                if is_first_kind
                else TableChoice(slot, "", span)
            )
    if unused and kinds[unused[0]] in STANDARDISED_KINDS and not procedure.definition:
        raise Problem("value.standardised", text=values.span(unused[0], None).unit.name).at(key="--range")
    if unused:
        raise Problem("new.spare_range", text=unused[0], example=first.span).at(key="--range")
