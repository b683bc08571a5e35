"""What the list of sessions shows and has selected. The list comes back as it was left."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from tui.widgets.line_editor import LineEditor

if TYPE_CHECKING:  # The first frame of a session does not need these.
    from sessions.archive.index import IndexEntry
    from sessions.archive.search import Search


class Listing:
    def __init__(self) -> None:
        self.query = LineEditor()
        self.current_file = ""  # under the cursor; with "", the first
        self.selected: set[str] = set()  # files
        self.top = 0  # the first row in view
        # These are set only while the list is on the screen.
        self.search: Search | None = None
        self.found: list[IndexEntry] = []
        self.current: IndexEntry | None = None
        self.read_again: Callable[[], None] = lambda: None

    @property
    def chosen(self) -> "list[IndexEntry]":
        """What an action is for: the selected sessions, or else the one under the cursor."""
        if self.selected and self.search:
            return [entry for entry in self.search.entries if entry.file in self.selected]
        return [self.current] if self.current else []

    def forget_sessions(self) -> None:
        """A large archive takes much memory."""
        self.search, self.found, self.current, self.read_again = None, [], None, lambda: None
