"""The fingerprint of a file's content."""


def file_digest(content: bytes) -> str:
    """The SHA-256, in hexadecimal."""
    import hashlib  # It is slow to import, and an unsigned session does not need it.

    return hashlib.sha256(content).hexdigest()
