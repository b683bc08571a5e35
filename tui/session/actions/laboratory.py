"""Editing the laboratory's details."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from pathlib import Path

from calc.problem import Word
from sessions import laboratory
from sessions.file.header import SIGNERS
from sessions.file.keys import Tree, lookup
from sessions.file.values import as_text
from sessions.laboratory import Laboratory
from sessions.procedures import library
from sessions.signatures import questions
from sessions.words import say
from tui.dialogs.boxes import Answers, FormDialog
from tui.session.state import Host
from tui.widgets.fields import Field

_GENERAL = (*laboratory.NAME_KEYS, "logo")  # These stand outside the settings' table.
_USUAL_SIGNERS = (SIGNERS, ("calibrator", "checker"), ("calibrator", "approver"), ("calibrator",))


def edit_details(host: Host) -> None:
    details, numbers = laboratory.from_settings(), laboratory.stored_table().get("form_numbers", {})
    groups = {
        "laboratory": list(_identity_fields(details)),
        "pictures": [
            _field(details, key, hint=say("laboratory.picture.hint")) for key in laboratory.PICTURES
        ],
        "issuing": list(_issuing_fields(details)),
        "forms": list(_form_number_fields(details, numbers)),
    }

    def fields(answers: Answers) -> list[Field]:
        rows = []
        for name, (first, *rest) in (
            groups | {"statements": list(_statement_fields(details, answers))}
        ).items():
            rows += [first._replace(heading=say(f"laboratory.heading.{name}")), *rest]
        return rows

    before = {field.key: field.value for field in fields({})}
    store = partial(_store, host, before, numbers)
    host.open_dialog(
        FormDialog(say("laboratory.heading"), fields, store, say("laboratory.intro"), _check_picture)
    )


def _field(details: Laboratory, key: str, topic: str = "laboratory", hint: str = "") -> Field:
    return Field(key, say(f"{topic}.{key}"), getattr(details, key), hint=hint)


def _identity_fields(details: Laboratory) -> Iterator[Field]:
    for key in (*laboratory.NAME_KEYS, "telephone", "accreditation_number"):
        yield _field(details, key, "laboratory" if key.endswith("_en") else "field")
    title = questions.remembered_titles().get("", "")
    yield Field(questions.TITLE, say("field.approver_title"), title, hint=say("laboratory.title.hint"))


def _issuing_fields(details: Laboratory) -> Iterator[Field]:
    required = laboratory.required_signatures()
    signers = {
        " ".join(roles): say("laboratory.signers", roles=[Word(f"signing.{role}") for role in roles])
        for roles in (*_USUAL_SIGNERS, required)
    }
    yield Field("signatures", say("laboratory.signatures"), " ".join(required), signers)
    languages = {
        "": say("laboratory.screen_language"),
        "zh": "中文",
        "en": "English",
        "both": say("export.bilingual"),
    }
    yield Field("language", say("laboratory.language"), laboratory.issue_language(), languages)
    yes_or_no = {"true": say("laboratory.yes"), "false": say("laboratory.no")}
    for key in laboratory.SWITCHES:
        label, hint = say(f"laboratory.{key}"), say(f"laboratory.{key}.hint")
        yield Field(key, label, as_text(getattr(details, key)), yes_or_no, hint)


def _form_number_fields(details: Laboratory, numbers: Tree) -> Iterator[Field]:
    yield from (_field(details, f"{document}_form_number") for document in laboratory.DOCUMENTS)
    for procedure in library.available():
        name, label = procedure.id, say("laboratory.record_of", procedure=procedure.device)
        own = as_text(lookup(numbers, (name, "record")))
        yield Field(f"record.{name}", label, own, hint=say("laboratory.record_of.hint"))


def _statement_fields(details: Laboratory, answers: Answers) -> Iterator[Field]:
    """There is always an empty pair at the end, for one more."""
    stored = list(details.statement_pairs())
    for n in count(1):
        texts = stored[n - 1] if n <= len(stored) else ("", "")
        keys = {f"{name}.{n}": name for name in ("statement", "statement_en")}
        for (key, name), text in zip(keys.items(), texts, strict=True):
            yield Field(key, say(f"laboratory.{name}", n=n), text, hint=say("laboratory.statement.hint"))
        if n > len(stored) and not keys.keys() & answers.keys():
            return


def _check_picture(key: str, text: str) -> str:
    if not text or key not in laboratory.PICTURES:
        return text
    path = Path(text.strip('"')).expanduser().absolute()
    laboratory.read_picture(path)
    return str(path)


def _store(host: Host, before: Answers, numbers: Tree, answers: Answers) -> None:
    """Only what was changed is saved. Another window may have changed the rest meanwhile."""
    changed = {key: text for key, text in answers.items() if text != before.get(key, "")}
    table: Tree = {key: changed[key] for key in (*laboratory.TEXTS, "language") if key in changed}
    table |= {key: changed[key] == "true" for key in laboratory.SWITCHES if key in changed}
    if "signatures" in changed:
        table["signatures"] = changed["signatures"].split()
    if any(key.startswith("statement") for key in changed):
        table |= _statements(answers)
    if any(key.startswith("record.") or key.endswith("_form_number") for key in changed):
        table["form_numbers"] = _form_numbers(numbers, answers)
    laboratory.save({key: changed[key] for key in _GENERAL if key in changed}, table)
    if questions.TITLE in changed:
        questions.remember_titles({"": changed[questions.TITLE]})
    if state := host.current:
        state.default_laboratory = answers["laboratory"]
        state.show_message(say("laboratory.saved"))


def _statements(answers: Answers) -> Tree:
    usual, english = (
        [text for key, text in answers.items() if key.startswith(prefix)]
        for prefix in ("statement.", "statement_en.")
    )
    pairs = list(filter(any, zip(usual, english, strict=True)))
    lists = {"statements": [pair[0] for pair in pairs], "statements_en": [pair[1] for pair in pairs]}
    return {key: texts if any(texts) else [] for key, texts in lists.items()}


def _form_numbers(stored: Tree, answers: Answers) -> Tree:
    numbers = stored | {document: answers[f"{document}_form_number"] for document in laboratory.DOCUMENTS}
    for name in (key.removeprefix("record.") for key in answers if key.startswith("record.")):
        own = stored[name] if isinstance(stored.get(name), dict) else {}
        numbers[name] = _stated(own | {"record": answers[f"record.{name}"]})
    return _stated(numbers)


def _stated(table: Tree) -> Tree:
    return {key: value for key, value in table.items() if value}
