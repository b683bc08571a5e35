"""Prepare a Word file's XML for docxtpl, and mend what removing rows and paragraphs leaves behind."""

from collections.abc import Iterator

from lxml import etree

from calc.problem import Problem
from sessions.documents.forms import tags
from sessions.documents.forms.package import Element, Package, remove

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_PARTS_WITH_TEXT = ("header", "footer", "footnotes", "endnotes")
_NEED_A_PARAGRAPH = tuple(f"{W}{name}" for name in ("tc", "txbxContent", "hdr", "ftr", "footnote", "endnote"))


def text_parts(package: Package) -> list[Element]:
    main = package.main_part()
    if package.xml(main).tag != f"{W}document":
        raise Problem("forms.damaged")
    names = [name for kind in _PARTS_WITH_TEXT for name in package.related(main, kind).values()]
    return [package.xml(name) for name in dict.fromkeys((main, *names))]


def own_texts(element: Element) -> Iterator[Element]:
    """Its pieces of text, without those of a text box or a table that it holds."""
    return (each for each in element.iter(f"{W}t") if next(each.iterancestors(str(element.tag))) is element)


def text_of(root: Element) -> str:
    paragraphs = root.iter(f"{W}p")
    return "\n".join("".join(each.text or "" for each in own_texts(paragraph)) for paragraph in paragraphs)


def prepare(root: Element) -> None:
    _accept_tracked_changes(root)
    for paragraph in root.iter(f"{W}p"):
        texts = list(own_texts(paragraph))
        for element, text in zip(texts, tags.join_tags([each.text or "" for each in texts]), strict=True):
            if text != element.text:
                element.text = text
            element.set(_SPACE, "preserve")
    # docxtpl also sees a picture's description and a field's code, so their braces must pair up too.
    for element in root.iter():
        for text in (element.text or "", element.tail or "", *element.attrib.values()):
            if "{" in text:
                tags.join_tags([text])
    for scope in ("p", "tc", "tr"):
        for element in list(root.iter(f"{W}{scope}")):
            _lift_instructions(element, scope)
    # docxtpl's patterns look for a closing tag, and would run on into the next paragraph.
    for element in root.iter(f"{W}p", f"{W}r", f"{W}t"):
        element.text = element.text or ""


def _accept_tracked_changes(root: Element) -> None:
    """A field that was corrected while changes were tracked has both its old and its new spelling."""
    for deleted in list(root.iter(f"{W}del", f"{W}moveFrom")):
        parent = deleted.getparent()
        is_row = parent is not None and parent.tag == f"{W}trPr"
        remove(next(deleted.iterancestors(f"{W}tr"), deleted) if is_row else deleted)
    etree.strip_tags(root, f"{W}ins", f"{W}moveTo")


def _lift_instructions(element: Element, scope: str) -> None:
    """Put an instruction such as {%tr for … %} in the place of its row.

    docxtpl would drop the row even if it has fields. Here such a row stays, inside its instructions.
    """
    instructions: list[str] = []
    for piece in own_texts(element):
        if "{%" in (piece.text or ""):
            piece.text, taken = tags.take_scoped(piece.text or "", scope)
            instructions += taken
    if not instructions:
        return
    has_fields = any("{{" in (piece.text or "") for piece in element.iter(f"{W}t"))
    ends_section = element.find(f"{W}pPr/{W}sectPr") is not None
    is_kept = has_fields or ends_section or tags.enclose_themselves(instructions)
    before, after = tags.before_and_after(instructions)
    following = "".join(after) + (element.tail or "")
    _write_before(element, "".join(before) + ("" if is_kept else following))
    element.tail = following
    if not is_kept:
        remove(element)


def _write_before(element: Element, text: str) -> None:
    previous, parent = element.getprevious(), element.getparent()
    if previous is not None:
        previous.tail = (previous.tail or "") + text
    elif parent is not None:
        parent.text = (parent.text or "") + text


def mend(root: Element) -> None:
    """Word calls a file damaged if a row has no cell, a table no row, or a cell no last paragraph."""
    for outer, inner in (("tr", "tc"), ("tbl", "tr")):
        for element in list(root.iter(f"{W}{outer}")):
            if element.find(f".//{W}{inner}") is None:
                remove(element)
    for element in root.iter(*_NEED_A_PARAGRAPH):
        blocks = list(element.iterchildren(f"{W}p", f"{W}tbl", f"{W}sdt"))
        if not blocks or blocks[-1].tag == f"{W}tbl":
            etree.SubElement(element, f"{W}p")
