"""The dialogs that send one of an instrument's quantities to a column or to the room's conditions."""

from functools import partial

from calc.model.standard import ROLES
from calc.problem import Problem
from instruments.bench import UNIT_KINDS, Bench, Feed, Instrument
from instruments.bench_format import feed_table, read_feed
from instruments.reading import InstrumentReading
from instruments.registry import describe_driver
from sessions.acquisition.targets import FeedTarget
from sessions.words import say
from tui import text
from tui.bench.base import BenchForm
from tui.bench.editor import BenchEditor
from tui.bench.labels import quantity_name, standard_name, value_with_unit
from tui.dialogs.boxes import Answers, Option, Picker
from tui.widgets.fields import Field

_CONDITION_KEYS = ("reference_temperature", "reference_pressure")


def add_feed(editor: BenchEditor, instrument: Instrument) -> None:
    """Offer the quantities of the instrument's last reply or, before any reply, all that its driver knows."""
    readings = editor.last_readings.get(instrument.name, ())
    values = {(reading.quantity, reading.channel): value_with_unit(reading) for reading in readings}
    values = values or {(quantity, ""): "" for quantity in describe_driver(instrument.driver).quantities}
    options = []
    for (quantity, channel), value in values.items():
        choose = partial(_choose_target, editor, instrument, Feed("", quantity, channel))
        options.append(Option(quantity_name(quantity, channel), choose, value))
    if len(options) == 1:
        options[0].choose()
    else:
        editor.open(Picker(say("wiring.which_quantity"), options))


def _suitable_targets(editor: BenchEditor, feed: Feed) -> dict[str, FeedTarget]:
    kind = UNIT_KINDS[feed.quantity]
    return {name: target for name, target in editor.targets.items() if target.unit_kind == kind}


def _check_target_is_free(editor: BenchEditor, name: str) -> None:
    if source := editor.instrument_feeding(name):
        label = editor.targets[name].label
        raise Problem("wiring.taken", target=label, instrument=source.name).at(key="target")


def _choose_target(editor: BenchEditor, instrument: Instrument, feed: Feed) -> None:
    def choose(name: str) -> None:
        _check_target_is_free(editor, name)
        edit_feed(editor, instrument, feed._replace(target=name), is_new=True)

    options = []
    for name, target in _suitable_targets(editor, feed).items():
        source = editor.instrument_feeding(name)
        procedures = say("place.and").join(say(each) for each in target.procedures)
        detail = say("wiring.used_by", names=[source.name]) if source else procedures
        options.append(Option(target.label, partial(choose, name), text.fit(detail, 44)))
    title = say("wiring.where_to", quantity=quantity_name(feed.quantity, feed.channel))
    editor.open(Picker(title, options, width=78))


def edit_feed(editor: BenchEditor, instrument: Instrument, feed: Feed, is_new: bool = False) -> None:
    def submit(answers: Answers) -> None:
        if is_new or answers["target"] != feed.target:
            _check_target_is_free(editor, answers["target"])
        _check_answers(answers, editor.last_reading(instrument, feed))
        table = {key: value for key, value in (feed_table(feed) | answers).items() if value != ""}
        new = read_feed(table, instrument.driver)
        feeds = tuple(new if each == feed else each for each in instrument.feeds)
        changed = instrument._replace(feeds=(*instrument.feeds, new) if is_new else feeds)
        assign_next = is_new and editor.has_unassigned_reading(changed)
        next_row = ("assign", changed.name) if assign_next else ("feed", new.target)
        editor.save_instrument(instrument, changed, next_row)

    title = f"{instrument.name}  {quantity_name(feed.quantity, feed.channel)}"
    form = BenchForm(title, _fields(editor, feed, editor.last_reading(instrument, feed)), submit)
    form.fields.index = 1 if is_new else 0  # The first field is the target, which a new feed has just got.
    editor.open(form)


def _fields(editor: BenchEditor, feed: Feed, reading: InstrumentReading | None) -> list[Field]:
    stored = feed_table(feed)

    def field(key: str, choices: dict[str, str] | None = None, default: str = "", empty: str = "") -> Field:
        label, hint = say(f"wiring.feed.{key}"), say(f"wiring.hint.{key}")
        return Field(key, label, stored.get(key, default), choices, hint, placeholder=empty)

    fields = [field("target", {name: each.label for name, each in _suitable_targets(editor, feed).items()})]
    if feed.channel or (reading and reading.channel):
        fields.append(field("channel"))
    if feed.quantity == "pressure":
        references = {"": "?", "gauge": say("driver.gauge"), "absolute": say("driver.absolute")}
        usual = "absolute" if feed.target == "room_pressure" else ""
        fields.append(field("reference", references, (reading and reading.reference) or usual))
    if feed.quantity == "standardised_flow":
        placeholder = say("wiring.as_told") if reading and reading.conditions else ""
        fields += [field(key, empty=placeholder) for key in _CONDITION_KEYS]
    return [
        *fields,
        field("standard", _standard_choices(editor.bench, feed)),
        field("tolerance", empty=say("wiring.usual")),
        field("window", default=f"{feed.window:g} s"),
    ]


def _standard_choices(bench: Bench, feed: Feed) -> dict[str, str]:
    names = {
        standard.id: standard_name(standard)
        for standard in bench.standards
        if ROLES.get(standard.entry["role"]) == UNIT_KINDS[feed.quantity] or standard.id == feed.standard
    }
    return {"": say("form.no" if names else "wiring.no_standards")} | names


def _check_answers(answers: Answers, reading: InstrumentReading | None) -> None:
    """Only a pressure's form asks for a reference, and only a standardised flow's for conditions."""
    for key in _CONDITION_KEYS:
        if answers.get(key) == "" and not (reading and reading.conditions):
            raise Problem("instrument.no_conditions").at(key=key)
    if "reference" not in answers:
        return
    reference = answers["reference"]
    if not reference:
        raise Problem("wiring.which_reference").at(key="reference")
    if reading and reading.reference not in ("", reference):
        raise Problem("wiring.other_reference", said=say(f"driver.{reading.reference}")).at(key="reference")
    if answers["target"] == "room_pressure" and reference != "absolute":
        raise Problem("wiring.room_gauge").at(key="reference")
