"""The Room and Live panes. With no instrument connected, the room takes one line."""

from typing import TYPE_CHECKING

from calc.model.procedure import ROOM_UNITS
from calc.quantities.quantity import Span
from calc.quantities.rounding import decimals
from calc.quantities.units import unit_label
from calc.review.room import allowed_range, excessive_swing, recorded_outside
from sessions.acquisition.room import ROOM_FEEDS, in_usual_unit
from sessions.words import has_text, say
from tui import text
from tui.session.state import OpenSession
from tui.text import BAD, BOLD, DIM, GOOD, PLAIN, STRUCK, WARN, Fragment, Line

if TYPE_CHECKING:  # The first frame does not need it.
    from instruments.live import LiveValue

_ROWS = 3
_BLOCKS = "▁▂▃▄▅▆▇█"
_STATE_STYLES = {"steady": GOOD, "moving": PLAIN, "waiting": DIM}


def live_height(state: OpenSession) -> int:
    return 1 + _ROWS if state.live.values else 1


def live_lines(state: OpenSession, width: int, height: int) -> list[Line]:
    conditions = []
    for key in ROOM_FEEDS:
        allowed = allowed_range(state.session.calibration, key)
        limits = f"{float(allowed.low):g}{say('place.to')}{float(allowed.high):g}" if allowed else ""
        conditions.append([*_room_condition(state, key, allowed), (limits, DIM)])
    title = [(say("app.room"), BOLD)]
    if height <= 1:
        for (value, style), *rest in conditions:
            title += [(f"   {value}", style), *((f" {words}", style) for words, style in rest if words)]
        return [title]
    room = text.columns(conditions, "><<", gap=1)
    left = max(map(text.line_width, room)) + 2
    feeds = [live for feed, live in state.live.values.items() if feed not in ROOM_FEEDS.values()]
    rows = _feed_rows(sorted(feeds, key=lambda live: not live.target.startswith("standard")), width - left)
    return [
        [*text.rule(left - 1, title), (" ", PLAIN), *text.rule(width - left, [(say("live.title"), BOLD)])],
        *([*text.fit_line(condition, left), *row] for condition, row in zip(room, rows, strict=True)),
    ]


def _room_condition(state: OpenSession, key: str, allowed: Span | None) -> list[Fragment]:
    """The value, and a word on it. The value is live if possible, and otherwise as typed."""
    calibration, live = state.session.calibration, state.live.values.get(ROOM_FEEDS[key])
    stored = calibration.room.get(key)
    value = state.live.room.get(key) or (stored and in_usual_unit(key, stored))
    if live and not live.usable and live.state != "waiting":
        return [(str(value or "-"), DIM), (say(f"live.state.{live.state}"), BAD)]
    if live and live.target in state.live.unconfirmed:
        return [(str(value or "-"), DIM), (say("connection.unchecked"), WARN)]
    if value is None:
        return [(f"- {unit_label(ROOM_UNITS[key])}", DIM), (say("live.unset"), WARN if allowed else DIM)]
    if allowed and not allowed.covers(value.si):
        return [(str(value), BAD), (say("live.outside"), BAD)]
    if recorded_outside(calibration, key):  # The documents will say so, though the room has come back.
        return [(str(value), PLAIN), (say("live.was_outside"), BAD)]
    if key == "temperature" and excessive_swing(calibration, state.live.room.get(key)):
        return [(str(value), BAD), (say("live.swung"), BAD)]
    return [(str(value), PLAIN), (say("live.ok") if allowed else "", GOOD)]


def _feed_rows(feeds: "list[LiveValue]", width: int) -> list[Line]:
    groups = [feeds[i : i + _ROWS] for i in range(0, len(feeds), _ROWS)]
    tables = [text.columns([_feed_cells(live) for live in group], "<><<", gap=1) for group in groups]
    spare = (width - sum(text.line_width(table[0]) + 2 for table in tables) + 2) // max(1, len(tables))
    rows: list[Line] = [[] for _ in range(_ROWS)]
    for group, table in zip(groups, tables, strict=True):
        for row, live, line in zip(rows, group, table, strict=False):
            row += [("  " if row else "", PLAIN), *line, _trend(live, min(spare, 25))]
    return rows


def _feed_cells(live: "LiveValue") -> list[Fragment]:
    name = f"live.feed.{live.target.partition('_')[0]}"
    value = "-" if live.value is None else f"{live.value:f}"
    unit = unit_label(live.own_unit or live.unit)
    word = say(f"live.state.{live.state}")
    return [
        (say(name) if has_text(name) else live.instrument, DIM),
        (value.rjust(6), BOLD if live.usable else STRUCK),
        (f"{unit}(g)" if live.reference == "gauge" else unit, PLAIN),
        (word.ljust(6) if word.isascii() else word, _STATE_STYLES.get(live.state, BAD)),
    ]


def _trend(live: "LiveValue", cells: int) -> Fragment:
    """A sparkline, or an arrow where there is no room for one."""
    if not live.usable or live.value is None or cells < 2:
        return (" " * max(0, cells), PLAIN)
    flicker = 10.0 ** -decimals(live.value)
    if cells > 5:
        recent = live.trend[1 - cells :]
        low, high = min(recent), max(recent)
        swing = max(high - low, 30 * flicker, 0.002 * abs(recent[-1]))  # Noise must not fill the height.
        levels = (max(0, round(3 + 8 * (value - (low + high) / 2) / swing)) for value in recent)
        return ("".join(_BLOCKS[level] for level in levels).rjust(cells), DIM)
    change = live.trend[-1] - live.trend[-5:][0] if live.state == "moving" else 0
    return (text.fit(" →" if abs(change) <= flicker else " ↑" if change > 0 else " ↓", cells), DIM)
