"""Driving the app by keystrokes, and reading its screen as text."""

import asyncio
import re
import shutil
from contextlib import asynccontextmanager
from functools import wraps

from rich.cells import cell_len
from textual import events

from calc.problem import Place
from sessions.editing.editor import Editor
from tests.paths import CASES, EXAMPLES
from tui.app import Benchcal


def driven(test):
    """Makes an async test an ordinary one."""

    @wraps(test)
    def run(*args, **kwargs):
        asyncio.run(test(*args, **kwargs))

    return run


def example(name, folder):
    return shutil.copyfile(EXAMPLES / f"{name}.toml", folder / f"{name}.toml")


def case(name, folder):
    return shutil.copyfile(CASES / f"{name}.toml", folder / f"{name}.toml")


class Technician:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def state(self):
        return self.app.current

    async def type(self, keys):
        """All at once, as typed ahead. A line end is Enter, and a name goes in brackets: <f4>."""
        for name, character in re.findall(r"<([a-z+0-9]+)>|(.)", keys, re.S):
            name = "enter" if character == "\n" else name
            self.app.post_message(events.Key(name, None) if name else events.Key(character, character))
        await self.settle()

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def click(self, text):
        """On the first character of a text that is on the screen."""
        y, line = next((y, line) for y, line in enumerate(self.screen.splitlines()) if text in line)
        await self._use_mouse(events.MouseDown, cell_len(line.partition(text)[0]), y)

    async def wheel(self, notches):
        await self._use_mouse(events.MouseScrollDown if notches > 0 else events.MouseScrollUp, 5, 5)

    async def _use_mouse(self, event, x, y):
        self.app.post_message(event(None, x, y, 0, 0, 1, False, False, False))
        await self.settle()

    async def command(self, name):
        """From the palette."""
        await self.type(f"<ctrl+p>{name}\n")

    async def fill_in(self, key, text):
        """Type into the field of a key of the file, such as "tables.1.mpe"."""
        parts = key.split(".", 2)
        self.state.go_to(Place(int(parts[1]), key=parts[2]) if parts[0] == "tables" else Place(key=key))
        await self.type(f"{text}\n")

    async def settle(self):
        taken = asyncio.Event()
        if self.app.call_later(taken.set) and not self.app._exit:
            while not (taken.is_set() or self.app._exception or self.app._exit):
                await asyncio.sleep(0.001)
        if self.app._exception:
            raise self.app._exception
        if not self.app._exit:
            await self.pilot.pause(0)
            await self.pilot.pause(0)

    async def until(self, condition, seconds=30):
        """Wait for a text on the screen, or for a function to come true."""
        async with asyncio.timeout(seconds):
            try:
                while not (condition() if callable(condition) else condition in self.screen):
                    await self.pilot.pause(0.02)
            except asyncio.CancelledError as error:
                error.add_note(self.screen)  # Printing it could fail in Windows' code page.
                raise

    @property
    def screen(self):
        """The screen in front, as text."""
        self.app.screen._refresh_layout()  # a dialog that has just grown need not wait for the next frame
        return "\n".join(strip.text.rstrip() for strip in self.app.screen._compositor.render_strips())


@asynccontextmanager
async def running(path, size=(80, 24), demo=None):
    """The app on a session or a folder."""
    app = Benchcal(path, demo=demo) if path.is_dir() else Benchcal(path.parent, Editor(path), demo)
    async with app.run_test(size=size) as pilot:
        await pilot.pause(0)
        yield Technician(app, pilot)
