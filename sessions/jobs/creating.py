"""Writing a new session, with its certificate number and under its name."""

import datetime
import os
from pathlib import Path

from calc.problem import Problem
from sessions.editing.edits import Put, apply
from sessions.file.names import free_path
from sessions.jobs.file_names import automatic_stem
from sessions.jobs.numbering import next_number
from sessions.session import Session, create


def create_numbered(session: Session, folder: Path, name: str = "") -> Path:
    """Without a `name`, the file is named by number and serial number. Raises `Problem`.

    A simulated session takes no number, and neither does one that has its own.
    """
    if not os.path.isdir(folder):
        raise Problem("disk.no_folder", folder=folder).at(file=str(folder / name))
    if session.simulated or session.text("record", "certificate"):
        return _create(session, folder, name)
    with next_number(folder, session.calibration.date or datetime.date.today()) as number:
        return _create(apply(session, [Put(("record", "certificate"), number or None)])[0], folder, name)


def _create(session: Session, folder: Path, name: str) -> Path:
    path = folder / name if name else free_path(folder, automatic_stem(session))
    create(session, path)
    return path
