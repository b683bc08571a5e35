"""Exporting a session that was issued. It gives the very bytes that were issued, while they stand."""

from contextlib import suppress
from pathlib import Path

from calc.problem import Problem, Word
from sessions.documents.content.context import DocContext
from sessions.file.digests import file_digest
from sessions.file.storage import read_bytes, real_path
from sessions.signatures import issued, revisions
from sessions.signatures.issued import KeptDocument
from sessions.signatures.mentions import files_with


def _standing(context: DocContext, document: str) -> KeptDocument | None:
    """A session that is superseded or altered is printed afresh, so that it bears its mark."""
    issue = issued.issue_of(context.session)
    if not issue or context.signature_fault == "altered":
        return None
    return None if revisions.successor(context.session, context.relatives) else issue.kept(document)


def issued_bytes(context: DocContext, document: str, extension: str) -> bytes | None:
    """None if it must be made afresh. Raises `Problem` if the kept file is missing or was changed."""
    kept = _standing(context, document)
    if not kept or not context.path or kept.extension != extension:
        return None
    return read_bytes(issued.find_kept(kept, context.path), issued.MAX_DOCUMENT_BYTES)


def issue_note(context: DocContext, document: str, content: bytes) -> Problem | None:
    """Tells the person who exports whether `content` is what was issued."""
    if not (kept := _standing(context, document)):
        return None
    if file_digest(content) == kept.sha256:
        return Problem("issuing.same_bytes", document=Word(f"issuing.{document}"), day=context.issued_on)
    return Problem("issuing.not_the_issued", file=f"{issued.FOLDER}/{kept.file}")


def refuse_kept_file(target: Path) -> None:
    """Raise `Problem` if writing there would replace a document that was issued."""
    folder, sessions = real_path(target).parent, []
    if folder.name.lower() == issued.FOLDER:
        with suppress(Problem):
            sha256 = file_digest(read_bytes(target, issued.MAX_DOCUMENT_BYTES))
            sessions = files_with(folder.parent, sha256)
    if sessions:
        raise Problem("issuing.over_kept").at(file=str(target))
