"""The signatures that a session holds, and the places to sign by hand."""

from collections.abc import Iterator

from sessions.documents.content.context import DocContext
from sessions.documents.model import DocBlock, DocCell, DocParagraph, DocRow, DocTable
from sessions.documents.model.cells import DocField, field_row, text_cell, unique_lines
from sessions.file.keys import Tree
from sessions.file.values import as_text
from sessions.signatures import signing
from sessions.signatures.signing import ROLES

_STORED_SHARES = (0.11, 1 / 3 - 0.11) * 3  # of the page's width; a time needs more room than a role
_BOX_SHARES = (0.11, 0.16) * 3 + (0.06, 0.13)


def stored_signatures(context: DocContext) -> Iterator[DocBlock]:
    """The signatures stand side by side. A digest that they share is printed once."""
    signatures = signing.signatures(context.session)
    if not signatures:
        return
    if context.signature_fault:
        yield DocParagraph(context.say(f"document.{context.signature_fault}.why"), "warning")
    digests = unique_lines(*(as_text(signature.get("sha256")) for signature in signatures))
    digest_rows = (
        (DocCell(("SHA-256",), "label"), DocCell((digest,), "code", column_span=len(_STORED_SHARES) - 1))
        for digest in digests
    )
    signers = [(_signer(context, signature), 1) for signature in signatures]
    signer_rows = (field_row(signers[n : n + len(ROLES)]) for n in range(0, len(signers), len(ROLES)))
    yield DocTable((), (*signer_rows, *digest_rows), _STORED_SHARES)
    yield DocParagraph(context.say("document.digest"), "note")


def _signer(context: DocContext, signature: Tree) -> DocField:
    role, name, time, version = (as_text(signature.get(key)) for key in ("role", "name", "time", "version"))
    label = context.say(f"field.{role}") if role in ROLES else unique_lines(role)
    return label, DocCell(unique_lines(f"{name}  (benchcal {version})", time), "text")


def boxes_to_sign_in(context: DocContext) -> DocTable:
    """For the record: one row, as at the foot of the specifications' forms."""
    cells: list[DocCell] = []
    for role in ROLES:
        cells += _signer_name(context, role)
    date = (DocCell(context.say("document.signed_on"), "label"), DocCell(style="line"))
    return DocTable((), ((*cells, *date),), _BOX_SHARES)


def lines_to_sign_on(context: DocContext, last_row: DocRow) -> DocTable:
    """For the certificate's cover."""
    line = (DocCell(context.say("document.signature")), DocCell(style="line"))
    rows = ((*_signer_name(context, role), *line) for role in ROLES)
    return DocTable((), (*rows, last_row), (0.27, 0.27, 0.19, 0.27), bordered=False)


def _signer_name(context: DocContext, role: str) -> DocRow:
    return DocCell(context.say(f"field.{role}"), "label"), text_cell(context.signer_name(role), "line")
