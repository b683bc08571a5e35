"""The form for one standard, in a session or among the laboratory's."""

import re
from collections.abc import Mapping
from typing import Any

from calc.model.procedure import Procedure
from calc.model.standard import ROLES
from calc.problem import Problem
from sessions.file import values
from sessions.file.keys import Tree
from sessions.file.reader import read_standard
from sessions.file.values import ACCURACY_FORMS
from sessions.words import say
from tui.dialogs.boxes import Answers
from tui.widgets.fields import Field


def role_name(role: str, procedure: Procedure | None = None) -> str:
    """A laboratory's own `procedure` may have further roles."""
    if procedure and role in procedure.roles:
        return say(procedure.word(f"role.{role}"))
    return say(f"role.{role}") if role in ROLES else role


def accuracy_fields(entry: Mapping[str, Any], answers: Answers, default: str, hint: str) -> list[Field]:
    """How an accuracy is stated, its size, and for a U its k."""
    forms = dict.fromkeys((default, *ACCURACY_FORMS))
    stated = next((form for form in forms if form in entry), default)
    chosen = answers.get("form", stated)
    fields = [
        Field("form", say("form.stated_as"), stated, {form: say(f"form.as_{form}") for form in forms}),
        Field("size", say(f"form.as_{chosen}"), values.as_text(entry.get(stated)), hint=hint, unit=""),
    ]
    if chosen == "U":
        fields.append(Field("k", say("form.k"), values.as_text(entry.get("k", 2))))
    return fields


def standard_fields(
    entry: Mapping[str, Any], answers: Answers, procedure: Procedure | None = None
) -> list[Field]:
    def field(key: str, hint: str = "") -> Field:
        return Field(key, say(f"field.{key}"), values.as_text(entry.get(key)), hint=hint)

    role = values.as_text(entry.get("role"))
    roles = procedure.roles if procedure else ROLES
    is_ratio = roles.get(answers.get("role", role)) == "ratio"
    return [
        Field("role", say("field.role"), role, {name: role_name(name, procedure) for name in (*roles, role)}),
        *map(field, ("name", "model", "serial")),
        field("range", say("form.standard_range"))._replace(unit=""),
        *accuracy_fields(entry, answers, "mpe", say("form.accuracy_points" if is_ratio else "form.accuracy")),
        field("certificate"),
        field("valid_until", say("form.date")),
        field("issuer"),
    ]


def standard_entry(entry: Mapping[str, Any], answers: Answers, procedure: Procedure | None = None) -> Tree:
    """The entry with the answers put in. Its other keys are kept. Raises `Problem`."""
    if as_class := re.fullmatch(r"(?i:class)\s*(.+)|(.+?)\s*级", answers["size"]):
        raise Problem("form.class_given", size=as_class[1] or as_class[2]).at(key="size")
    new = {**entry, **dict.fromkeys((*ACCURACY_FORMS, "k"), "")}
    new |= {key: text for key, text in answers.items() if key not in ("form", "size", "k")}
    new[answers["form"]] = answers["size"]
    if answers["size"] and answers.get("k"):
        new["k"] = answers["k"]
    new = {key: value for key, value in new.items() if value != ""}
    try:
        standard = read_standard(new, procedure)
    except Problem as problem:
        if problem.place.key in ACCURACY_FORMS:  # The form has one field for all three keys.
            problem.place = problem.place._replace(key="size")
        raise
    if standard.valid_until:
        new["valid_until"] = standard.valid_until
    if standard.accuracy and standard.accuracy.k:
        new["k"] = values.to_stored(standard.accuracy.k)
    return new
