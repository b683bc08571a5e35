"""One kind of table on the paper record: its columns, its formulas and its limits."""

from collections.abc import Callable, Collection, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from calc.formulas.formula import RELATIVE_U, RELATIVE_U_OF_SPAN, Formula, Output
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import QuantityKind, Unit

if TYPE_CHECKING:
    from calc.model.own import Influence
    from calc.physics.gas import GasState

Setup = Mapping[str, Quantity | str | int]  # the session's settings, with the defaults filled in
SettingValue = tuple[str, str]  # such as ("method", "gravimetric")
ShapeName = Literal["repeated", "up-down", "cycles", "curve"]
SHARED_GROUP = "conditions"  # In a table of cycles, its columns serve both directions.
GROWING_KINDS = ("mass", "volume", "time")  # They grow with the length of a run, which may differ on purpose.


def applies(when: SettingValue | None, setup: Mapping[str, object]) -> bool:
    return when is None or setup.get(when[0]) == when[1]


class Column(NamedTuple):
    key: str
    kind: QuantityKind
    unit: str = ""  # for a new table; with "", it follows the table's range
    symbol: str = ""  # in the formulas
    group: str = ""  # the heading above it on the paper form
    signed: bool = False  # Zero and negative readings are possible.
    floor: float = 0.0  # In SI. Unless the column is signed, a reading must lie above this.
    plausible: tuple[float, float] | None = None  # In SI. A reading outside this is questioned.
    optional: bool = False  # It is in use only if the table gives it a unit.
    required: bool = True  # A run is not complete without it.
    replaced_by: tuple[str, ...] = ()  # It may stay empty if all of these columns are filled.
    feed: str = ""  # the bench's name for the instrument that reads it; may hold {table}
    word: str = ""  # its name in the catalogue of words, if that is not its key
    least_seconds: int = 0  # The column is the time of a fill, which may not be shorter than this.
    by_difference: bool = False  # It is the reading after a fill, less the reading before it.
    is_absolute: bool = False  # It is an absolute pressure, whatever the session says of the others.
    conditions: "GasState | None" = None  # what a standardised flow refers to
    own_label: str = ""  # from `own_word`

    @property
    def label(self) -> str:
        return self.own_label or f"column.{self.word or self.key}"


class Constant(NamedTuple):
    """A symbol that has one value for the whole session."""

    symbol: str
    source: str | Quantity  # a key of the file, such as "setup.air_density", or a fixed value
    when: SettingValue | None = None  # It applies only with this setting, and the session must then have it.
    optional: bool = False  # Where it is zero or does not apply, its terms are left out of the formulas.
    before_adjustment: bool = False  # An adjustment changes it, so an as-left table does not have it.
    needed_as: str = ""  # Without it no run has a result. This is its name in the catalogue of words.

    @property
    def key(self) -> str:
        """Its name among the model's inputs. A setting keeps its own."""
        is_setting = isinstance(self.source, str) and self.source.startswith("setup.")
        return str(self.source).removeprefix("setup.") if is_setting else self.symbol


class Measured(NamedTuple):
    """An input of the model, and the role of the standard that gives it a Type B term."""

    input: str
    role: str  # a key of `Procedure.roles`
    when: SettingValue | None = None
    reading: str = ""  # the symbol of what the standard read, if that is not the input itself
    may_show: tuple[str, ...] = ()  # Symbols. The standard's range must cover one of them.
    optional: bool = False  # If no such standard is listed, U stands without the term, and a note says so.
    assumed: tuple[float, ...] = ()  # In SI. These values of a constant are conventions, and not readings.
    unless: str = ""  # The input counts only in runs where this column is computed from it, and not typed.

    @property
    def reading_key(self) -> str:
        return self.reading or self.input


class Scatter(NamedTuple):
    """A way to estimate the device's own term of the budget. Of those that can be had, the largest counts."""

    source: Literal["repeatability", "reading"]
    u: str  # an expression
    freedom: Callable[[int], float] | None = None  # from the number of readings; None makes it Type B
    count_symbol: str = "n"  # the symbol of that number
    steps: tuple[Formula, ...] = ()  # formulas that only `u` needs


class Model(NamedTuple):
    """The measurement model. Of the run's outputs, and of the point's, one has the key "value".

    Beside the symbols of the columns and the constants, a formula may use `nominal`, `span`,
    `accuracy_class`, and those that the table's shape supplies. A table's formula may also use
    `U_max`, the largest U of its points.
    """

    run: tuple[Formula, ...]
    point: tuple[Formula, ...]
    scatter: tuple[Scatter, ...]
    measured: tuple[Measured, ...]
    # An expression: the result as a ratio, such as 1 + E. A relative component is a share of it. With "",
    # that is a share of the indication, and slips are sought among the results themselves.
    relative_base: str
    indication: str  # The key of the input that the device shows. With "", the result itself serves.
    reference: str  # A point's symbol for the true value: what "% of reading" in an MPE or a CMC is of.
    component_input: str = ""  # A run's symbol. A component in a unit acts on it, and not on the indication.
    table: tuple[Formula, ...] = ()
    worst: tuple[Output, ...] = ()  # the summary's outputs that are the worst point's
    constants: tuple[Constant, ...] = ()
    relative_u_denominator: str = ""  # A symbol. U is also given as a percentage of it.
    notation: Mapping[str, str] = {}  # the symbols that the working prints otherwise than they are typed
    influences: "tuple[Influence, ...]" = ()
    needs: tuple[str, ...] = ()  # Of a table's "class" and "range", those without which no run has a result.
    per_indication: str = ""  # An expression: the result's sensitivity to the indication, if it is constant.
    is_of_range: bool = True  # The reference is of the range's kind, so an MPE or a CMC may have its unit.


class Correctable(NamedTuple):
    """The limits assume that a correction is set in the device. Until it is, its plain error counts too."""

    error: str  # the key of the point's output that holds that error
    check: str  # the key of [checks] which says that the correction was set
    set_as: tuple[str, ...]  # Keys of the summary. The first that has a figure is what is set in the device.


class Tolerance(NamedTuple):
    classes: tuple[str, ...]  # The first is preselected.
    limits: Mapping[str, str]  # An expression for each limited output of a point. The error stands first.
    mpe: str = "accuracy_class / 100"
    other_classes: tuple[str, ...] = ()  # They are offered too, though outside the specification's scope.
    correctable: Correctable | None = None
    # Where the limits differ from point to point: which of a table's "class" and "range" they need.
    by_point: tuple[str, ...] | None = None
    uses_class: bool = True

    def lists(self, accuracy_class: Decimal | None) -> bool:
        """A procedure that names no classes takes any."""
        return not self.classes or str(accuracy_class) in self.classes

    @property
    def all_classes(self) -> tuple[str, ...]:
        return self.classes + self.other_classes


class Sampling(NamedTuple):
    """The points and the runs that the specification asks for."""

    default_points: Callable[[Span, Setup, str], list[Decimal]]  # The last argument is the table's name.
    least_points: int = 3
    runs: int = 3  # offered at a new point
    least_runs: int = 3
    least_runs_at_lowest: int | None = None  # where the lowest of several points may have fewer
    # Where the specification fixes the points: whether these, in the span's unit, are where it wants them.
    is_placed: Callable[[Sequence[float], Span, Setup, str], bool] | None = None
    # From the same arguments: the key of a setting without which that is in doubt, or "".
    setting_needed: Callable[[Sequence[float], Span, Setup, str], str] = lambda *_: ""


class Requirement(NamedTuple):
    """The most that a standard's MPE, or its U at k = 2, may be."""

    role: str
    limit: Callable[[Decimal | None], Quantity | None]  # from the device's class
    relative_to: Literal["", "reading", "span"] = ""  # for a percentage; the span is the standard's own


class _Form(NamedTuple):
    kind: str
    shape: ShapeName
    nominal: Column
    columns: tuple[Column, ...]
    model: Model
    tolerance: Tolerance
    sampling: Sampling
    default_name: str = ""  # of a table that states none
    result_units: tuple[Column, ...] = ()  # keys of [tables.units] that serve results alone
    select_columns: Callable[[Setup, Collection[str]], tuple[Column, ...]] | None = None
    components: tuple[tuple[str, str, str], ...] = ()  # prefilled in a new table: (word, "mpe" or "u", size)
    scope: Span | None = None  # of the specification
    requirements: tuple[Requirement, ...] = ()
    typical_scatter: float = 0.0  # the largest relative σ of a sound device, if it is not half the MPE
    certifies_uc: bool = False  # Its certificate also gives each point's Type A term and uc.
    clauses: Mapping[str, str] = {}  # by a finding's code, a summary's key, or "budget"
    range_key: str = "nominal"  # the column whose kind of quantity the table's range has
    is_error: bool = True  # With False, the value is a measured quantity or a factor, as a curve's always is.
    units: Mapping[str, Unit] = {}  # of the outputs and inputs that follow no column
    digits_key: str = ""  # An output that states no digits is in this column's unit, and has the readings'.
    own_label: str = ""  # from `own_word`
    measurand: str = ""  # Versions of a laboratory's procedure that agree in this can be compared.


class Form(_Form):
    """A form is equal only to itself, so no cache can confuse two procedures that share a name or a kind."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    @property
    def label(self) -> str:
        return self.own_label or f"table.{self.kind}"

    @property
    def direction_errors(self) -> list[Output]:
        """The errors going up and coming down, where each must keep to the error's own limit."""
        limits = self.tolerance.limits
        return [each for each in self.point_outputs if each.is_signed and limits.get(each.key) == "MPE"]

    def is_signed(self, output: Output) -> bool:
        """Whether the output's limit holds on either side of zero."""
        return output.is_signed or output.key == self.error_key

    @cached_property
    def run_outputs(self) -> tuple[Output, ...]:
        return _outputs(self.model.run)

    @cached_property
    def point_outputs(self) -> tuple[Output, ...]:
        return _outputs(self.model.point)

    @cached_property
    def summary_outputs(self) -> tuple[Output, ...]:
        return _outputs(self.model.table) + self.model.worst

    def output_of_summary(self, key: str) -> Output:
        return next(output for output in self.summary_outputs if output.key == key)

    @property
    def relative_u(self) -> Output:
        return RELATIVE_U_OF_SPAN if self.model.relative_u_denominator == "span" else RELATIVE_U

    @property
    def reference_output(self) -> Output | None:
        """The point's figure that says at what true value it was really run, if its nominal does not."""
        shown = (each.shown_as for each in self.model.point if each.symbol == self.model.reference)
        return next((each for each in shown if isinstance(each, Output) and each.key != "value"), None)

    @property
    def has_limits(self) -> bool:
        return bool(self.tolerance.limits)

    @property
    def error_key(self) -> str:
        """Of the point's output that is held against the MPE."""
        return next(iter(self.tolerance.limits), "value")

    def columns_in_use(self, setup: Setup, with_unit: Collection[str]) -> tuple[Column, ...]:
        """`with_unit` holds the keys of the columns to which the table gives a unit."""
        if self.select_columns:
            return self.select_columns(setup, with_unit)
        return tuple(column for column in self.columns if not column.optional or column.key in with_unit)

    def measured(self, setup: Setup) -> list[Measured]:
        """The inputs without whose standards there is no U."""
        return [each for each in self.model.measured if not each.optional and applies(each.when, setup)]


def _outputs(formulas: tuple[Formula, ...]) -> tuple[Output, ...]:
    """Each once, though it may have two formulas."""
    return tuple(dict.fromkeys(each.shown_as for each in formulas if isinstance(each.shown_as, Output)))
