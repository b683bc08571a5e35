"""Our driver for the Windows console.

Textual's own drops an input method's characters while NumLock is on, takes a paste for keys, and leaves
QuickEdit on.
"""

import codecs
import shutil
import sys
from collections.abc import Iterable
from queue import Queue
from threading import Event, Thread

from textual import events
from textual._xterm_parser import XTermParser
from textual.driver import Driver
from textual.drivers._writer_thread import WriterThread
from textual.geometry import Size
from textual.message import Message

from tui.escape_codes import RETURN_MOUSE, RETURN_SCREEN, TAKE_MOUSE, TAKE_SCREEN, EscapeSeparator
from tui.pasting import PasteMarker
from tui.windows import clipboard, console

_WAIT_SECONDS = 0.1  # A paste that has paused for this long is over.
_SHIFT_INSERT, _CTRL_V = "\x1b[2;2~", "\x16"  # Both paste, but Textual does not know the first.


class ConsoleDriver(Driver):
    def start_application_mode(self) -> None:
        self._modes_before = console.take()
        self._writer = WriterThread(sys.__stdout__ or sys.stdout)
        # The console takes no output while text is marked in it. Instruments must still be read meanwhile.
        self._writer._queue = Queue()
        self._writer.start()
        self.write(TAKE_SCREEN)
        self._enable_mouse_support()
        self._is_ending = Event()
        self._reader = Thread(target=self._read_keys, name="textual-input", daemon=True)
        self._reader.start()

    def write(self, data: str) -> None:
        self._writer.write(data)

    def disable_input(self) -> None:
        self._is_ending.set()
        self._reader.join()

    def stop_application_mode(self) -> None:
        self._disable_mouse_support()
        self.disable_input()
        self.write(RETURN_SCREEN)

    def close(self) -> None:
        self._writer.stop()
        console.set_modes(self._modes_before)

    def _enable_mouse_support(self) -> None:
        if self._mouse:
            self.write(TAKE_MOUSE)

    def _disable_mouse_support(self) -> None:
        if self._mouse:
            self.write(RETURN_MOUSE)

    def _read_keys(self) -> None:
        try:
            self._pass_keys_on()
        except OSError:  # The console has gone.
            self._loop.call_soon_threadsafe(self._app.exit)
        except Exception as error:  # Otherwise the app would go on, deaf to every key.
            self._app.call_later(self._app._handle_exception, error)

    def _pass_keys_on(self) -> None:
        decoder = codecs.getincrementaldecoder("utf-16-le")("replace")  # A rare character takes two records.
        pastes, escapes, parser = PasteMarker(clipboard.read_text), EscapeSeparator(), XTermParser()
        while not self._is_ending.is_set():
            typed, was_resized = console.read_input(_WAIT_SECONDS)
            if text := escapes.separate(pastes.mark(decoder.decode(typed))):
                self._send(parser.feed(text.replace(_SHIFT_INSERT, _CTRL_V)))
            self._send(parser.tick())
            if was_resized:
                size = Size(
                    *shutil.get_terminal_size()
                )  # The record has the buffer's size, not the window's.
                self.send_message(events.Resize(size, size))

    def _send(self, messages: Iterable[Message]) -> None:
        for message in messages:
            self.process_message(message)
