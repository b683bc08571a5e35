"""Issuing: a signed session gets its date of issue, and its two documents are kept under `issued/`."""

from sessions.issuing.conditions import obstacles, warnings_for_signer
from sessions.issuing.release import Issued, Refusal, issue, issue_open
from sessions.signatures.issued import kept_documents

__all__ = ["Issued", "Refusal", "issue", "issue_open", "kept_documents", "obstacles", "warnings_for_signer"]
