"""The actions whose modules are slow to import. Each is loaded on first use, for a quick first frame.

Write `lambda state: lazy_actions.signing.sign(state)`. Without the lambda, `signing` would load at start-up.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "all_fine",
    "batch",
    "batch_documents",
    "bench",
    "capability",
    "checking",
    "corrections",
    "curve",
    "device",
    "device_list",
    "export",
    "forms",
    "history",
    "housekeeping",
    "importing",
    "issuing",
    "known_device",
    "laboratory",
    "new",
    "next_device",
    "preferences",
    "show_working",
    "signing",
]
_OF_HOME = ("batch", "batch_documents", "checking", "device_list", "new")

if TYPE_CHECKING:
    from tui.bench import screen as bench
    from tui.home import batch, batch_documents, checking, device_list, new
    from tui.session.actions import (
        all_fine,
        capability,
        corrections,
        curve,
        device,
        export,
        forms,
        history,
        housekeeping,
        importing,
        issuing,
        known_device,
        laboratory,
        next_device,
        preferences,
        show_working,
        signing,
    )
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(name)
        if name == "bench":
            return import_module("tui.bench.screen")
        return import_module(f"tui.home.{name}" if name in _OF_HOME else f"tui.session.actions.{name}")
