"""A picture with its size on the page."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from docx.image.image import Image as ImageFile

from calc.problem import Problem
from sessions.documents.forms.fields.values import Picture

_WIDEST = 400  # millimetres


class Image(NamedTuple):
    content: bytes
    extension: str
    media_type: str
    width: float  # in millimetres
    height: float


def load(picture: Picture) -> Image | None:
    """None if the session or the laboratory has no such picture."""
    if not 1 <= picture.width <= _WIDEST:
        raise Problem("forms.picture_width", widest=_WIDEST)
    if (content := _made(picture.make)) is None:
        return None
    try:
        file = ImageFile.from_blob(content)
        return Image(
            content,
            file.ext,
            file.content_type,
            picture.width,
            picture.width * file.px_height / file.px_width,
        )
    except Exception as error:  # python-docx raises many kinds of error for a damaged picture.
        raise Problem("forms.bad_picture") from error


@lru_cache(maxsize=8)  # A picture may stand in every row of a table.
def _made(make: Callable[[], bytes | None]) -> bytes | None:
    return make()
