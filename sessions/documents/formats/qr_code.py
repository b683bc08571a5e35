"""Draw a text as a QR code."""

import io

import segno

_QUIET_ZONE = 4  # modules of white around the code, as its standard asks
_PIXELS_PER_MODULE = 10


def _encode(text: str) -> segno.QRCode:
    """Without being told, segno would store Chinese text as Shift JIS, and a reader would have to guess."""
    return segno.make_qr(text, error="m", mode="byte", encoding="utf-8", eci=not text.isascii())


def qr_png(text: str) -> bytes:
    out = io.BytesIO()
    _encode(text).save(out, kind="png", scale=_PIXELS_PER_MODULE, border=_QUIET_ZONE)
    return out.getvalue()


def qr_svg(text: str) -> str:
    """It has no white border, so the page must leave room around it."""
    out = io.BytesIO()
    _encode(text).save(out, kind="svg", border=0)
    return out.getvalue().decode("utf-8")
