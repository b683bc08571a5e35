"""What PDF and Word share: typst, which also draws the plots, and the laboratory's pictures."""

import json
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import Path
from types import ModuleType
from typing import Any

from calc.problem import Problem, Word
from sessions import settings
from sessions.documents.model import DocPlot
from sessions.documents.model.paper import OPEN_DENSITY, Density, PlotRow
from sessions.documents.model.sizes import PAGE_WIDTH
from sessions.file.storage import read_bytes

_PICTURE_MAGIC = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")  # the first bytes of a PNG and of a JPEG
_PIXELS_PER_INCH = 220
_MISSING_GLYPH = re.compile(r'the text `"(.*)"` could not be displayed', re.S)


def typeset(
    template: str, data: object, font_folder: Path | None, pictures: Sequence[Path] = (), **options: Any
) -> bytes:
    """The data goes in as JSON, so that a user's text is never read as typst source."""
    try:
        import typst
    except (ImportError, OSError) as error:
        reason = str(error) if sys.maxsize > 2**32 else Word("export.typst_32_bits")
        raise Problem("export.no_typst", reason=reason) from None
    folder = files("sessions.documents.formats")
    names = {"main.typ": template, "plot.typ": "plot.typ"}
    sources: Any = {name: (folder / file).read_bytes() for name, file in names.items()}
    inputs = {"data": json.dumps(data, ensure_ascii=False, default=str)}
    try:
        fonts = _load_fonts(typst, font_folder)
        content: bytes = typst.compile(sources, font_paths=fonts, sys_inputs=inputs, **options)
    except typst.TypstError as error:
        raise _as_problem(str(error), pictures) from error
    return content


@cache
def _load_fonts(typst: ModuleType, extra_folder: Path | None) -> Any:
    """Skip system fonts, so that every computer prints the same page. typst's own fonts have ₂ and ⁻."""
    from pylopdf_fonts_zh_cn import sans_path

    folders = [str(folder) for folder in (sans_path().parent, extra_folder) if folder]
    return typst.Fonts(include_system_fonts=False, font_paths=folders)


def _as_problem(message: str, pictures: Sequence[Path]) -> Problem:
    if match := _MISSING_GLYPH.search(message):
        text = re.sub(r"\\u\{([0-9a-f]+)\}", lambda code: chr(int(code[1], 16)), match[1].partition('"`')[0])
        codes = " ".join(f"U+{ord(character):04X}" for character in text)
        return Problem("export.no_glyph", text=text, codes=codes, settings=settings.path())
    if damaged := next((path for path in pictures if "image" in message and _is_damaged(path)), None):
        return bad_picture_problem(damaged)
    return Problem("export.typst", reason=message)


def _is_damaged(picture: Path) -> bool:
    """typst does not say which picture it could not decode, so each is tried alone."""
    import typst

    source = b"#image(bytes(json(bytes(sys.inputs.data))))"
    try:
        typst.compile(
            source, sys_inputs={"data": json.dumps(list(read_picture(picture)))}, ignore_system_fonts=True
        )
    except typst.TypstError:
        return True
    return False


def plot_row_data(row: PlotRow, density: Density) -> dict[str, Any]:
    plots = [plot._asdict() for plot in row.plots]
    return {"plots": plots, "across": row.across, "width": PAGE_WIDTH, "height": density.plot_height}


def plot_row_png(row: PlotRow, density: Density, font_folder: Path | None) -> bytes:
    return typeset(
        "picture.typ", plot_row_data(row, density), font_folder, format="png", ppi=_PIXELS_PER_INCH
    )


def plot_png(plot: DocPlot, font_folder: Path | None) -> bytes:
    """One plot, in a picture that is meant to be as wide as a page's text."""
    return plot_row_png(PlotRow((plot,), 1), OPEN_DENSITY, font_folder)


def bad_picture_problem(path: Path) -> Problem:
    return Problem("export.logo", settings=settings.path()).at(file=str(path))


def read_picture(path: Path) -> bytes:
    with suppress(Problem):
        if (picture := read_bytes(path)).startswith(_PICTURE_MAGIC):
            return picture
    raise bad_picture_problem(path)
