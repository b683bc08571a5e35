"""The Checks page: the room's conditions, the checks, and the values measured in them."""

from collections.abc import Iterator

from calc.model.procedure import ROOM_UNITS, Observation, Step
from calc.model.results import CheckResult
from calc.problem import Problem
from sessions.acquisition.checks import ANSWERS
from sessions.acquisition.recent_room import note_typing
from sessions.acquisition.room import is_possible
from sessions.acquisition.waits import WAIT_ANSWERS, record_answer, waits_to_answer_for
from sessions.editing.as_left import corrections
from sessions.editing.edits import Edit, now
from sessions.file import header
from sessions.file.values import fold, quantity, quantity_text, unit_named
from sessions.words import capitalise, join_sentences, say
from tui.dialogs.setup_fields import observation_field, parse_quantity
from tui.session.pages.page import FormPage, FormRow, section
from tui.text import DIM, PLAIN, VERDICT_STYLES, Hints

_NOT_MEASURED = ("n/a", "na", "不适用", "未测")


class ChecksPage(FormPage):
    shows_live_values = True

    def hints(self) -> Hints:
        return [*self.state.host.hints_for("all_fine"), *super().hints()]

    def rows(self) -> list[FormRow]:
        procedure = self.state.session.calibration.procedure
        results = {check.key: check for check in self.state.result.checks}
        checks = [self._check(results[check.key]) for check in procedure.checks]
        checks += self._corrections()
        measured = [self._observation(each, results.get(each.key)) for each in procedure.observations]
        if procedure.room.swing:
            measured += [self._room("temperature", "_min"), self._room("temperature", "_max")]
        return [
            *section(say("app.room"), [self._room(key) for key in header.ROOM]),
            *section(say("app.page.checks"), checks),
            *section(say("form.measured"), measured),
            *section(say("step.waits"), list(map(self._wait, waits_to_answer_for(self.state.session)))),
        ]

    def _wait(self, step: Step) -> FormRow:
        session = self.state.session
        was_kept = session.calibration.waits.get(step.key)
        answer = next((name for name, stored in WAIT_ANSWERS.items() if stored is was_kept), "")
        choices = {"": "-"} | {name: say(f"step.wait_{name}") for name in WAIT_ANSWERS}
        row = self.row(
            ("waits", step.key),
            capitalise(self.state.say_own(f"wait.{step.key}")),
            hint=say("step.wait_hint"),
        )
        row = row._replace(edits=lambda chosen: [*record_answer(session, step, chosen)])
        return row.with_field(value=answer, choices=choices)

    def _room(self, key: str, suffix: str = "") -> FormRow:
        unit = unit_named(ROOM_UNITS[key], header.ROOM[key])

        def parse(text: str) -> str:
            if not is_possible(key, value := quantity(text, unit.kind)):
                raise Problem("form.not_room", text=str(value))
            return quantity_text(value)

        label = say(f"form.{key}{suffix}" if suffix else f"field.{key}")
        row = self.row(("environment", key + suffix), label, parse)

        def edits(text: str) -> list[Edit]:
            return [
                *row.edits(text),
                *(note_typing(self.state.session, key, now()) if not suffix else ()),
            ]

        value = str(self.state.session.calibration.room.get(key + suffix, ""))
        return FormRow(row.field._replace(value=value, unit=unit.label), edits)

    def _check(self, result: CheckResult) -> FormRow:
        skippable = result.skippable
        outcomes = [name for name in ANSWERS if name != "skipped" or skippable or result.outcome == name]
        choices = {"": say("verdict.not_done")} | {name: say(f"verdict.{name}") for name in outcomes}
        hint = say("form.check_or_skip" if skippable else "form.check")
        row = self.row(("checks", result.key), self.state.say_own(f"check.{result.key}"), ANSWERS.get, hint)
        if result.by_value:
            row = row.with_field(hint=say("form.by_value_hint"), note=[("  " + say("form.by_value"), DIM)])
        return row.with_field(value=result.outcome if result.outcome in ANSWERS else "", choices=choices)

    def _corrections(self) -> Iterator[FormRow]:
        """Whether a correction was set in the device. It is asked once the readings give its value."""
        result = self.state.result
        answers = {"set": True, "not_set": False}
        choices = {"": "-"} | {name: say(f"adjusted.{name}") for name in answers}
        values = {check: (table, key) for check, table, key in corrections(result)}
        for check in result.calibration.procedure.correction_checks:
            answer = result.calibration.checks.get(check)
            row = self.row(("checks", check), say(f"check.{check}"), answers.get)
            row = row.with_field(
                value="" if answer is None else "set" if answer else "not_set", choices=choices
            )
            is_needed = any(finding.place.key == row.field.key for finding in result.findings)
            if check in values:
                table, key = values[check]
                name = capitalise(say(table.table.form.output_of_summary(key).label))
                hint = say("adjusted.set_hint", name=name, value=table.summary[key])
                row = row.with_field(hint=hint, note=[(f"  {table.summary[key]}", DIM)])
                is_needed = is_needed or all(point.complete for point in table.points)
            if is_needed or answer is not None:
                yield row

    def _observation(self, observation: Observation, result: CheckResult | None) -> FormRow:
        key, limit = observation.key, self.state.session.calibration.limit_of(observation)
        field = observation_field(self.state.session.calibration, observation, "")
        hint = field.hint
        shown_limit = f"> {result.limit}" if result and result.too_low else limit
        note = [("  ", PLAIN)]
        if result:
            note.append((say(f"verdict.{result.outcome}") + "  ", VERDICT_STYLES.get(result.outcome, PLAIN)))
        note.append((say("form.limit", limit=shown_limit) if limit else "", DIM))
        if observation.required:
            hint = join_sentences(hint, say("form.or_not_measured"))

        def parse(text: str) -> str:
            if observation.required and fold(text) in _NOT_MEASURED:
                return "n/a"
            return parse_quantity(text, observation.kind)

        row = self.row(("checks", key), field.label, parse, hint)
        return row.with_field(note=note, unit=field.unit)
