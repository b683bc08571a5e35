"""A table's plot as a picture, drawn as in our own Word layout."""

from calc.problem import Problem
from sessions.documents.content.certificate import build_certificate
from sessions.documents.content.plot import plot_blocks
from sessions.documents.content.results import TableContent
from sessions.documents.formats.typesetting import typeset
from sessions.documents.forms.fields.values import Picture

_WIDTH = 150  # millimetres
_PIXELS_PER_INCH = 220


def plot_picture(content: TableContent) -> Picture:
    def draw() -> bytes | None:
        """There is no picture while no point has a result, or where typst cannot run."""
        for plot in plot_blocks(content):
            document = build_certificate(content.context)
            try:
                return typeset("picture.typ", plot._asdict(), document, format="png", ppi=_PIXELS_PER_INCH)
            except Problem as problem:
                if problem.code != "export.no_typst":
                    raise
        return None

    return Picture(draw, _WIDTH)
