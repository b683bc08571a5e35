"""What the QR code of a document or a label holds."""

from sessions.documents.content.context import DocContext
from sessions.documents.content.findings import find_marks
from sessions.signatures.revisions import revision_number
from sessions.signatures.signing import digest
from sessions.words import say_in

_LONGEST_NUMBER = 80  # characters; a longer text would make the code too fine to read


def qr_text(context: DocContext) -> str:
    """The certificate's number and the session's digest, on a line each, or "" if there is no number.

    The marks follow, so that a draft's code cannot pass for that of a certificate.
    """
    number = " ".join(context.field("certificate").split())
    if not 0 < len(number) <= _LONGEST_NUMBER:
        return ""
    if revision := revision_number(context.session):
        number = f"{number} ({say_in('en', 'document.revision_number', number=revision)})"
    marks = (say_in("en", f"document.{mark}") for mark in find_marks(context))
    return "\n".join((number, f"SHA-256 {digest(context.session)}", *marks))
