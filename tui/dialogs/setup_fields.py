"""The fields for a procedure's settings and tables, shared by the New form and an open session."""

from collections.abc import Iterable

from calc.model.calibration import Calibration
from calc.model.form import Form
from calc.model.procedure import Observation, Preset, Setting, TableSlot
from calc.quantities import units
from calc.shapes import shape_of
from sessions.editing.new import TableChoice, is_range_needed
from sessions.file import values
from sessions.file.setting_reader import read_setting
from sessions.text.names import span_text
from sessions.words import has_text, say
from tui.widgets.fields import Field

# The unit of a number that is typed into an empty field.
_UNITS = {"ratio": "%", "volume": "mL", "temperature": "degC", "pressure": "MPa", "density": "kg/m^3"}


def parse_quantity(text: str, kind: units.QuantityKind) -> str:
    """A typed quantity as the file holds it."""
    return values.quantity_text(values.quantity(text, kind))


def parse_setting(setting: Setting, text: str) -> object:
    """A typed setting as the file holds it."""
    value = read_setting(setting, text)
    return values.quantity_text(value) if isinstance(value, tuple) else value


def _hint(key: str) -> str:
    return say(f"form.{key}") if has_text(f"form.{key}") else ""


def setting_field(setting: Setting, value: str) -> Field:
    key = setting.key
    choices = {option: say(setting.label_of(option)) for option in setting.choices}
    field = Field(key, say(setting.label), value, choices or None, "" if setting.words else _hint(key))
    if setting.kind in ("text", "choice", "count", "number"):
        return field
    return field._replace(unit=units.unit_label(setting.unit or _UNITS.get(setting.kind, "")))


def observation_field(calibration: Calibration, observation: Observation, value: str) -> Field:
    limit, key = calibration.limit_of(observation), observation.key
    unit = limit.unit.label if limit else observation.unit
    name, hint = say(calibration.procedure.word(f"check.{key}")), "" if unit else say("form.with_unit")
    return Field(key, name, value, hint=_hint(key) or hint, unit=unit)


def preset_field(preset: Preset, value: str) -> Field:
    choices = {name: say(f"setting.{preset.key}.{name}") for name in (*preset.options, "measured")}
    return Field(f"preset.{preset.key}", say(f"setting.{preset.key}"), value, choices, _hint(preset.key))


def parse_class(form: Form, text: str) -> str:
    return str(values.accuracy_class(text, form.tolerance.all_classes))


def class_field(key: str, value: str, classes: Iterable[str]) -> Field:
    choices = {name: name or "-" for name in classes}
    return Field(key, say("field.class"), value, choices, say("form.class"), accepts_other=True)


def table_fields(slot: TableSlot, prefix: str = "") -> list[Field]:
    form, fields = slot.form, []
    classes = form.tolerance.classes
    if form.has_limits and len(classes) > 1:
        fields.append(class_field(f"{prefix}class", classes[0], classes))
    elif not classes and (form.tolerance.uses_class or "class" in form.model.needs):
        fields.append(Field(f"{prefix}class", say("field.class"), hint=say("definition.class_hint")))
    usual = values.span(slot.span, None)
    span = Field(
        f"{prefix}range", say("field.range"), span_text(usual), hint=say("form.range"), unit=usual.unit.label
    )
    fields.append(
        span if is_range_needed(form) else span._replace(value="", hint=say("form.flow_range"), unit="")
    )
    if "division" in shape_of(form).table_keys:
        fields.append(Field(f"{prefix}division", say("field.division"), hint=say("form.division")))
    return fields


def table_choice(slot: TableSlot, answers: dict[str, str], prefix: str = "") -> TableChoice:
    """Read the answers to `table_fields`."""
    return TableChoice(slot, *(answers.get(prefix + key, "") for key in ("class", "range", "division")))
