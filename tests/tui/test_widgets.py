"""The parts that screens are made of."""

import ast
import importlib
import inspect
import pkgutil

from hypothesis import given
from hypothesis import strategies as st
from textual.screen import Screen
from textual.widget import Widget

import tui
from tui import text
from tui.actions import ACTIONS

TEXTS = st.text("ab1. 流量，。°\n\x1b[/", max_size=30)


def our_widgets():
    no_widgets = ("tui.__main__", "tui.posix_driver")  # The second cannot be imported on Windows.
    modules = (m.name for m in pkgutil.walk_packages(tui.__path__, "tui.") if m.name not in no_widgets)
    for module in map(importlib.import_module, modules):
        for _, found in inspect.getmembers(module, inspect.isclass):
            if issubclass(found, Widget) and found.__module__ == module.__name__:
                yield found


def test_no_widget_takes_a_name_that_textual_uses():
    """Textual keeps its own state in names as plain as `_running`."""
    taken = []
    for widget in our_widgets():
        theirs = vars(Screen() if issubclass(widget, Screen) else Widget())
        nodes = ast.walk(ast.parse(inspect.getsource(widget)))
        stored = (n for n in nodes if isinstance(n, ast.Attribute) and isinstance(n.ctx, ast.Store))
        names = {n.attr for n in stored if getattr(n.value, "id", "") == "self"} | set(vars(widget))
        ours = names - {"auto_links", "_reactives", "_computes", "_decorated_handlers", "_css_types"}
        taken += [(widget.__name__, name) for name in ours if name in theirs]
    assert taken == []


def test_actions_share_a_key_only_where_they_cannot_be_confused():
    """The list and a session are different screens, and a dial's cell after the tap has its own "/"."""
    on_list = {"check", "sign_chosen", "print_job", "export_chosen", "issue_chosen"}
    assert len({action.id for action in ACTIONS}) == len(ACTIONS)
    keys = [
        (key, each.id in on_list) for each in ACTIONS if each.id != "repeat_untapped" for key in each.keys
    ]
    assert len(keys) == len(set(keys))


@given(st.lists(TEXTS, max_size=4), st.integers(0, 40))
def test_a_fitted_line_is_exactly_that_wide_and_shows_where_it_is_cut(parts, cells):
    drawn = "".join(part for part, _ in text.fit_line([(part, text.PLAIN) for part in parts], cells))
    whole = text.as_drawn("".join(parts)).rstrip(" ")
    assert text.width(drawn) == cells
    assert drawn.rstrip(" ") == whole or drawn.endswith("…") or not cells
    assert "\x1b" not in drawn


@given(TEXTS, st.integers(4, 20))
def test_wrapping_loses_no_character(sentence, cells):
    rows = [line[0][0] for line in text.wrap(sentence, cells)]
    assert "".join("".join(rows).split()) == "".join(text.as_drawn(sentence).split())
    assert max(map(text.width, rows)) <= cells
