"""A session that is open for editing. Every edit is checked, recomputed and saved at once."""

import datetime
import getpass
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from pathlib import Path

from calc.evaluate import evaluate
from calc.model.results import Result
from calc.problem import Place, Problem
from sessions import settings
from sessions.editing import as_left, unsaved
from sessions.editing.combine import is_same, only_adds
from sessions.editing.edits import Edit, apply, now
from sessions.editing.unsaved import SavedFile, UnsavedCopy
from sessions.file.keys import TextCache
from sessions.file.lock import Lock
from sessions.file.storage import (
    absolute_path,
    decode,
    move,
    read_session_bytes,
    real_path,
    remove_temporary_files,
    write_atomically,
)
from sessions.session import Session, create, from_bytes, to_bytes


class Editor(AbstractContextManager["Editor"]):
    """Opening does not change the file. If a save fails, the edit is kept and `save_problem` says why."""

    def __init__(self, path: Path) -> None:
        self._take(path)
        self._on_disk = self._last_sent = b""
        if self.lock.was_abandoned:
            remove_temporary_files(path)
        try:
            self._note_file(read_session_bytes(path))
            self.session = from_bytes(self._on_disk, path)
            self._as_opened = self._on_disk
        except Problem:
            self.close()
            raise
        self.result = evaluate(self.session.calibration)
        self.save_problem: Problem | None = None
        self.saved_at: datetime.datetime | None = None
        self.warnings: list[Problem] = []  # about what the last edit changed besides what was asked
        self._undo: list[list[Edit]] = []
        self._redo: list[list[Edit]] = []
        self.user_name = self._login = ""
        with suppress(Problem):
            self.user_name = settings.load()["user"]
        with suppress(OSError, KeyError, ImportError):
            self._login = getpass.getuser()
        self._text_cache: TextCache = {}
        self.copy: UnsavedCopy | None = None  # kept while this editor cannot save
        self._copied: Session | None = None
        # Copies from earlier times. While another window has the session, they are that window's business.
        self.offers = [] if self.lock.is_refused else list(self._find_offers())

    def _take(self, path: Path) -> None:
        self.path, self.lock, self._real_path = path, Lock(path), real_path(path)
        self.folder = absolute_path(path).parent

    def __exit__(self, *error: object) -> None:
        self.close()

    def close(self) -> None:
        self.lock.release()

    @property
    def read_only(self) -> Problem | None:
        """The reason why the session cannot be edited, if there is one."""
        if self.lock.is_refused:
            code = "disk.in_use"
        elif self.session.signed:
            code = "disk.signed"
        elif self.session.cancelled:
            code = "job.is_cancelled"
        else:
            return None
        return Problem(code).at(file=str(self.path))

    @property
    def user(self) -> str:
        """The name for the trail: the one in the settings, or else the calibrator's, or else the login."""
        return self.user_name or self.session.text("record", "calibrator") or self._login

    def edit(self, edits: Iterable[Edit], undoable: bool = True) -> None:
        """Apply edits as one step of undo. If they are invalid, raise `Problem` and change nothing."""
        if (undo := self._apply(edits)) and undoable:
            self._undo.append(undo)
            self._redo.clear()

    def undo(self) -> list[Edit]:
        """Return the edits that were applied, which are none if there was nothing to undo."""
        return self._replay(self._undo, self._redo)

    def redo(self) -> list[Edit]:
        return self._replay(self._redo, self._undo)

    def _replay(self, source: list[list[Edit]], target: list[list[Edit]]) -> list[Edit]:
        if not source:
            return []
        target.append(self._apply(source[-1]))
        return source.pop()

    def _apply(self, edits: Iterable[Edit]) -> list[Edit]:
        if problem := self.read_only:
            raise problem
        session, undo = apply(self.session, edits, self.user)
        self.warnings = []
        if undo:
            session, result, more_undo = self._follow_up(session)
            undo = more_undo + undo
            raw = to_bytes(session, self._text_cache)  # An edit that no file could hold is refused.
            self.session, self.result = session, result
            self._save(raw)
        return undo

    def _follow_up(self, session: Session) -> tuple[Session, Result, list[Edit]]:
        """Withdraw the answers that the change has made untrue. Also gives the edits that undo this."""
        result = evaluate(session.calibration, self.result)
        outdated = list(as_left.outdated_corrections(self.result, result))
        self.warnings = [warning for _, warning in outdated]
        session, undo = apply(session, [withdrawal for withdrawal, _ in outdated], self.user)
        return session, evaluate(session.calibration, result) if undo else result, undo

    def _start_again_from(self, session: Session) -> None:
        self.session, self.result = session, evaluate(session.calibration, self.result)
        self._undo.clear()
        self._redo.clear()

    # Saving

    def replace(self, session: Session) -> None:
        """Save another session, such as this one signed. On failure, raise `Problem` and change nothing."""
        if self.lock.is_refused:
            raise Problem("disk.in_use").at(file=str(self.path))
        session = self._follow_up(session)[0]
        self._write(to_bytes(session, self._text_cache))
        self._start_again_from(session)

    def save(self) -> bool:
        self._save(to_bytes(self.session, self._text_cache))
        return self.save_problem is None

    def _save(self, raw: bytes) -> None:
        try:
            self._write(raw)
        except Problem as problem:
            problem.place = Place(file=self.path.name)  # A long path would push the reason off the screen.
            self.save_problem = problem
            self.keep_copy()

    def retry(self, found: bytes | None) -> None:
        """Try a failed save again if `found`, from `read_file`, gives hope. Else see that there is a copy."""
        if self.save_problem and found is not None:
            self.save()
        else:
            self.keep_copy()

    def _write(self, raw: bytes) -> None:
        if (found := self.read_file()) not in (self._on_disk, self._last_sent):
            raise Problem("disk.changed").at(file=str(self.path))
        self._on_disk, self._last_sent = found, raw  # A share may report a failure although it has the file.
        write_atomically(self.path, raw)
        self._mark_saved(raw)

    def read_file(self) -> bytes:
        """What the file holds now. It changes nothing, so another thread may call it. Raises `Problem`."""
        try:
            return read_session_bytes(self.path)
        except Problem as problem:
            if problem.code != "disk.absent":
                raise
            # A new file would hide under the mount point of a disk that has gone, or be a second original.
            raise Problem("disk.gone").at(file=str(self.path)) from problem

    def check_file(self) -> None:
        """If the file has gone or changed since the last save, that counts as a failed save."""
        with suppress(Problem):
            if not self.save_problem and (self.read_only or self.read_file() == self._on_disk):
                return self.check_entries()
        self.save()

    def file_seems_changed(self) -> bool:
        """A quick look, which another thread may take."""
        return unsaved.modified_time(self.path) != self._modified

    def check_entries(self) -> None:
        """If the file no longer holds what was entered here, that counts as a failed save."""
        if self.saved_at is None or self.save_problem:
            return
        modified = unsaved.modified_time(self.path)
        with suppress(Problem):
            found = self.read_file()
            if found == self._on_disk:
                self._modified = modified
                return
            if only_adds(self.session.tree, from_bytes(found, self.path).tree):
                return
        self.save()

    def _note_file(self, raw: bytes) -> None:
        self._on_disk = self._last_sent = raw
        self._modified = unsaved.modified_time(self.path)

    def _mark_saved(self, raw: bytes) -> None:
        self._note_file(raw)
        if self.save_problem and not self.lock.is_held:  # The lock went with the disk.
            self.lock.release()
            self.lock = Lock(self.path)
        self.save_problem, self.saved_at = None, now()
        if self.copy:
            self.copy.discard()
        self.copy = self._copied = None

    def save_as(self, path: Path) -> None:
        """Continue in a new file. Raises `Problem`."""
        create(self.session, path)
        self.close()
        self._take(path)
        self._mark_saved(to_bytes(self.session))
        self._as_opened = self._on_disk
        self.offers = []  # They belong to the old file.

    def rename(self, path: Path) -> None:
        """Give the file another name. On failure, raise `Problem` and change nothing."""
        self.check_entries()
        if self.lock.is_refused or self.save_problem:
            raise self.save_problem or Problem("disk.in_use")
        if self.offers:  # A waiting copy is found by the file's name.
            raise Problem("job.restore_first")
        move(self.path, path)
        self.close()
        self._take(path)

    def follow_file(self, raw: bytes) -> bool:
        """Take what the file holds now, unless there are unsaved edits. Returns whether that is new."""
        if self.save_problem or raw == self._on_disk:
            return False
        self._start_again_from(from_bytes(raw, self.path))
        self._note_file(raw)
        self._as_opened = raw
        return True

    # Copies of what could not be saved

    @property
    def copy_is_current(self) -> bool:
        return self.copy is not None and self._copied is self.session and os.path.exists(self.copy.path)

    def keep_copy(self) -> None:
        """Keep the session in the settings folder, in case the program ends before it can be saved."""
        if self.save_problem and not self.copy_is_current:
            origin = SavedFile(
                str(self._real_path), self._modified, decode(self._on_disk), decode(self._as_opened)
            )
            with suppress(Problem):
                self.copy = unsaved.keep(to_bytes(self.session, self._text_cache), origin, self.copy)
                self._copied = self.session

    def _find_offers(self) -> Iterator[UnsavedCopy]:
        for copy in unsaved.copies_of(self.path, decode(self._on_disk)):
            with suppress(Problem):
                if is_same(copy.joined_with(self.session).tree, self.session.tree):
                    copy.discard()  # The file has all of it already.
                    continue
            if copy.origin and not os.path.exists(copy.origin.path):
                with suppress(Problem):  # The file was moved, and after an edit it would not be recognised.
                    copy.record_origin(copy.origin._replace(path=str(self._real_path)))
            yield copy

    def restore(self, copy: UnsavedCopy) -> None:
        """Add a copy's entries to the session. If that cannot be done, raise `Problem` and change nothing."""
        if problem := self.read_only:
            raise Problem("unsaved.signed") if self.session.signed else problem
        session = copy.joined_with(self.session)
        raw = to_bytes(session, self._text_cache)
        self._start_again_from(session)
        self._save(raw)
        self.forget_offer(copy)
        if not self.save_problem or self.copy_is_current:
            copy.discard()

    def forget_offer(self, copy: UnsavedCopy) -> None:
        self.offers = [each for each in self.offers if each.path != copy.path]

    @property
    def offers_block_signing(self) -> bool:
        """After the first signature, a copy can no longer be restored into this file."""
        return bool(self.offers) and not self.session.signed
