"""PDF/A-2b through typst. The document goes in as JSON, so that nobody's text is ever template source."""

import datetime
import json
import re
from functools import cache
from importlib.resources import files
from pathlib import Path
from types import ModuleType
from typing import Any

from calc.problem import Problem
from sessions import settings
from sessions.documents.formats.logo import bad_logo, read_logo
from sessions.documents.layout import layout
from sessions.documents.model import Block, Cell, Document, Grid, Plot, Readings

_NO_GLYPH = re.compile(r'the text `"(.*)"` could not be displayed', re.S)
_LONG_WORD = re.compile(r"[^\s\u2e80-\uffff]{19,}")
_LENGTHY = 120  # characters in a cell: its table may then break anywhere, or it could run off the page
_PICTURE_PPI = 220


def render(document: Document) -> bytes:
    data = document._asdict() | {
        "cover": _blocks(document.cover),
        "blocks": _blocks(document.blocks),
        "logo": list(read_logo(document.logo)) if document.logo else None,  # typst takes no binary file
    }
    # The document's own date, so that the same session gives the same bytes.
    moment = datetime.datetime.combine(
        max(document.date, datetime.date(1970, 1, 1)), datetime.time(), datetime.UTC
    )
    options = {"pdf_standards": ["a-2b"], "pdf_tags": False, "timestamp": moment}
    return _typeset("document.typ", data, document, **options)


def picture(plot: Plot, document: Document) -> bytes | None:
    """A plot as PNG, for Word. None where there is no typst."""
    if _typst() is None:
        return None
    return _typeset("picture.typ", _plot(plot), document, format="png", ppi=_PICTURE_PPI)


def _typst() -> ModuleType | None:
    try:
        import typst
    except ImportError:
        return None
    return typst


@cache
def _fonts(typst: ModuleType, rare: Path | None) -> Any:
    """Never the system's, so that every computer prints the same page. typst's own fill in ₂ and ⁻."""
    from pylopdf_fonts_zh_cn import sans_path

    folders = [str(folder) for folder in (sans_path().parent, rare) if folder]
    return typst.Fonts(include_system_fonts=False, font_paths=folders)


def _typeset(main: str, data: object, document: Document, **options: object) -> bytes:
    typst = _typst()
    if typst is None:
        raise Problem("export.no_typst")
    templates = files("sessions.documents.formats")
    sources = {"main.typ": (templates / main).read_bytes(), "plot.typ": (templates / "plot.typ").read_bytes()}
    inputs = {"data": json.dumps(data, ensure_ascii=False, default=str)}
    try:
        made: bytes = typst.compile(
            sources, font_paths=_fonts(typst, document.fonts), sys_inputs=inputs, **options
        )
    except typst.TypstError as error:
        raise _problem(str(error), document) from error
    return made


def _problem(message: str, document: Document) -> Problem:
    if found := _NO_GLYPH.search(message):
        text = re.sub(r"\\u\{([0-9a-f]+)\}", lambda code: chr(int(code[1], 16)), found[1].partition('"`')[0])
        codes = " ".join(f"U+{ord(character):04X}" for character in text)
        return Problem("export.no_glyph", text=text, codes=codes, settings=settings.path())
    if document.logo and "image" in message:
        return bad_logo(document.logo)
    return Problem("export.typst", reason=message)


def _blocks(blocks: tuple[Block, ...]) -> list[dict[str, Any]]:
    return [
        _block(part) for block in blocks for part in (block.paper if isinstance(block, Readings) else [block])
    ]


def _block(block: Block) -> dict[str, Any]:
    data = block._asdict() | {"type": type(block).__name__}
    if isinstance(block, Grid):
        parts = {"head": block.head, "body": block.body}
        cells = {part: [_cell(cell) for row in rows for cell in row] for part, rows in parts.items()}
        lengthy = any(len(line) > _LENGTHY for row in block.body for cell in row for line in cell.lines)
        return data | layout(block)._asdict() | cells | {"rows": len(block.body), "lengthy": lengthy}
    return data | _plot(block) if isinstance(block, Plot) else data


def _cell(cell: Cell) -> str | dict[str, Any]:
    """Most cells are a bare number, and typst is much quicker when it is handed just that."""
    text = "\n".join(cell.printed)
    long = cell.style not in ("number", "code") and bool(_LONG_WORD.search(text))
    if (
        cell.style in ("number", "centre")
        and not (cell.was or cell.struck or long)
        and cell.rows == cell.columns == 1
    ):
        return text
    return cell._asdict() | {"lines": cell.printed, "long": long}


def _plot(plot: Plot) -> dict[str, Any]:
    return plot._asdict() | {"x": plot.x._asdict(), "y": plot.y._asdict()}
