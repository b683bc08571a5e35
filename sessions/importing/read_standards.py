"""Makes a session's standards from those that a form lists."""

import re
from collections.abc import Sequence
from itertools import groupby

from calc.model.procedure import Procedure
from calc.model.standard import ROLES
from calc.problem import Problem
from sessions.file import values
from sessions.file.keys import Tree
from sessions.file.reader import MAX_STANDARDS, read_standard
from sessions.importing.read_values import read_accuracy, read_date, role_of
from sessions.importing.sheet import FormField
from sessions.importing.vocabulary import contains_any, translations

_TEXTS = {f"field.{key}": key for key in ("name", "model", "serial", "certificate", "issuer")}
_TEXTS["form.number"] = "serial"
_ACCURACIES = ("field.accuracy", "field.mpe", "field.class", "form.uncertainty")
_WITH_DATE = re.compile(
    r"(.+?)[\s,，;；/(（]+(?:有效期至?[:：]?\s*)?([0-9]{4}\s*[-/.年][-/.0-9月日 ]+)[)）]?"
)


def read_standards(fields: Sequence[FormField], procedure: Procedure) -> tuple[list[Tree], list[FormField]]:
    """The standards, and the fields that none of them could take."""
    standards: list[Tree] = []
    unplaced = []
    for _, group in groupby(fields, lambda each: (each.sheet, each.standard)):
        own = sorted(group, key=lambda each: each.key in _ACCURACIES)  # A share of the span needs the range.
        name = next((each.text for each in own if each.key == "field.name"), "")
        if not name or len(standards) == MAX_STANDARDS:
            unplaced += own
            continue
        # One cell that lists several instruments cannot say whose accuracy stands beside it.
        roles = set(filter(None, map(role_of, re.split("[、，,;；]", name))))
        roles = _own_roles(name, procedure) or roles
        entry: Tree = {"role": roles.pop() if len(roles) == 1 else "other"}
        for field in own:
            if more := _entries(field, entry, procedure):
                entry |= more
            else:
                unplaced.append(field._replace(label=f"{name} {field.label}"))
        standards += [entry] * (entry not in standards)
    return standards, unplaced


def _own_roles(name: str, procedure: Procedure) -> set[str]:
    """Those of a laboratory's own procedure whose words are in a standard's name."""
    words = {role: procedure.words.get(f"role.{role}") for role in procedure.roles}
    return {role for role, word in words.items() if word and contains_any(name, translations(word) - {""})}


def _entries(field: FormField, entry: Tree, procedure: Procedure) -> Tree:
    """What the field adds to the standard. It is empty if the value cannot be used."""
    try:
        more = _read(field, entry["role"])
        read_standard(entry | more, procedure)
    except Problem:
        return {}
    return more if more.keys().isdisjoint(entry) else {}


def _read(field: FormField, role: str) -> Tree:
    if (
        field.key == "field.certificate"
        and "有效期" in field.label
        and (both := _WITH_DATE.fullmatch(field.text))
    ):
        return {"certificate": both[1], "valid_until": read_date(both[2])}
    if field.key in _TEXTS:
        return {_TEXTS[field.key]: field.text}
    if field.key == "field.range":
        return {"range": values.span_text(values.span(field.with_unit, ROLES.get(role)))}
    if field.key == "field.valid_until":
        return {"valid_until": read_date(field.text)}
    if field.key == "field.mpe":
        return read_accuracy(f"MPE {field.with_unit}", role)
    return read_accuracy(field.with_unit, role) if field.key in _ACCURACIES else {}
