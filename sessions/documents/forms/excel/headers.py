"""A sheet's page headers and footers. In their text, & starts a code, such as &P for the page's number."""

import re
from collections.abc import Iterator

from calc.problem import Problem
from sessions.documents.forms import tags
from sessions.documents.forms.excel.markup import S, child, is_on, literal
from sessions.documents.forms.fields.values import Number, Picture
from sessions.documents.forms.notices import RED
from sessions.documents.forms.package import Element
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source

_ORDER = ("oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter")
_CODE = re.compile(r'(&&|&"[^"]*"|&K[0-9A-Fa-f+-]{6}|&\d+|&.)')
_FONT_NAME = re.compile(r'(&&)|&"[^"]*"')
_SECTIONS = ("&C", "&L", "&R")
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
    """The marks take a section of the header that is empty, or else share the middle one."""
    headers = child(root, "headerFooter")
    used = {"oddHeader": "1", "evenHeader": headers.get("differentOddEven")}
    used["firstHeader"] = headers.get("differentFirst")
    for name in filter(lambda name: is_on(used[name]), used):
        element = child(headers, name, _ORDER)
        sections = _sections(element.text or "")
        section = next((each for each in _SECTIONS if not sections[each]), "&C")
        sections[section] += f"{'  ' if sections[section] else ''}&14&K{RED}{_write(marks)}"
        _set_text(element, "".join(key + sections[key] for key in ("&L", "&C", "&R") if sections[key]), sheet)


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
