"""The Standards page: the standards that the session lists, and those that it still needs."""

from functools import partial

from calc.model.calibration import Calibration, Table
from calc.model.form import Column
from calc.model.procedure import Procedure
from calc.model.results import Result
from calc.model.standard import Standard
from calc.problem import Place, Problem
from sessions.acquisition.capture import standard_for_session
from sessions.editing.edits import Insert, Put
from sessions.file.keys import Tree
from sessions.text.findings import finding_message
from sessions.text.names import part_title, span_text
from sessions.words import say
from tui import text
from tui.dialogs.boxes import Answers, FormDialog, Option, Picker
from tui.dialogs.standard_form import role_name, standard_entry, standard_fields
from tui.session.pages.page import Page
from tui.text import DIM, PLAIN, WARN, Hints, Line
from tui.widgets.fields import Field
from tui.widgets.list_cursor import ARROW_STEPS

_HEADINGS = ("field.role", "field.name", "form.accuracy_short", "field.valid_until")


class StandardsPage(Page):
    def _items(self) -> list[Standard | str]:
        """The standards, then each role that has none, then "" for the row that adds another."""
        standards, roles = self.state.session.calibration.standards, _unfilled_roles(self.state.result)
        self.list.move(0, len(standards) + len(roles) + 1)
        return [*standards, *roles, ""]

    def draw(self, width: int, height: int) -> list[Line]:
        items, index = self._items(), self.list.index
        accuracies = (text.width(str(item.accuracy)) for item in items if isinstance(item, Standard))
        name_width = max(8, width - 34 - max(22, *accuracies, 0))
        optional = _unlisted_roles(self.state.result)
        procedure = self.state.session.calibration.procedure
        rows = [_cells(item, procedure, name_width, item in optional) for item in items]
        heading, *lines = text.columns([[(say(word), DIM) for word in _HEADINGS], *rows], "<<<<")
        details = self._details(item, width) if isinstance(item := items[index], Standard) else []
        room = max(1, height - 3 - len(details))
        return [text.rule(width), heading, *self.list.visible(lines, width, room), [], *details]

    def _details(self, standard: Standard, width: int) -> list[Line]:
        keys = ("model", "serial", "range", "certificate")
        stated = (standard.model, standard.serial, span_text(standard.span), standard.certificate)
        facts = zip(keys, stated, strict=True)
        labelled = (f"{say(f'field.{key}')} {fact}" for key, fact in facts if fact)
        lines = text.wrap("   ".join(labelled), width, DIM)
        if standard.correction:
            lines += text.wrap(say("correction.table", span=standard.correction.span), width, DIM)
        for finding in self.state.result.findings:
            if finding.place.key.split(".")[:2] == ["standards", str(self.list.index + 1)]:
                lines += text.wrap(finding_message(finding), width, WARN)
        return lines[:7]

    def prompt(self) -> Line:
        return [(say("form.standards"), DIM)]

    def hints(self) -> Hints:
        return [("Enter", say("form.edit")), ("Del", say("form.remove")), ("Esc", say("app.page.readings"))]

    def go_to(self, place: Place) -> None:
        number, standards = [*place.key.split("."), ""][1], self.state.session.calibration.standards
        self.list.index = int(number) - 1 if number.isdigit() else len(standards)

    def process_key(self, key: str) -> bool:
        items, index = self._items(), self.list.index
        if key in ARROW_STEPS:
            self.list.move(ARROW_STEPS[key], len(items))
        if key not in ("enter", "delete"):
            return key in ARROW_STEPS
        self.state.require_writable()
        if isinstance(role := items[index], str):
            if key == "enter":
                self._add(role)
        elif key == "enter":
            self._open_form(index, self.state.session.tree["standards"][index])
        else:
            self.state.remove(("standards", index))
        return True

    def _add(self, role: str) -> None:
        """Offer the laboratory's standards in this role, if it has any."""
        state, end = self.state, len(self.state.session.calibration.standards)
        type_it = partial(self._open_form, end, {"role": role or "flow"})
        options = [
            Option(
                f"{entry.get('name', '')} {entry.get('serial', '')}",
                partial(self._store, end, standard_for_session(state.session, entry)),
                role_name(entry.get("role", "")),
            )
            for entry in state.live.snapshot.standards.values()
            if role in ("", entry.get("role"))
        ]
        if options:
            options.append(Option(say("form.another"), type_it))
            state.host.open_dialog(Picker(say("form.laboratory_standards"), options))
        else:
            type_it()

    def _open_form(self, index: int, entry: Tree) -> None:
        procedure = self.state.session.calibration.procedure

        def check(key: str, text: str) -> str:
            try:
                standard_entry(entry, form.answers | {key: text}, procedure)
            except Problem as problem:
                if problem.place.key == key:  # A fault in another field is reported at that field.
                    problem.place = Place()
                    raise
            return text

        def store(answers: Answers) -> None:
            self._store(index, standard_entry(entry, answers, procedure))

        fields = partial(_form_fields, self.state.session.calibration, entry)
        form = FormDialog(say("form.standard"), fields, store, check=check)
        form.fields.go_to("name")
        self.state.host.open_dialog(form)

    def _store(self, index: int, entry: Tree) -> None:
        listed = self.state.session.tree.get("standards", [])
        if index < len(listed):
            self.state.edit(Put(("standards", index, key), entry.get(key)) for key in listed[index] | entry)
        else:
            self.state.edit([Insert(("standards", index), entry)])
            self.list.index = index + 1


def _unfilled_roles(result: Result) -> list[str]:
    """The clock or a formula fills a role only while no typed reading needs a real standard in it."""
    setup, standards = result.calibration.setup, result.calibration.standards
    needed = (each.role for table in result.calibration.tables for each in table.form.measured(setup))
    missing = {finding.params["role"] for finding in result.findings if finding.code == "standard-missing"}
    filled = {each.role for each in standards if not each.origin or each.role_label not in missing}
    return [role for role in dict.fromkeys((*needed, *_unlisted_roles(result))) if role not in filled]


def _unlisted_roles(result: Result) -> list[str]:
    """U stands without these, but has a term for each that is listed."""
    unlisted = (finding for finding in result.findings if finding.code == "standard-unlisted")
    return [str(finding.params["role"]).removeprefix("role.") for finding in unlisted]


def _cells(item: Standard | str, procedure: Procedure, name_width: int, is_optional: bool) -> Line:
    role = role_name(item if isinstance(item, str) else item.role, procedure)
    if is_optional:
        return [(role, DIM), (say("form.unlisted"), DIM)]
    if isinstance(item, str):
        return [(role, WARN), (say("form.missing"), WARN)] if item else [(say("form.add"), PLAIN)]
    parts = (role, text.shorten(item.name, name_width), item.accuracy, item.valid_until)
    return [(str(part or "-"), PLAIN) for part in parts]


def _has_twin(table: Table, column: Column) -> bool:
    """Whether a standard of one role may read this column and another."""
    roles = {each.input: each.role for each in table.form.model.measured}
    is_shared = column.key in roles and list(roles.values()).count(roles[column.key]) > 1
    return is_shared if column.own_label else bool(column.group) and column.kind != table.form.nominal.kind


def _form_fields(calibration: Calibration, entry: Tree, answers: Answers) -> list[Field]:
    """With the fields that limit a standard to one table or one column, where there is a choice."""
    kind = calibration.procedure.roles.get(str(answers.get("role", entry["role"])))
    tables = {table.name: part_title(table) for table in calibration.tables if table.name}
    columns = {
        column.key: say(column.label)
        for table in calibration.tables
        for column in table.columns
        if column.kind == kind and _has_twin(table, column)
    }
    return standard_fields(entry, answers, calibration.procedure) + [
        Field(key, say(f"field.{key}"), str(entry.get(key, "")), {"": say("form.all")} | choices)
        for key, choices in (("table", tables if len(tables) > 1 else {}), ("column", columns))
        if choices
    ]
