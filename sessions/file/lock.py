"""Allows one writer at a time. The operating system releases the lock when its process ends."""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from calc.problem import Problem
from sessions.file.storage import real_path
from sessions.file.windows_paths import has_bad_name, without_length_limit

_NOTE_BYTES = 200  # The lock file begins with a note. On Windows the byte after it is locked.
_HELD = (errno.EAGAIN, errno.EACCES, errno.EDEADLK)
# Windows refuses to open a file while its last holder deletes it. That is not a read-only folder.
_TRIES_WHILE_DELETED = 40 if sys.platform == "win32" else 0

if sys.platform == "win32":
    import msvcrt

    def _acquire(handle: int) -> None:
        os.lseek(handle, _NOTE_BYTES, os.SEEK_SET)
        msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _acquire(handle: int) -> None:
        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)


class Lock:
    """If another process holds the lock, `is_refused` is true and this object does nothing.

    Where locking is not possible, the editor still checks before each save that the file is unchanged.
    """

    def __init__(self, session_path: Path) -> None:
        real = real_path(session_path)
        self._path = without_length_limit(real.with_name(f".{real.name}.lock"))
        self._handle: int | None = None
        self.is_refused = False
        self.was_abandoned = False  # The last holder died without releasing it.
        if has_bad_name(session_path):  # Reading it says why. A ":" would leave a stray file here.
            return
        existed = os.path.lexists(self._path)
        for _ in range(20):  # The last holder may delete the file after we open it and before we lock it.
            try:
                self._handle = self._open()
                _acquire(self._handle)
            except OSError as error:
                self.is_refused = self._handle is not None and error.errno in _HELD
                self._close()
                return
            if self.is_held:
                self.was_abandoned = existed
                if sys.platform != "win32" and not existed:
                    with suppress(OSError):  # A colleague who cannot open it would not see the lock.
                        os.fchmod(self._handle, 0o666)
                return
            self._close()

    @property
    def is_held(self) -> bool:
        """Whether the locked file is still the one at the path. It is not after its disk was reconnected."""
        try:
            return self._handle is not None and os.path.samestat(os.fstat(self._handle), self._path.stat())
        except OSError:
            return False

    def _open(self) -> int:
        for _ in range(_TRIES_WHILE_DELETED):
            with suppress(PermissionError):
                return os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
            time.sleep(0.005)
        try:
            return os.open(self._path, os.O_RDWR | os.O_CREAT, 0o666)
        except PermissionError:  # The lock file belongs to another user.
            return os.open(self._path, os.O_RDONLY)

    @property
    def note(self) -> str:
        """What the last holder wrote, if it ended without releasing the lock."""
        if self._handle is not None:
            with suppress(OSError):
                os.lseek(self._handle, 0, os.SEEK_SET)
                return os.read(self._handle, _NOTE_BYTES).decode("ascii", "ignore").strip()
        return ""

    @note.setter
    def note(self, text: str) -> None:
        if self._handle is not None:
            with suppress(OSError):
                os.lseek(self._handle, 0, os.SEEK_SET)
                os.write(self._handle, text.encode("ascii", "ignore")[:_NOTE_BYTES].ljust(_NOTE_BYTES))

    def release(self) -> None:
        if self._handle is None:
            return
        is_ours = self.is_held
        if sys.platform == "win32":  # Windows cannot delete an open file.
            self._close()
        if is_ours:
            with suppress(OSError):
                self._path.unlink()
        self._close()

    def _close(self) -> None:
        if self._handle is not None:
            with suppress(OSError):  # Its disk may have gone.
                os.close(self._handle)
            self._handle = None


@contextmanager
def in_turn(path: Path, seconds: float = 5) -> Iterator[None]:
    """Hold a file's lock for a short change, after waiting for another process to finish its own."""
    deadline = time.monotonic() + seconds
    while (lock := Lock(path)).is_refused:
        if time.monotonic() > deadline:
            raise Problem("disk.busy").at(file=str(path))
        time.sleep(0.01)
    try:
        yield
    finally:
        lock.release()
