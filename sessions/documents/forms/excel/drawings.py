"""What floats above a sheet's cells: text boxes, charts and pictures."""

from collections.abc import Iterator

from calc.problem import Problem
from sessions.documents.forms import tags
from sessions.documents.forms.excel.markup import child
from sessions.documents.forms.excel.sheet import Sheet
from sessions.documents.forms.package import RELATIONSHIP, Element, Package, parse
from sessions.documents.forms.pictures import Image
from sessions.documents.forms.sandbox import Sandbox
from sessions.documents.forms.source import Source

_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_A = f"{{{_DRAWING}/main}}"
_NAMESPACES = f'xmlns:xdr="{_DRAWING}/spreadsheetDrawing" xmlns:a="{_DRAWING}/main" xmlns:r="{RELATIONSHIP}"'
_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.drawing+xml"
_EMU_PER_MM = 36000
_RUN = "\x01"  # It stands between the runs of a paragraph while they are filled.
_MARGIN = _EMU_PER_MM // 2  # It leaves the border of a picture's cell visible.


def parts_of(package: Package, sheet: Sheet) -> list[str]:
    """The sheet's drawing, and the charts in it."""
    drawings = list(package.related(sheet.part, "drawing").values())
    return [*drawings, *(chart for each in drawings for chart in package.related(each, "chart").values())]


def paragraphs(package: Package, sheet: Sheet) -> Iterator[list[Element]]:
    """Each is given as its pieces of text."""
    for part in parts_of(package, sheet):
        yield from (list(paragraph.iter(f"{_A}t")) for paragraph in package.xml(part).iter(f"{_A}p"))


def sources(package: Package, sheet: Sheet) -> Iterator[tuple[list[Element], Source]]:
    for pieces in paragraphs(package, sheet):
        try:
            runs = tags.join_tags([piece.text or "" for piece in pieces])
        except Problem as problem:
            raise problem.at(key=sheet.name) from None
        if tags.TAG.search("".join(runs)):
            yield pieces, Source([(sheet.name, "".join(f"{_RUN}{n};{run}" for n, run in enumerate(runs)))])


def fill(package: Package, sheet: Sheet, sandbox: Sandbox) -> None:
    for pieces, source in list(sources(package, sheet)):
        filled = sandbox.fill(source, str).split(_RUN)[1:]
        for piece in pieces:
            piece.text = ""
        # A loop may come back to an earlier run. Its text must still follow what was written before.
        last = 0
        for number, _, text in (run.partition(";") for run in filled):
            last = max(last, int(number))
            pieces[last].text = f"{pieces[last].text or ''}{text}"


def add_picture(package: Package, sheet: Sheet, row: int, column: int, image: Image) -> None:
    part = _drawing_of(package, sheet)
    name = f"xl/media/field{{}}.{image.extension}"
    key, _ = package.add(part, "image", name, image.content, image.media_type)
    drawing = package.xml(part)
    number = 1 + max((int(each.get("id", 0)) for each in drawing.iter("{*}cNvPr")), default=0)
    size = f'cx="{round(image.width * _EMU_PER_MM)}" cy="{round(image.height * _EMU_PER_MM)}"'
    anchor = (
        f"<xdr:oneCellAnchor {_NAMESPACES}><xdr:from><xdr:col>{column - 1}</xdr:col>"
        f"<xdr:colOff>{_MARGIN}</xdr:colOff><xdr:row>{row - 1}</xdr:row><xdr:rowOff>{_MARGIN}</xdr:rowOff>"
        f"</xdr:from><xdr:ext {size}/><xdr:pic>"
        f'<xdr:nvPicPr><xdr:cNvPr id="{number}" name="Picture {number}"/><xdr:cNvPicPr/></xdr:nvPicPr>'
        f'<xdr:blipFill><a:blip r:embed="{key}"/><a:stretch><a:fillRect/></a:stretch></xdr:blipFill>'
        f'<xdr:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></xdr:spPr>'
        "</xdr:pic><xdr:clientData/></xdr:oneCellAnchor>"
    )
    drawing.append(parse(anchor))


def _drawing_of(package: Package, sheet: Sheet) -> str:
    for part in package.related(sheet.part, "drawing").values():
        return part
    empty = f"<xdr:wsDr {_NAMESPACES}/>".encode()
    key, part = package.add(sheet.part, "drawing", "xl/drawings/drawing{}.xml", empty, _MEDIA_TYPE)
    child(sheet.root, "drawing").set(f"{{{RELATIONSHIP}}}id", key)
    return part
