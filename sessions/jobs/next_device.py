"""A session for the next device of a job: like an earlier one, but with no reading and no check."""

import datetime
from collections.abc import Iterator
from statistics import mode

from calc.problem import Problem
from sessions import laboratory, settings
from sessions.acquisition import recent_room
from sessions.editing import capability
from sessions.editing.edits import Put, apply, now
from sessions.editing.grid import valid_rows
from sessions.editing.new import instruments_of, naming, with_definition_last
from sessions.editing.nominals import self_filled
from sessions.file import header
from sessions.file.keys import KeyPath, Tree, dotted_key, lookup
from sessions.file.reader import read_changed
from sessions.procedures import library
from sessions.session import Session
from sessions.signatures.seals import is_intact, signer

LONGEST_SERIAL = 80
MODEL_KEYS = ("name", "model", "manufacturer")
_JOB_KEYS = (*header.CARRIED_OVER, "order", "received", "basis", "interval_months", "gas_state")
# A table's other keys belong to one device or one measurement, such as its serial number or repeat series.
_TABLE_KEYS = (
    "kind",
    "name",
    "class",
    "range",
    "division",
    "resolution",
    "mpe",
    "cmc",
    "components",
    "units",
)


def read_serial(text: str) -> str:
    """A scanner may add control characters. They are dropped, and the rest is kept as it was typed."""
    if any("\ud800" <= character <= "\udfff" for character in text):  # The locale could not decode it.
        raise Problem("job.serial_unreadable").at(key="serial")
    serial = " ".join("".join(each for each in text if each.isprintable() or each.isspace()).split())
    if not serial or len(serial) > LONGEST_SERIAL:
        raise Problem("job.no_serial", longest=LONGEST_SERIAL).at(key="serial")
    return serial


def session_like(earlier: Session, serial: str) -> Session:
    """It has no certificate number yet. Raises `Problem`."""
    if not is_intact(earlier):
        raise Problem("job.altered")
    record = {"date": datetime.date.today(), **_part(earlier, ("record",), _JOB_KEYS)}
    record |= laboratory.outdated_header(earlier)
    if calibrator := settings.load()["user"] or signer(earlier, "calibrator"):
        record["calibrator"] = calibrator
    tree: Tree = {
        "format": 1,
        **naming(earlier.calibration.procedure),
        **({"simulated": True} if earlier.tree.get("simulated") else {}),  # Its standards are made up.
        "record": record,
        "device": {**_part(earlier, ("device",), MODEL_KEYS), "serial": read_serial(serial)},
        "environment": {},
        "setup": setup_of(earlier),
        "checks": {},
        "standards": [tree for tree, _ in instruments_of(earlier)],
        "tables": empty_tables(earlier),
    }
    session = Session(*read_changed(with_definition_last(tree)))
    return apply(session, [*recent_room.carry(earlier, session, now()), *current_cmc(session)])[0]


def current_cmc(session: Session) -> list[Put]:
    """The laboratory's CMC may have changed since the session that the tables come from."""
    return [edit._replace(action="quiet") for edit in capability.copy_into(session)]


def _part(session: Session, path: KeyPath, keys: tuple[str, ...]) -> Tree:
    """Those of the keys that are there, and that count in the session's format."""
    part, ignored = lookup(session.tree, path) or {}, session.calibration.ignored_keys
    return {key: part[key] for key in keys if key in part and dotted_key((*path, key)) not in ignored}


def setup_of(earlier: Session) -> Tree:
    """A value that was derived from that day's room goes back to its default."""
    described = earlier.calibration.procedure.settings
    setup = _part(earlier, ("setup",), tuple(each.key for each in described if not each.observed))
    defaults = {each.key: each.default for each in described}
    for each in described:
        if each.uncertainty_of and setup.pop(each.key, ""):
            setup[each.uncertainty_of] = defaults[each.uncertainty_of]
    return setup


def empty_tables(earlier: Session) -> list[Tree]:
    """A table that was measured again after an adjustment comes only once."""
    calibration = earlier.calibration
    return [
        _empty_table(earlier, t) for t in range(len(calibration.tables)) if calibration.as_found_of(t) is None
    ]


def _empty_table(earlier: Session, t: int) -> Tree:
    table, tree = earlier.calibration.tables[t], _part(earlier, ("tables", t), _TABLE_KEYS)
    if "units" in tree:
        tree["units"] = {key: name for key, name in tree["units"].items() if key not in self_filled(table)}
    # A run that was added at one point, perhaps to settle a doubt, is no habit.
    runs = mode([len(list(valid_rows(table, point))) for point in table.points] or [0])
    tree["points"] = [
        _part(earlier, ("tables", t, "points", p), ("nominal", "resolution")) | {"runs": [{}] * runs}
        for p in range(len(table.points))
    ]
    return tree


def reminders(session: Session) -> Iterator[Problem]:
    """What was inherited, and must be held against the device itself."""
    calibration = session.calibration
    for setting in calibration.procedure.settings:
        if setting.of_device and setting.key in calibration.setup:
            value = str(calibration.setup[setting.key])
            yield Problem("job.inherited", what=setting.label, value=value)
    if changed := library.other_version(calibration.procedure):
        yield Problem("definition.other_version", file=changed.name)
