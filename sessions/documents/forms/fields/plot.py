"""A table's plot as a picture, drawn as in our own Word layout."""

from calc.problem import Problem
from sessions.documents.content.plot import plot_blocks
from sessions.documents.content.results import TableContent
from sessions.documents.formats.typesetting import plot_png
from sessions.documents.forms.fields.values import Picture

_WIDTH = 150  # millimetres


def plot_picture(content: TableContent) -> Picture:
    def draw() -> bytes | None:
        """There is no picture while no point has a result, or where typst cannot run."""
        for plot in plot_blocks(content):
            try:
                return plot_png(plot, content.context.path_setting("fonts"))
            except Problem as problem:
                if problem.code != "export.no_typst":
                    raise
        return None

    return Picture(draw, _WIDTH)
