"""The page that lists the instruments, each with its feeds, and then the computer's ports."""

import datetime
from collections.abc import Iterator
from functools import partial
from itertools import count

from calc.problem import Problem
from calc.quantities.units import unit_label
from instruments import recording
from instruments.bench import UNIT_KINDS, Feed, Instrument
from instruments.confirmation import valid_confirmation
from instruments.live import LiveState, LiveValue
from instruments.polling import ConnectionState
from instruments.ports import PortInfo
from sessions.file.storage import write_atomically
from sessions.words import say
from tui import text
from tui.bench import feed_form, instrument_form
from tui.bench.base import BenchRow, draw_facts
from tui.bench.editor import BenchEditor
from tui.bench.exchange_pane import draw_exchange
from tui.dialogs.boxes import Option, Picker
from tui.text import BAD, BOLD, DIM, GOOD, PLAIN, STRUCK, WARN, Fragment, Line

_STATE_STYLES = {"answering": GOOD, "steady": GOOD, "moving": PLAIN, "waiting": DIM}
_STATE_WIDTH = 10


def instrument_rows(editor: BenchEditor, width: int) -> list[BenchRow]:
    instruments = [row for each in editor.bench.instruments for row in _rows_of(editor, each, width)]
    ports = [*(_port_row(editor, port, width) for port in editor.ports), _address_row(editor)]
    for rows, heading in ((instruments, "wiring.instruments"), (ports, "wiring.ports")):
        if rows:
            rows[0] = rows[0]._replace(heading=say(heading))
    return instruments + ports


def _three_columns(name: Fragment, middle: str, right: Line, width: int) -> Line:
    left = [(text.fit(f" {name[0]}", width * 3 // 8), name[1]), (f" {middle}", DIM)]
    return text.left_and_right(left, right, width)


def _state_label(state: ConnectionState | LiveState) -> Fragment:
    word = say("wiring.answering" if state == "answering" else f"live.state.{state}")
    return (" " + text.fit(word, _STATE_WIDTH), _STATE_STYLES.get(state, BAD))


def _rows_of(editor: BenchEditor, instrument: Instrument, width: int) -> Iterator[BenchRow]:
    name = instrument.name
    details = partial(draw_exchange, editor, instrument, None)
    connection = f"{instrument.driver}  {editor.current_port(instrument)}"
    state = _state_label(editor.status(instrument).state)
    is_idle = not instrument.feeds and editor.status(instrument).state == "answering"
    right = [(say("wiring.unassigned"), WARN)] if is_idle else [state]
    line = _three_columns((name, BOLD), connection, right, width)
    menu, remove = partial(_open_menu, editor, instrument), partial(_remove, editor, instrument)
    prompt = say("wiring.on_unassigned" if is_idle else "wiring.on_instrument")
    yield BenchRow(("instrument", name), line, prompt, menu, details, remove)
    for feed in instrument.feeds:
        yield _feed_row(editor, instrument, feed, width)
    if not instrument.feeds or editor.has_unassigned_reading(instrument):
        line = [("   " + say("wiring.assign_row"), DIM if instrument.feeds else WARN)]
        add_feed = partial(feed_form.add_feed, editor, instrument)
        yield BenchRow(("assign", name), line, say("wiring.on_assign"), add_feed, details)


def _feed_row(editor: BenchEditor, instrument: Instrument, feed: Feed, width: int) -> BenchRow:
    target, live = editor.targets.get(feed.target), editor.live.get(feed.target)
    title = target.label if target else feed.target
    standard = editor.bench.standard(feed.standard)
    notes = [feed.reference and say(f"driver.{feed.reference}"), standard and standard.entry.get("name")]
    if target and target.unit_kind == UNIT_KINDS[feed.quantity]:
        right, problem = _value_and_state(live), live.problem if live else None
    else:
        right, problem = [_state_label("fault")], Problem("wiring.no_target", target=feed.target)
    without_feed = instrument._replace(feeds=tuple(each for each in instrument.feeds if each != feed))
    return BenchRow(
        ("feed", feed.target),
        _three_columns((f"  → {title}", PLAIN), "  ".join(map(str, filter(None, notes))), right, width),
        say("wiring.on_feed") + ("" if editor.is_demo else f" {_confirmation(instrument, feed, live)}"),
        partial(feed_form.edit_feed, editor, instrument, feed),
        partial(draw_exchange, editor, instrument, problem),
        partial(editor.confirm_removal, title, partial(editor.save_instrument, instrument, without_feed)),
    )


def _confirmation(instrument: Instrument, feed: Feed, live: LiveValue | None) -> str:
    if confirmed := valid_confirmation(instrument, feed, live):
        return say("connection.kept", by=confirmed.by, date=confirmed.time.date())
    return say("connection.not_yet")


def _value_and_state(live: LiveValue | None) -> Line:
    state = _state_label(live.state if live else "waiting")
    if live is None or live.value is None:
        return [state]
    prefix = "s" if live.conditions else ""  # It marks a standardised flow.
    return [(f"{live.value:f} {prefix}{unit_label(live.unit)} ", BOLD if live.usable else STRUCK), state]


def _port_row(editor: BenchEditor, port: PortInfo, width: int) -> BenchRow:
    users = [each.name for each in editor.bench.instruments if editor.current_port(each) == port.port]
    right = [(port.usb, DIM), (" " + text.fit(say("wiring.in_use") if users else "", _STATE_WIDTH), PLAIN)]
    facts = [port.description, port.usb and say("wiring.usb", usb=port.usb)]
    facts.append(say("wiring.used_by", names=users) if users else say("wiring.nothing_sent"))
    return BenchRow(
        ("port", port.port),
        text.left_and_right([(f" {port.port:14}", PLAIN), (f" {port.description}", DIM)], right, width),
        say("wiring.on_port"),
        partial(instrument_form.add_instrument, editor, port),
        partial(draw_facts, port.port, facts),
    )


def _address_row(editor: BenchEditor) -> BenchRow:
    no_ports = "" if editor.ports or editor.is_demo else say("instrument.no_ports")
    return BenchRow(
        ("address",),
        [(" " + say("wiring.address_row"), PLAIN)],
        say("wiring.on_address"),
        partial(instrument_form.ask_address, editor, partial(instrument_form.add_instrument, editor)),
        partial(draw_facts, say("wiring.port"), [no_ports, say("wiring.nothing_sent")]),
    )


def _open_menu(editor: BenchEditor, instrument: Instrument) -> None:
    for_new_driver = instrument._replace(line=None, serial="")
    actions = {
        "wiring.assign": lambda: feed_form.add_feed(editor, instrument),
        "wiring.settings": lambda: instrument_form.edit_settings(editor, instrument, instrument),
        "wiring.change_port": lambda: instrument_form.change_port(editor, instrument),
        "wiring.change_driver": lambda: instrument_form.choose_driver(editor, instrument, for_new_driver),
        "wiring.record": lambda: _save_recording(editor, instrument),
        "form.remove": lambda: _remove(editor, instrument),
    }
    options = [Option(say(word), action) for word, action in actions.items()]
    serial = editor.status(instrument).serial_number
    if serial not in ("", instrument.serial):
        accept = partial(_accept_serial, editor, instrument, serial)
        options.append(Option(say("wiring.accept", serial=serial), accept))
    editor.open(Picker(instrument.name, options))


def _accept_serial(editor: BenchEditor, instrument: Instrument, serial: str) -> None:
    editor.save_instrument(instrument, instrument._replace(serial=serial))
    if instrument.serial and any(feed.standard for feed in instrument.feeds):
        editor.screen.show_message(say("wiring.check_standard"), WARN)


def _remove(editor: BenchEditor, instrument: Instrument) -> None:
    editor.confirm_removal(instrument.name, partial(editor.save_instrument, instrument, None))


def _save_recording(editor: BenchEditor, instrument: Instrument) -> None:
    traffic = editor.status(instrument).traffic
    if not traffic:
        raise Problem("wiring.nothing_to_record")
    stem = f"{datetime.date.today()}-{instrument.driver}"
    paths = (editor.folder / f"{stem}-{number}.jsonl" for number in count(1))
    path = next(path for path in paths if not path.exists())
    write_atomically(path, recording.encode(instrument, traffic, traffic[0].monotonic))
    editor.screen.show_message(say("wiring.recorded", file=path.absolute()), GOOD)
