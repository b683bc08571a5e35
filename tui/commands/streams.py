"""Standard output that is redirected: characters that its encoding lacks, and a reader that has gone."""

import codecs
import errno
import io
import re
import sys

_SUPERSCRIPTS = "[⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹]+"


def use_stand_ins() -> None:
    """A pipe on Windows has the system's code page. The Chinese one lacks ³, so m³/h is written m^3/h."""
    codecs.register_error("stand_in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="stand_in")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    import unicodedata

    from tui.text import ASCII_FORMS

    if not isinstance(error, UnicodeEncodeError):
        raise error
    power = re.compile(_SUPERSCRIPTS).match(error.object, error.start)
    lacking = power[0] if power else error.object[error.start]
    plain = unicodedata.normalize("NFKC", lacking) if power else lacking.replace("µ", "μ")
    text = ("^" if power else "") + plain.translate(ASCII_FORMS)
    return text.encode("ascii", "backslashreplace").decode("ascii"), error.start + len(lacking)


def is_closed_pipe(error: BaseException) -> bool:
    """Windows reports it as EINVAL. Other faults have that number too, so the pipe is tried once more."""
    if isinstance(error, BrokenPipeError):
        return True
    if isinstance(error, OSError) and error.errno == errno.EINVAL:
        try:
            print(flush=True)
        except OSError:
            return True
    return False
