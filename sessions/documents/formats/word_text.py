"""Write lines of text as the runs of a Word paragraph."""

from xml.sax.saxutils import escape

from sessions.documents.model.paper import LINE_HEIGHT
from sessions.documents.model.symbols import text_runs

TWIPS_PER_POINT = 20
# Widths of Latin letters, as shares of the PDF's. Without Times New Roman, a computer may use DejaVu Serif.
TIMES_WIDTH, SUBSTITUTE_WIDTH = 0.88, 1.09


def runs_xml(line: str, font_size: float, struck: bool = False) -> str:
    """Word wants the properties of a run in this order."""
    xml = []
    for text, style in text_runs(line):
        properties = (
            "<w:i/>" if style == "symbol" else "",
            "<w:strike/>" if struck else "",
            f'<w:sz w:val="{round(2 * font_size)}"/>',
            '<w:vertAlign w:val="subscript"/>' if style == "subscript" else "",
        )
        pieces = (f'<w:t xml:space="preserve">{escape(piece)}</w:t>' for piece in text.split("\n"))
        xml.append(f"<w:r><w:rPr>{''.join(properties)}</w:rPr>{'<w:br/>'.join(pieces)}</w:r>")
    return "".join(xml)


def spacing_xml(font_size: float, before: float, after: float) -> str:
    """The lines have an exact height, so that the pages break alike whatever fonts a computer has."""
    top, bottom, line = (round(size * TWIPS_PER_POINT) for size in (before, after, LINE_HEIGHT * font_size))
    return f'<w:spacing w:before="{top}" w:after="{bottom}" w:line="{line}" w:lineRule="exact"/>'
