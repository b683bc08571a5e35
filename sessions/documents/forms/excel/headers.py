"""A sheet's page headers and footers. In their text, & starts a code, such as &P for the page's number."""

import re
from collections.abc import Iterator

from calc.problem import Problem
from sessions.documents.formats.excel_cells import literal
from sessions.documents.forms import tags
from sessions.documents.forms.excel.markup import S, child, is_on
from sessions.documents.forms.fields.values import Number, Picture
from sessions.documents.forms.notices import RED
from sessions.documents.forms.package import Element
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source

_ORDER = ("oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter")
_CODE = re.compile(r'(&&|&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&\d+|&.)')
_FONT_NAME = re.compile(r'(&&)|&"[^"]*"')
_SECTIONS = ("&L", "&C", "&R")
_LINE_HEIGHT, _PRINTABLE_FROM = 0.22, 0.2  # inches
_LONGEST = 255  # characters. Excel calls a file with a longer header damaged.


def all_of(root: Element) -> list[Element]:
    return root.findall(f"{S}headerFooter/*")


def sources(root: Element, sheet: str) -> Iterator[tuple[Element, Source]]:
    """The headers and footers that have tags. A change of font inside a tag is moved behind it."""
    for element in all_of(root):
        parts = _CODE.split(element.text or "")
        try:
            parts[::2] = tags.join_tags(parts[::2])
        except Problem as problem:
            raise problem.at(key=sheet) from None
        for n in range(2, len(parts), 2):
            if parts[n - 1][1:].isdigit() and tags.TAG.match(parts[n]):
                parts[n - 1] += " "  # Or the digits of a value would run into the font's size.
        if tags.TAG.search(text := "".join(parts)):
            yield element, Source([(sheet, text)])


def fill(root: Element, sheet: str, sandbox: Sandbox) -> None:
    for element, source in list(sources(root, sheet)):
        _set_text(element, sandbox.fill(source, _write), sheet)


def _write(value: str | Number | Picture) -> str:
    return literal(str(value)).replace("&", "&&")


def add_marks(root: Element, sheet: str, marks: str) -> None:
    """The marks get a line of their own, above each header that some page shows."""
    headers = child(root, "headerFooter")
    used = {"oddHeader": "1", "evenHeader": headers.get("differentOddEven")}
    used["firstHeader"] = headers.get("differentFirst")
    elements = [child(headers, name, _ORDER) for name, flag in used.items() if is_on(flag)]
    if any(element.text for element in elements):
        _raise_header(root)
    for element in elements:
        sections = {key: text and f"\n{text}" for key, text in _sections(element.text or "").items()}
        sections["&C"] = f"&B&K{RED}{_write(marks)}&B&K000000{sections['&C']}"
        _set_text(element, "".join(key + text for key, text in sections.items() if text), sheet)
    # Only this view shows a header on the screen. It cannot be had with frozen rows or columns.
    for view in root.iterfind(f"{S}sheetViews/{S}sheetView"):
        if view.find(f"{S}pane") is None:
            view.set("view", "pageLayout")


def _raise_header(root: Element) -> None:
    """The added line goes into the margin, so that the form's own header stays clear of its cells."""
    for margins in root.iterchildren(f"{S}pageMargins"):
        distance = float(margins.get("header", 0))
        margins.set("header", f"{max(distance - _LINE_HEIGHT, min(distance, _PRINTABLE_FROM)):.3f}")


def _sections(text: str) -> dict[str, str]:
    sections, current = dict.fromkeys(_SECTIONS, ""), "&C"
    for part in _CODE.split(text):
        if part in sections:
            current = part
        else:
            sections[current] += part
    return sections


def _set_text(element: Element, text: str, sheet: str) -> None:
    if len(text) > _LONGEST:
        text = _FONT_NAME.sub(lambda code: code[1] or '&"-"', text)
    if len(text) > _LONGEST:
        raise Problem("forms.long_header", most=_LONGEST).at(key=sheet)
    element.text = text
