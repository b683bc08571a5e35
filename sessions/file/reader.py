"""From a TOML tree to a checked `Calibration`. Files, edits and imports all pass through here."""

from collections.abc import Collection
from contextlib import suppress
from functools import reduce

from calc.model.calibration import Calibration, Table
from calc.model.correction import Correction
from calc.model.form import Setup
from calc.model.procedure import Procedure
from calc.model.standard import ROLES, Standard
from calc.problem import Place, Problem, Word
from calc.procedures import NAMES
from calc.procedures import procedure as built_in
from calc.quantities.quantity import Quantity
from calc.quantities.units import STANDARDISED_KINDS, QuantityKind
from sessions.file import header, keys, values, versions
from sessions.file.keys import Tree, at_key, check_keys, read_key, section, sections
from sessions.file.setting_reader import check_limits, read_setting
from sessions.file.table_reader import PointCache, read_table

MAX_TABLES, MAX_STANDARDS, MAX_LOG_LINES = 10, 100, 10**6

_SECTIONS = ("record", "setup", "checks", "environment", "device")
TOP_LEVEL_KEYS = ("format", "procedure", *_SECTIONS, "standards", "tables")
_STANDARD_TEXTS = ("name", "model", "serial", "certificate", "table", "column", "id", "origin")
CUT_SHORT = "_cut_short"  # ends a key of [progress] that marks a wait whose readings began too early
_SPELT_STANDARD_KEYS = ("role", "range", "mpe", "U", "k", "u", "valid_until", *_STANDARD_TEXTS)
# The spelling of "issuer" is not checked, because older files may have a key of their own, such as "issued".
STANDARD_KEYS = (*_SPELT_STANDARD_KEYS, "issuer")
_ROOM_KINDS = {f"{key}{end}": kind for key, kind in header.ROOM.items() for end in ("", "_min", "_max")}


def read(tree: Tree, cache: PointCache | None = None) -> Calibration:
    """`cache` holds the points that were read before an edit, so that unchanged ones are not read again."""
    version = versions.stated_format(tree)
    if version > 1 or not (paths := versions.new_keys(tree)):
        return _read(tree, version, cache)
    # Format 1 allows keys of the user's own, and these may have the names that format 2 took later.
    # They count only if they read as ours, and if no signature vouches for results without them.
    if not tree.get("signatures"):
        with suppress(Problem):
            return _read(tree, versions.FORMAT, cache)
    calibration = _read(reduce(keys.without, paths, tree), version, cache)
    return calibration._replace(ignored_keys=tuple(map(keys.dotted_key, paths)))


def read_changed(
    tree: Tree, ignored_keys: Collection[str] = (), cache: PointCache | None = None
) -> tuple[Tree, Calibration]:
    """Read a tree that benchcal made or changed, and raise its format if it needs that.

    `ignored_keys` are those of the calibration before the change.
    """
    newer = tree | {"format": versions.FORMAT}
    if tree["format"] == 1 and any(
        keys.dotted_key(path) not in ignored_keys for path in versions.new_keys(tree)
    ):
        tree = newer
    calibration = read(tree, cache)
    if tree["format"] == 1 and versions.has_new_values(calibration):
        return newer, read(newer, cache)
    return tree, calibration


def _read(tree: Tree, version: int, cache: PointCache | None) -> Calibration:
    check_keys(tree, TOP_LEVEL_KEYS + versions.NEW_SECTIONS if version > 1 else TOP_LEVEL_KEYS)
    procedure = procedure_of(tree, version)
    try:
        return _read_by(procedure, tree, version, cache)
    except Problem as problem:
        raise problem.at(label=_own_label(procedure, tree, problem.place)) from None


def procedure_of(tree: Tree, version: int = versions.FORMAT) -> Procedure:
    """A built-in one, or else the laboratory's own, from the session's copy of it and from nowhere else."""
    if version > 1 and versions.has_definition(tree):
        from sessions.file.definition.copy import read_copy

        return read_copy(tree)
    if versions.is_procedure_file(tree):
        raise Problem("definition.is_no_session")
    with at_key("procedure"):
        return built_in(values.choice(tree.get("procedure"), NAMES, "field.procedure"))


def _own_label(procedure: Procedure, tree: Tree, place: Place) -> str:
    """The catalogue would give a column or a key the name that it has in a built-in procedure."""
    if not procedure.definition:
        return ""
    part, _, key = place.key.partition(".")
    kind = keys.lookup(tree, ("tables", place.table - 1, "kind"))
    forms = [form for form in procedure.forms.values() if form.kind == kind] or procedure.forms.values()
    name = place.column or (key if part == "units" else "")
    labels = (column.label for form in forms for column in form.columns if column.key == name)
    topic = {"setup": "setting", "checks": "check", "waits": "wait"}.get(part)
    return next(labels, procedure.words.get(f"{topic}.{key}", ""))


def _read_by(procedure: Procedure, tree: Tree, version: int, cache: PointCache | None) -> Calibration:
    for key in ("trail", "signatures"):
        sections(tree, key, MAX_LOG_LINES)
    record, setup, checks, room, _ = (section(tree, key) for key in _SECTIONS)
    _check_misplaced_settings(procedure, setup, {"": tree, "environment": room}, version)
    with at_key("record"):
        dates = {key: read_key(record, key, values.date) for key in header.STRICT_DATES}
        read_key(record, "interval_months", values.count, 0, 240)
    with at_key("setup"):
        settings = _read_setup(setup, procedure, version)
    with at_key("environment"):
        conditions = _read_room(room)
    with at_key("checks"):
        answers, observations = _read_checks(checks, procedure, version)
    waits = _read_waits(section(tree, "waits"), procedure) if "waits" in tree else {}

    tables = []
    for t, table in enumerate(sections(tree, "tables", MAX_TABLES), 1):
        try:
            tables.append(read_table(table, procedure, settings, cache or {}, version))
            _check_phase(tables)
        except Problem as problem:
            raise problem.at(table=t) from None
    standards = []
    for s, entry in enumerate(sections(tree, "standards", MAX_STANDARDS), 1):
        with at_key(f"standards.{s}"):
            standards.append(read_standard(entry, procedure))
            _check_references(standards[-1], tables, procedure)
    day, rig_day = dates["date"], dates["rig_valid_until"]
    return Calibration(
        procedure,
        day,
        conditions,
        settings,
        answers,
        observations,
        tuple(standards),
        tuple(tables),
        rig_day,
        waits,
        skipped_steps=_skipped_steps(tree.get("progress"), procedure),
    )


def _check_misplaced_settings(
    procedure: Procedure, setup: Tree, others: dict[str, Tree], version: int
) -> None:
    """A setting in the wrong section would be ignored, and its default would be used."""
    for setting in procedure.settings:
        key = setting.key
        if (
            key not in setup
            and key not in _ROOM_KINDS
            and key not in TOP_LEVEL_KEYS
            and setting.kind != "text"
            and setting.since_format <= version
        ):
            for name, other in others.items():
                if key in other:
                    raise Problem("file.misplaced", key=key).at(key=f"{name}.{key}".lstrip("."))


def _check_phase(tables: list[Table]) -> None:
    """The last table must leave no doubt which as-found table belongs to which as-left one."""
    phases = [table.phase for table in tables if table.is_of_same_part(tables[-1])]
    if any(phases) and len(phases) > 1 and (len(phases) > 2 or phases.count("as-left") != 1):
        raise Problem("file.phase_twice").at(key="phase")


def _read_setup(setup: Tree, procedure: Procedure, version: int) -> Setup:
    kinds = {setting.key: setting.kind for setting in procedure.settings if setting.since_format <= version}
    check_keys(setup, kinds, even_if_present=True)
    numeric_keys = [key for key, kind in kinds.items() if kind not in ("text", "choice")]
    keys.check_rewordings(setup, kinds, numeric_keys)
    parsed: dict[str, Quantity | str | int] = {}
    for setting in procedure.settings:
        value = setup.get(setting.key, "")
        if value == "" and setting.required:
            example = ", ".join(f'"{option}"' for option in setting.choices or [setting.default])
            problem = Problem("file.required", what=setting.label, example=example)
            raise problem.at(key=setting.key)
        if value != "" or setting.default:
            with at_key(setting.key):
                parsed[setting.key] = read_setting(setting, setting.default if value == "" else value)
    return parsed


def _read_room(room: Tree) -> dict[str, Quantity]:
    check_keys(room, header.ROOM if room.keys() <= header.ROOM.keys() else [*_ROOM_KINDS, "log"])
    sections(room, "log", MAX_LOG_LINES)
    parsed = {}
    for key, kind in _ROOM_KINDS.items():
        if room.get(key, "") != "":
            limits = (0, 1) if kind == "ratio" else None
            with at_key(key):
                parsed[key] = check_limits(values.quantity(room[key], kind), limits)
    return parsed


def _read_checks(
    checks: Tree, procedure: Procedure, version: int
) -> tuple[dict[str, bool | str], dict[str, Quantity]]:
    required = [check.key for check in procedure.checks]
    set_keys = procedure.correction_checks if version > 1 else []
    check_keys(checks, [*required, *set_keys, *(observation.key for observation in procedure.observations)])
    for key in set_keys:
        read_key(checks, key, values.true_or_false)
    answers: dict[str, bool | str] = {key: value for key, value in checks.items() if isinstance(value, bool)}
    for key in required:
        if key in checks and key not in answers:
            if values.fold(values.as_text(checks[key])) != "n/a":
                raise Problem("file.check", text=values.as_text(checks[key])).at(key=key)
            answers[key] = "n/a"
    observations = {}
    for observation in procedure.observations:
        if values.fold(values.as_text(checks.get(observation.key))) == "n/a":
            answers[observation.key] = "n/a"
        elif checks.get(observation.key, "") != "":
            with at_key(observation.key):
                observations[observation.key] = values.quantity(checks[observation.key], observation.kind)
    return answers, observations


def _read_waits(waits: Tree, procedure: Procedure) -> dict[str, bool]:
    known = [step.key for step in procedure.steps if step.is_wait]
    with at_key("waits"):
        for key in waits.keys() - known:  # The answer would be lost, and a departure with it.
            raise Problem("file.choice", text=key, what=Word("field.wait"), known=known or ["-"]).at(key=key)
        return {
            key: kept for key in known if (kept := read_key(waits, key, values.true_or_false)) is not None
        }


def _skipped_steps(progress: object, procedure: Procedure) -> tuple[str, ...]:
    """A step that recurs has a key for each table or point, which begins with the step's own."""
    if not isinstance(progress, dict):
        return ()
    keys = [f"{key}_" for key, status in progress.items() if status == "skipped" or key.endswith(CUT_SHORT)]
    return tuple(step.key for step in procedure.steps if any(key.startswith(f"{step.key}_") for key in keys))


def read_standard(entry: Tree, procedure: Procedure | None = None) -> Standard:
    """A laboratory's own `procedure` may have further roles, and another kind of flow."""
    check_keys(entry, _SPELT_STANDARD_KEYS)
    roles = procedure.roles if procedure else ROLES
    role = _read_role(values.as_text(entry.get("role")).strip(), roles)
    if not (procedure and procedure.definition):
        return _read_standard_of(entry, role, roles.get(role))
    label = procedure.words.get(f"role.{role}", "")
    if roles.get(role) in STANDARDISED_KINDS:
        # The bench file states a standardised flow's range and accuracy in plain mL/min.
        with suppress(Problem):
            return _read_standard_of(entry, role, "flow")._replace(own_role_label=label)
    return _read_standard_of(entry, role, roles.get(role))._replace(own_role_label=label)


def _read_standard_of(entry: Tree, role: str, kind: QuantityKind | None) -> Standard:
    span = read_key(entry, "range", values.span, kind)
    try:
        accuracy = values.accuracy(entry, kind)
        if accuracy and accuracy.depends_on("span") and span is None:
            raise Problem("file.no_span")
    except Problem as problem:
        raise problem.at(key=next(form for form in values.ACCURACY_FORMS if form in entry)) from None
    valid_until = read_key(entry, "valid_until", values.date)
    texts: Tree = {key: values.as_text(entry[key]) for key in (*_STANDARD_TEXTS, "issuer") if key in entry}
    standard = Standard(role, valid_until=valid_until, span=span, accuracy=accuracy, **texts)
    if isinstance(table := entry.get("correction"), dict) and table:
        return standard._replace(correction=_read_correction(table, kind), has_correction=True)
    return standard


def _read_correction(table: Tree, kind: QuantityKind | None) -> Correction | None:
    """Release 1.0 accepted any table here, so a faulty one gives a finding, and not a refusal."""
    with suppress(Problem):
        correction = Correction.from_rows(
            values.unit_named(table.get("unit"), kind).name, table.get("points")
        )
        return None if correction.holds_true_values else correction
    return None


def _read_role(text: str, roles: Collection[str]) -> str:
    """An unknown role is allowed. Such a standard is listed, but has no part in the budget."""
    if (role := values.fold(text)) in roles:
        return role
    with at_key("role"):
        if meant := keys.nearest(text, roles):
            raise Problem("file.misspelt", key=text, meant=meant)
        return text or values.choice(text, list(roles), "field.role")


def _check_references(standard: Standard, tables: list[Table], procedure: Procedure) -> None:
    """A standard that names a misspelt table or column would never be used, and nobody would notice."""
    if standard.table:
        names = sorted(({slot.name for slot in procedure.slots} | {table.name for table in tables}) - {""})
        if standard.table not in names:
            raise Problem("file.no_such_table", text=standard.table, known=names or ["-"]).at(key="table")
    if standard.column:
        known = [column.key for form in procedure.forms.values() for column in form.columns]
        if standard.column not in known:
            problem = Problem("file.choice", text=standard.column, what=Word("field.column"), known=known)
            raise problem.at(key="column")
