"""The one list of everything that can be done, with the app's own actions: palette, help and language.

The keys, the palette and the help all come from this list.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calc.problem import Place
from calc.shapes.curve import Curve
from sessions import settings, words
from sessions.acquisition.fill import BALANCE
from sessions.words import LANGUAGES, say, say_in
from tui import lazy_actions as lazy
from tui import text
from tui.dialogs.boxes import Option, Picker, TextDialog
from tui.keys import label_of
from tui.session.actions import capture, connections, files, findings, restore, steps, tables
from tui.session.state import PAGES, Host, OpenSession, PageName
from tui.text import BOLD, PLAIN, Line


class Action(NamedTuple):
    """Its words are "action.<id>" in the catalogue."""

    id: str
    run: Callable[[Host], None]
    keys: tuple[str, ...] = ()
    applies: Callable[[Host], object] = lambda host: True

    @property
    def label(self) -> str:
        return say(f"action.{self.id}")

    @property
    def key_label(self) -> str:
        return label_of(self.keys[0]) if self.keys else ""


def on_session(
    id: str,
    function: Callable[[OpenSession], None],
    *keys: str,
    when: Callable[[OpenSession], object] = lambda state: True,
    edits: bool = False,
    moves_runs: bool = False,
) -> Action:
    """An action on the open session. It is offered only while `when` holds.

    One that `edits` is refused in a read-only session. One that `moves_runs` edits too, and is also refused
    during a fill, because the fill remembers its run by position.
    """

    def run(host: Host) -> None:
        if state := host.current:
            if edits or moves_runs:
                state.require_writable()
            if moves_runs:
                state.require_no_fill()
            function(state)

    return Action(id, run, keys, lambda host: host.current and when(host.current))


def on_list(id: str, function: Callable[[Host], None], *keys: str) -> Action:
    """An action on the list's sessions."""
    return Action(id, function, keys, lambda host: not host.current and host.listing.current)


def show_palette(host: Host) -> None:
    """An action is found by its name in either language, so that no input method is needed."""
    options = []
    for action in ACTIONS:
        if action.applies(host) and action.id != "palette":
            names = " ".join(say_in(language, f"action.{action.id}") for language in LANGUAGES)
            options.append(Option(action.label, partial(action.run, host), action.key_label, names))
    host.open_dialog(Picker(say("action.palette"), options, search=True))


def show_help(host: Host) -> None:
    page = host.current.page if host.current else "home"

    def lines(width: int) -> list[Line]:
        with_keys = [
            action for action in ACTIONS if action.keys and action_of(action.keys[0], host) is action
        ]
        rows = [[(action.key_label, BOLD), (action.label, PLAIN)] for action in with_keys]
        half = (len(rows) + 1) // 2
        pairs = [left + right for left, right in zip(rows[:half], [*rows[half:], []], strict=False)]
        return [*text.wrap(say(f"help.{page}"), width), [], *text.columns(pairs, "<<<<")]

    host.open_dialog(TextDialog(say("action.help"), lines))


def switch_language(host: Host) -> None:
    words.use("zh" if words.language() == "en" else "en")
    settings.save({"language": words.language()})


def _has_model(host: Host) -> bool:
    return bool(host.current or host.listing.current)


def _has_open_checks(state: OpenSession) -> bool:
    from sessions.acquisition.remaining import remaining  # not for the first frame

    return not state.editor.read_only and bool(remaining(state.session, state.result))


def _on_table(state: OpenSession) -> bool:
    return state.table is not None


def _on_grid(state: OpenSession) -> bool:
    return state.page == "readings" and state.point is not None


def _has_display(state: OpenSession) -> bool:
    return bool(state.table and state.point and state.table.table.form.model.indication)


def _on_curve(state: OpenSession) -> bool:
    """Only a pump's curve is used backwards, to find a stroke."""
    return isinstance(state.shape, Curve) and state.shape.form.range_key != "nominal"


def _can_add_table(state: OpenSession) -> bool:
    originals = [table for table in state.session.calibration.tables if table.phase != "as-left"]
    return len(originals) < len(state.session.calibration.procedure.slots)


def _turn_page(step: int, state: OpenSession) -> None:
    state.page = PAGES[(PAGES.index(state.page) + step) % len(PAGES)]


def _show_page(name: PageName, state: OpenSession) -> None:
    state.page = name


ACTIONS = (
    Action("help", show_help, ("f1",)),
    Action("palette", show_palette, ("ctrl+p",)),
    on_session("previous_page", partial(_turn_page, -1), "f2"),
    on_session("next_page", partial(_turn_page, 1), "f3"),
    on_session("capture", capture.capture, " ", "*", "＊", when=_on_grid, edits=True),
    on_session(
        "repeat_untapped",
        tables.repeat_untapped,
        "/",
        "、",
        when=lambda state: _on_grid(state) and tables.untapped_cell(state),
        edits=True,
    ),
    on_session("copy_above", tables.copy_above, "/", "、", "ctrl+d", when=_on_grid, edits=True),
    on_session("clear", tables.clear_cell, "delete", when=_on_grid, edits=True),
    on_session("void", tables.void_run, "f4", when=_on_grid, edits=True),
    on_session("step", steps.do_step, "f5", edits=True),
    on_session("skip_step", steps.skip_step, "f9", edits=True),
    on_session("working", lambda state: lazy.show_working.show(state), "f6", when=lambda state: state.point),
    on_session("export", lambda state: lazy.export.export(state), "f7"),
    on_session("findings", findings.review, "f8"),
    on_session(
        "all_fine", lambda state: lazy.all_fine.ask(state), "ctrl+k", when=_has_open_checks, edits=True
    ),
    on_session(
        "sign",
        lambda state: lazy.signing.sign(state),
        "ctrl+g",
        when=lambda state: not state.session.cancelled,
    ),
    Action("next", lambda host: lazy.next_device.ask_for_serial(host), ("ctrl+t",), _has_model),
    on_session(
        "known_device",
        lambda state: lazy.known_device.offer_details(state),
        "ctrl+l",
        when=lambda state: state.known_device and state.known_device.differs,
        edits=True,
    ),
    on_list("check", lambda host: lazy.checking.start(host), "f8"),
    on_list("sign_chosen", lambda host: lazy.batch.sign(host), "ctrl+g"),
    on_list("print_job", lambda host: lazy.batch_documents.print_job(host), "f6"),
    on_list("export_chosen", lambda host: lazy.batch_documents.export(host), "f7"),
    on_list("issue_chosen", lambda host: lazy.batch_documents.issue(host), "f9"),
    on_session("undo", tables.undo, "ctrl+z", moves_runs=True),
    on_session("redo", tables.redo, "ctrl+y", moves_runs=True),
    on_session("add_run", tables.add_run, "insert", when=_on_grid, edits=True),
    on_session("remove_run", tables.remove_run, when=_on_grid, moves_runs=True),
    on_session("add_point", tables.add_point, when=_on_table, moves_runs=True),
    on_session("remove_point", tables.remove_point, when=_on_grid, moves_runs=True),
    on_session("unit", tables.change_unit, "ctrl+u", when=_on_table, edits=True),
    on_session("columns", tables.choose_columns, when=_on_table, edits=True),
    on_session(
        "repeat", tables.go_to_repeat_series, when=lambda state: state.shape and state.shape.repeat_column
    ),
    on_session("add_table", tables.add_table, when=_can_add_table, moves_runs=True),
    on_session(
        "remove_table", tables.remove_table, when=lambda state: len(state.result.tables) > 1, moves_runs=True
    ),
    on_session("as_left", lambda state: lazy.device.start_as_left(state), when=_on_table, moves_runs=True),
    on_session("resolution", lambda state: lazy.device.edit_resolution(state), when=_has_display, edits=True),
    on_session(
        "corrections",
        lambda state: lazy.corrections.apply_corrections(state),
        when=lambda state: any(finding.code == "correction-mixed" for finding in state.result.departures),
        edits=True,
    ),
    on_session("import", lambda state: lazy.importing.choose_file(state), when=_on_table, moves_runs=True),
    on_session("capture_steady", capture.toggle_steady_only, when=lambda state: state.live.values),
    on_session(
        "connections", connections.check_all, when=lambda state: state.live.values and not state.host.demo
    ),
    on_session("zero", partial(capture.send_command, "zero"), when=lambda state: state.live.values),
    on_session(
        "tare", partial(capture.send_command, "tare"), when=lambda state: BALANCE in state.live.values
    ),
    on_session(
        "stopwatch",
        capture.toggle_stopwatch,
        when=lambda state: state.table and state.table.table.timed_column,
    ),
    on_session(
        "water_density",
        steps.derive_water_density,
        when=lambda state: state.point and state.density_column,
        edits=True,
    ),
    on_session("air_density", steps.derive_air_density, when=lambda state: state.density_column, edits=True),
    on_session("decision_rule", lambda state: state.go_to(Place(key="setup.decision_rule"))),
    on_session("steps", steps.choose_step, edits=True),
    on_session("curve", lambda state: lazy.curve.find_stroke(state), "ctrl+f", when=_on_curve),
    *(on_session(f"page_{name}", partial(_show_page, name)) for name in PAGES),
    on_session("issue", lambda state: lazy.issuing.issue(state), when=lambda state: state.session.signed),
    on_session("amend", lambda state: lazy.signing.amend(state), when=lambda state: state.session.signed),
    on_session("verify", lambda state: lazy.signing.verify(state), when=lambda state: state.session.signed),
    on_session("trail", lambda state: lazy.signing.show_trail(state)),
    on_session("history", lambda state: lazy.history.show_history(state)),
    on_session("last_time", lambda state: lazy.history.toggle_last_time(state)),
    Action("due", lambda host: lazy.history.show_due(host)),
    on_session("save", files.save, "ctrl+s"),
    on_session("save_as", files.save_as),
    on_session("rename", lambda state: lazy.housekeeping.rename(state)),
    on_session(
        "cancel",
        lambda state: lazy.housekeeping.cancel(state),
        when=lambda state: not state.session.cancelled,
    ),
    on_session(
        "reinstate",
        lambda state: lazy.housekeeping.reinstate(state),
        when=lambda state: state.session.cancelled,
    ),
    Action("device_list", lambda host: lazy.device_list.choose_file(host), (), _has_model),
    Action("restore", restore.restore, ("ctrl+r",), restore.offers),
    Action("discard", restore.discard, (), restore.offers),
    Action("new", lambda host: lazy.new.start_new_session(host), ("ctrl+n",)),
    on_session("home", lambda state: files.when_saved(state.host, state.host.show_home), "ctrl+o"),
    Action("bench", lambda host: lazy.bench.open_bench(host)),
    Action("settings", lambda host: lazy.preferences.edit_settings(host)),
    Action("laboratory", lambda host: lazy.laboratory.edit_details(host)),
    Action("forms", lambda host: lazy.forms.show_forms(host)),
    Action("cmc", lambda host: lazy.capability.show_lines(host)),
    Action("language", switch_language),
    Action("quit", lambda host: files.when_saved(host, host.exit), ("ctrl+q",)),
)
BY_ID = {action.id: action for action in ACTIONS}


def action_of(key: str, host: Host) -> Action | None:
    """Several actions may share a key. The first that applies has it."""
    return next((action for action in ACTIONS if key in action.keys and action.applies(host)), None)
