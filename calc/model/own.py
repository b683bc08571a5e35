"""What only a laboratory's own procedure has. The built-in ones start sooner without loading this."""

from typing import NamedTuple

from calc.model.standard import Accuracy
from calc.quantities.units import QuantityKind


class Definition(NamedTuple):
    """The file that a laboratory's own procedure was read from."""

    text: str
    version: str  # as the file states it, or ""
    fingerprint: str  # It changes with any change of the text.
    id: str  # its name, with ".toml" added if a built-in procedure has that name too


class Influence(NamedTuple):
    """A term that the procedure itself adds to every budget, such as the tolerance of a coefficient."""

    symbol: str  # what it acts on
    label: str  # its name in the catalogue of words
    accuracy: Accuracy
    kind: QuantityKind  # of the symbol
    freedom: float | None = None  # With degrees of freedom, it is a Type A term from earlier readings.
