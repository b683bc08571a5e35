"""How a procedure is described. The grid, the reader, the importer and the documents all work from this."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Literal, NamedTuple, get_args

from calc.model.form import Form, SettingValue, Setup, applies
from calc.model.limits import DecisionRule
from calc.model.standard import ROLES
from calc.model.uncertainty import CoverageRule
from calc.problem import Word
from calc.quantities.quantity import Quantity
from calc.quantities.units import QuantityKind

if TYPE_CHECKING:
    from calc.model.own import Definition


class Setting(NamedTuple):
    """A key of [setup]."""

    key: str
    kind: QuantityKind | Literal["text", "choice", "count", "number"]
    choices: tuple[str, ...] = ()
    default: str | None = None
    required: bool = False  # A file must state it, and `default` only prefills a new session.
    asked: bool = False  # It is asked for when a session is made.
    when: SettingValue | None = None  # It applies only while another setting has this value.
    limits: tuple[float, float] | None = None  # In SI, and inclusive. Without them it must be above zero.
    difference: bool = False  # It is a change, so that 0.5 °C is 0.5 K.
    uncertainty_of: str = ""  # It is the standard uncertainty of this input of the model.
    on_form: bool = False  # The specification's forms have a field for it, which is printed even if empty.
    observed: bool = False  # It is read during one calibration, so the next device must not inherit it.
    of_model: bool = False  # It describes the kind of device, and not how the bench is run.
    of_device: bool = False  # Devices of one model may differ in it, so it is pointed out when inherited.
    since_format: int = 1  # A later setting is stored only if it is chosen, so that the format can stay 1.
    unit: str = ""  # of a number that is typed without one, if not the usual one of its kind
    words: Mapping[str, Word] = {}  # Its own: its name under "", and each choice's under that choice.

    @property
    def label(self) -> Word:
        return self.words.get("") or Word(f"setting.{self.key}")

    def label_of(self, choice: object) -> Word:
        return self.words.get(str(choice)) or Word(f"setting.{self.key}.{choice}")


class Preset(NamedTuple):
    """One plain question that answers several settings."""

    key: str
    options: Mapping[str, Mapping[str, Quantity]]  # The first is preselected.


class Check(NamedTuple):
    key: str
    skippable: bool = False  # "n/a" is an ordinary answer.


class Observation(NamedTuple):
    """A value that is measured in a check, and its limits."""

    key: str
    kind: QuantityKind
    limit: Callable[[Setup, Decimal | None], Quantity | None]  # from the settings and the device's class
    strict: bool = False  # The specification says "less than".
    floor: Callable[[Setup], Quantity | None] = lambda setup: None  # The value must lie above this.
    check: str = ""  # This check fails if the value does.
    proves_check: bool = False  # A good value also passes the check.
    required: bool = False  # The specification asks for the value itself, unless its check does not apply.
    unit: str = ""  # the usual one, for as long as its limit is not known


class Step(NamedTuple):
    """One action of the guided procedure."""

    key: str
    # Before the readings, at each point, at the turn from going up to coming down, or after the readings.
    when: Literal["before", "point", "turn", "after"] = "before"
    seconds: int = 0
    kind: str = ""  # It applies only to tables of this kind.
    check: str = ""  # the check that it answers
    observation: str = ""  # what is measured meanwhile
    feed: str = ""  # the instrument that measures it
    quantities: Callable[[Setup], Mapping[str, Quantity | None]] = lambda setup: {}  # for its sentence
    is_untimed_wait: bool = False  # It is a wait, but too long for the guide to time.

    @property
    def is_wait(self) -> bool:
        """A timed measurement is no wait: its value or its check answers for it."""
        return self.is_untimed_wait or (self.seconds > 0 and not self.check and not self.observation)


class TableSlot(NamedTuple):
    """A table that a new session has, or may have."""

    form: Form
    span: str  # the range that is offered
    name: str = ""
    optional: bool = False


ROOM_UNITS = {"temperature": "degC", "humidity": "%", "pressure": "kPa"}
ROOM_ROLES = {"temperature": "thermometer", "humidity": "hygrometer", "pressure": "barometer"}


class RoomLimits(NamedTuple):
    """In `ROOM_UNITS`. None where the specification sets no limit."""

    temperature: tuple[float, float] | None
    humidity: tuple[float, float] | None
    pressure: tuple[float, float] | None = (86, 106)
    swing: float | None = None  # of the room's temperature over the session
    drift: float | None = None  # of the medium's temperature
    drift_strict: bool = False  # The specification says "less than".


COMMON_SETTINGS = (
    Setting("decision_rule", "choice", get_args(DecisionRule), "none"),
    Setting("u_digits", "choice", ("2", "1"), "2"),
    Setting("u_rounding", "choice", ("even", "up"), "even"),
    Setting("coverage", "choice", get_args(CoverageRule), "k2", since_format=2),
    Setting("resolution_rule", "choice", ("larger", "both"), "larger", since_format=2),
)


class Procedure(NamedTuple):
    name: str
    slots: tuple[TableSlot, ...]
    room: RoomLimits
    months: int  # to the next calibration
    own_settings: tuple[Setting, ...]
    checks: tuple[Check, ...]
    observations: tuple[Observation, ...] = ()
    presets: tuple[Preset, ...] = ()
    steps: tuple[Step, ...] = ()
    clauses: Mapping[str, str] = {}  # of the specification, by a finding's code or a check's key
    record_fields: tuple[str, ...] = ()  # Optional keys of [record]. Its paper form has them even if empty.
    roles: Mapping[str, QuantityKind] = ROLES  # what a standard of each role measures
    words: Mapping[str, Word] = {}  # Its own, by the key that a built-in procedure's would have.
    definition: "Definition | None" = None

    def word(self, key: str) -> Word:
        """The catalogue's key for something that a procedure may name itself, such as "check.appearance"."""
        return self.words.get(key) or Word(key)

    @property
    def id(self) -> str:
        """What the settings and the archive know it by."""
        return self.definition.id if self.definition else self.name

    @property
    def title(self) -> Word:
        return self.word(f"procedure.{self.name}")

    @property
    def device(self) -> Word:
        return self.word(f"procedure.{self.name}.device")

    @property
    def basis(self) -> Word:
        """The name of its specification."""
        return self.word(f"procedure.{self.name}.basis")

    @property
    def settings(self) -> tuple[Setting, ...]:
        return self.own_settings + COMMON_SETTINGS

    @property
    def forms(self) -> dict[str, Form]:
        return {slot.form.kind: slot.form for slot in self.slots}

    @property
    def correction_checks(self) -> list[str]:
        """The keys of [checks] which say that a correction was set in the device."""
        return [each.check for slot in self.slots if (each := slot.form.tolerance.correctable)]

    def settings_in_use(self, setup: Mapping[str, object]) -> list[Setting]:
        return [setting for setting in self.settings if applies(setting.when, setup)]
