"""Sessions on their way to being issued."""

import datetime

from sessions.documents.content.context import make_context
from sessions.documents.content.findings import find_marks
from sessions.editing.editor import Editor
from sessions.session import load
from sessions.signatures import signing
from tests.sessions.samples import write

PEOPLE = {"calibrator": "校准员甲", "checker": "核验员乙", "approver": "批准人丙"}


class Clock:
    def __init__(self, time):
        self.time = time

    def __call__(self):
        self.advance(minutes=1)
        return self.time

    def advance(self, **span):
        self.time += datetime.timedelta(**span)


def sign(path, **people):
    with Editor(path) as editor:
        for role, name in (people or PEOPLE).items():
            editor.replace(signing.sign(editor.session, role, name, path=path))
    return path


def signed(path, name="plunger-pump", *changes):
    return sign(write(path, name, *changes))


def edit(path, *edits):
    with Editor(path) as editor:
        editor.edit(edits)
    return path


def amend(path, *edits, target=None):
    return edit(signing.amend(load(path), path, "a slip", "someone", target), *edits)


def context_of(path, language="en"):
    return make_context(load(path), (language,), path)


def marks_of(path):
    return find_marks(context_of(path))


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def in_header(line):
    """A change to an example that adds a line to its [record]."""
    return "[record]\n", f"[record]\n{line}\n"
