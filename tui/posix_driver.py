"""Textual's driver for Linux and macOS, with signals of our own."""

import asyncio
import os
import signal
import termios
from contextlib import suppress

from textual.drivers.linux_driver import LinuxDriver

from tui.escape_codes import RETURN_MOUSE, RETURN_SCREEN, TAKE_MOUSE, TAKE_SCREEN


class PosixDriver(LinuxDriver):
    """After a stop, Textual starts its threads a second time, and then waits for ever for the first ones.

    Here the threads keep running, so keys that were typed meanwhile are not lost either.
    """

    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        self._our_modes = termios.tcgetattr(self.fileno)
        loop = asyncio.get_running_loop()  # A handler that is set through the loop also wakes it.
        loop.add_signal_handler(signal.SIGTERM, self._app.exit)
        loop.add_signal_handler(signal.SIGTSTP, self._stop)
        loop.add_signal_handler(signal.SIGCONT, self._continue)

    def stop_application_mode(self) -> None:
        for number in (signal.SIGTSTP, signal.SIGCONT):
            asyncio.get_running_loop().remove_signal_handler(number)
        super().stop_application_mode()

    def _enable_mouse_support(self) -> None:
        if self._mouse:
            self.write(TAKE_MOUSE)
            self.flush()

    def _stop(self) -> None:
        with suppress(OSError, termios.error):
            os.write(self.fileno, (RETURN_MOUSE + RETURN_SCREEN).encode())
            termios.tcsetattr(self.fileno, termios.TCSANOW, self.attrs_before or self._our_modes)
        os.kill(os.getpid(), signal.SIGSTOP)

    def _continue(self) -> None:
        """The shell has had the terminal, and may have changed its modes, its size and its text."""
        with suppress(termios.error):
            termios.tcsetattr(self.fileno, termios.TCSANOW, self._our_modes)
        self.write(TAKE_SCREEN)
        self._enable_mouse_support()
        signal.raise_signal(signal.SIGWINCH)
        self._app.screen.refresh()
