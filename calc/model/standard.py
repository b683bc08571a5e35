"""The standards that a calibration uses, and their stated accuracies."""

import datetime
from decimal import Decimal
from typing import Literal, NamedTuple

from calc.model.correction import Correction
from calc.problem import Word
from calc.quantities.quantity import Quantity, Span
from calc.quantities.units import QuantityKind

Role = Literal[
    "flow", "manometer", "barometer", "thermometer", "hygrometer", "balance", "hydrometer", "measure", "timer"
]
# What a standard of each role measures.
ROLES: dict[str, QuantityKind] = {
    "flow": "flow",
    "manometer": "pressure",
    "barometer": "pressure",
    "thermometer": "temperature",
    "hygrometer": "ratio",
    "balance": "mass",
    "hydrometer": "density",
    "measure": "volume",
    "timer": "time",
}
AccuracyKind = Literal["mpe", "U", "u"]


class AccuracyPart(NamedTuple):
    size: Quantity
    of: Literal["", "reading", "span"] = ""  # what a percentage is of; with "", the size stands as it is

    def base(self, reading: float, span: Span | None) -> float:
        """What the size is multiplied by, in SI."""
        if not self.of:
            return 1.0
        return span.width if self.of == "span" and span else abs(reading)


class Accuracy(NamedTuple):
    """An MPE, a certificate's U with its k, or a standard uncertainty u. Its size is the sum of its parts."""

    kind: AccuracyKind
    parts: tuple[AccuracyPart, ...]
    k: Decimal | None = None

    def size_at(self, reading: float, span: Span | None) -> float:
        """In SI."""
        return sum([part.size.difference * part.base(reading, span) for part in self.parts])

    def depends_on(self, base: Literal["reading", "span"]) -> bool:
        return any(part.of == base for part in self.parts)

    @property
    def is_relative(self) -> bool:
        """Whether all of it is a percentage of the reading."""
        return all(part.of == "reading" for part in self.parts)

    @property
    def is_zero(self) -> bool:
        return not any(part.size.value for part in self.parts)

    @property
    def size_text(self) -> str:
        texts = [f"{part.size}FS" if part.of == "span" else str(part.size) for part in self.parts]
        return texts[0] if len(texts) == 1 else f"({' + '.join(texts)})"

    def __str__(self) -> str:
        size = self.size_text
        return {"mpe": f"MPE ±{size}", "U": f"U = {size} (k = {self.k})", "u": f"u = {size}"}[self.kind]


class Standard(NamedTuple):
    role: str  # A `Role`, or any other text for equipment that is listed but enters no budget.
    name: str = ""
    model: str = ""
    serial: str = ""
    certificate: str = ""
    valid_until: datetime.date | None = None
    span: Span | None = None
    accuracy: Accuracy | None = None
    table: str = ""  # It serves only the table of this name.
    column: str = ""  # It serves only this column.
    id: str = ""  # what a captured reading calls it
    origin: str = ""  # With "clock" or "derived" it is no instrument, and never serves a typed reading.
    correction: Correction | None = None
    has_correction: bool = False  # It may have a table that cannot be used, and then `correction` is None.
    issuer: str = ""  # the institute that issued its certificate
    own_role_label: str = ""  # from `own_word`, for a role that its procedure names

    @property
    def role_label(self) -> str:
        """A `Word`, or else the user's own text."""
        if self.own_role_label or self.role in ROLES:
            return Word(self.own_role_label or f"role.{self.role}")
        return self.role

    @property
    def label(self) -> str:
        """Its name in a sentence."""
        return self.name or self.role_label

    def covers(self, si: float) -> bool:
        return self.span is None or self.span.covers(si)


class Component(NamedTuple):
    """A term of the budget that the laboratory adds."""

    name: str
    accuracy: Accuracy


class Capability(NamedTuple):
    """The laboratory's calibration and measurement capability (CMC): the least U that it may report."""

    expanded: Accuracy
    span: Span | None = None  # where it holds; with None, everywhere
