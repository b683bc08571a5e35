"""Check a form before it is used: the fields that it has, misspells and lacks."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from calc.model.procedure import Procedure
from calc.problem import Problem, Word
from sessions import laboratory
from sessions.documents.forms import chosen, libreoffice
from sessions.documents.forms.fields.names import names_of_procedure
from sessions.documents.forms.filling import OpenForm, opened
from sessions.documents.forms.package import read_form
from sessions.documents.forms.uses import Use, Uses
from sessions.words import say

# What differs from session to session must come from a field. Each item has the fields that can give it.
_BOTH = {
    "field.certificate": ("record.certificate", "record.record_number"),
    "field.customer": ("record.customer",),
    "document.device": ("device.name", "device.model"),
    "field.serial": ("device.serial",),
    "field.date": ("record.date",),
    "document.standards": ("standard.name", "standard.model", "standard.role"),
    "forms.need.traceability": ("standard.certificate",),
    "forms.need.validity": ("standard.valid_until",),
    "forms.need.room": ("environment.temperature", "form.conditions"),
    "document.results": ("results", "table.summary_lines"),
    "forms.need.uncertainty": ("U", "table.summary_lines"),
    "document.departures": ("form.departures",),
}
# A certificate's are those of JJF(冀) 177-2020, B.1.
_NEEDED = {
    "certificate": {
        **_BOTH,
        "field.certificate": ("record.certificate",),
        "field.customer_address": ("record.customer_address",),
        "field.approver": ("record.approver", "signature.name"),
        "field.issued": ("record.issued", "signature.time"),
    },
    "record": {
        **_BOTH,
        "forms.need.readings": ("readings",),
        "forms.need.void_runs": ("table.reading_notes", "point.void_runs"),
        "document.trail": ("form.trail",),
        "field.calibrator": ("record.calibrator", "signature.name"),
        "field.checker": ("record.checker", "signature.name"),
    },
}
# A certificate's form may have these as fixed text. Each has its fields, and words that point to such a text.
_FIXED = {
    "forms.need.title": (("form.title",), "校准证书|calibrationcertificate|certificateofcalibration"),
    "field.laboratory": (("record.laboratory", "laboratory.name"), ""),
    "field.laboratory_address": (("record.laboratory_address", "laboratory.address"), ""),
    "field.place": (("record.place",), "校准地点|placeofcalibration"),
    "field.basis": (("record.basis",), "jj[fg]"),
    "field.approver_title": (("record.approver_title",), "职务|职称"),
    "forms.need.this_item": (("form.statements",), "[仅只]对|only"),
    "forms.need.no_copy": (("form.statements",), "部分复[制印]|复[制印].{0,12}部分|inpart|infull"),
}
_FIGURE_GROUPS = ("point", "figures", "summary", "summary_figures")


class Report(NamedTuple):
    used: list[str]  # the names, as the form writes them
    faults: list[Problem]  # With one of these, the form cannot be filled.
    lacking: list[Word]
    not_found: list[Word]  # The form may yet say these in its own words.
    foreign: list[str]  # fields that only other procedures have
    has_header_picture: bool  # in Excel

    @property
    def essentials_lacking(self) -> list[Word]:
        """Without these it is only a cover, and cannot be issued."""
        return [
            item for item in self.lacking if item in (Word("document.results"), Word("forms.need.readings"))
        ]

    def remarks(self, document: str) -> list[str]:
        """What is worth saying of a form that can be filled."""
        lists = {f"forms.lacks.{document}": self.lacking, "forms.not_found": self.not_found}
        remarks = [say(key, items=items) for key, items in lists.items() if items]
        if self.foreign:
            remarks.append(say("forms.foreign", names=self.foreign))
        if self.has_header_picture and libreoffice.program():
            remarks.append(say("forms.header_picture"))
        return remarks


def check_form(path: Path, document: str, procedure: Procedure | None = None) -> Report:
    """A file that cannot be read as a form raises `Problem`."""
    uses, details = Uses(procedure), laboratory.from_settings()
    with opened(path) as form:
        for source in form.sources():
            uses.read(source)
        given = {key for use in uses.fields for key in _given_by(use)}
        not_found = list(_not_found(form, given, details)) if document == "certificate" else []
    faults = {(each.code, str(each.params), each.place): each for each in uses.faults}
    return Report(
        used=list(dict.fromkeys(use.as_written for use in uses.fields if not use.name.group)),
        faults=list(faults.values()) if uses.fields or faults else [Problem("forms.no_fields")],
        lacking=[Word(item) for item, fields in _NEEDED[document].items() if given.isdisjoint(fields)],
        not_found=not_found,
        foreign=list(dict.fromkeys(_foreign(uses.fields, procedure))) if procedure else [],
        has_header_picture=form.has_header_picture,
    )


def choose_form(path: Path, document: str, procedure: Procedure) -> Report:
    """A form with a fault is not chosen. One that only lacks something is, and the report says what."""
    report = check_form(path, document, procedure)
    if report.faults:
        raise report.faults[0].at(file=str(path))
    chosen.keep(procedure.id, document, path.name, read_form(path))
    return report


def _given_by(use: Use) -> Iterator[str]:
    key, is_figure = use.name.key, use.name.by_procedure or use.name.key == "value"
    yield f"{use.group}.{key}"
    if use.group in _FIGURE_GROUPS and key in ("U", "U_relative"):
        yield "U"
    elif use.group in _FIGURE_GROUPS and is_figure and key != "nominal":
        yield "results"
    if use.group in ("run", "run_figures", "point") and use.name.is_reading:
        yield "readings"


def _not_found(form: OpenForm, given: set[str], details: laboratory.Laboratory) -> Iterator[Word]:
    text = "".join(form.text.split()).casefold()
    known = {f"field.{key}": getattr(details, key) for key in ("laboratory", "laboratory_address")}
    for item, (fields, words) in _FIXED.items():
        pattern = words or re.escape("".join(known[item].split()).casefold())
        if given.isdisjoint(fields) and not (pattern and re.search(pattern, text)):
            yield Word(item)
    if not form.counts_pages:
        yield Word("forms.need.pages")


def _foreign(fields: list[Use], procedure: Procedure) -> Iterator[str]:
    for use in fields:
        if use.name.by_procedure:
            own = names_of_procedure(procedure, use.group)
            if not any(use.asked in (name.key, name.chinese) for name in own):
                yield use.as_written
