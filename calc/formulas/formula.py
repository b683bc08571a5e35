"""A formula as a procedure states it: its text, its clause, and how its result is shown."""

from typing import NamedTuple


class Output(NamedTuple):
    """A result that screens, documents and the JSON show."""

    key: str
    word: str  # its name in the catalogue of words
    unit: str = "%"  # "%", "", a key of `Form.units`, or of the column or setting whose unit it takes
    places: int | None = None  # decimals; with neither this nor `significant`, as many as were typed
    significant: int | None = None
    rounded_to_u: bool = False  # to the last place of U, where there is a U
    worst_of: str = ""  # In a summary: it is the points' figure of this key that is largest in magnitude.
    record_only: bool = False  # The checker needs it, but the certificate leaves it out.
    depends_on_table: bool = False  # It belongs to a point, but changes with the other points.
    is_expanded_u: bool = False  # It is rounded as the session rounds U.
    is_temperature: bool = False  # It is not a difference, so 293.15 K is shown as 20 °C.
    is_signed: bool = False  # Like the error's, its limit holds on either side of zero.
    more_places: int = 0  # than were typed, as for a mean
    own_label: str = ""  # from `own_word`

    @property
    def label(self) -> str:
        return self.own_label or f"output.{self.word}"


# Every point with a budget has these figures, and a summary has the largest of the last two.
COMBINED_U, EXPANDED_U, RELATIVE_U = (Output(key, key, worst_of=key) for key in ("uc", "U", "U_relative"))
RELATIVE_U_OF_SPAN = RELATIVE_U._replace(word="U_of_span")


class Intermediate(NamedTuple):
    """A figure on the way to a result. Only the working shows it."""

    label: str  # its key in the catalogue of words
    unit: str = ""  # as in `Output`
    significant: int = 6
    is_temperature: bool = False


class Formula(NamedTuple):
    """`Formula("E_ij = (q - q_s) / q_s", "7.2 (1)", Output("value", "error"))`

    Every symbol is in SI: a temperature is in kelvin, and a relative error is a fraction.
    """

    text: str
    clause: str = ""  # "7.2.3 (10)" is formula 10 in clause 7.2.3
    shown_as: Output | Intermediate | None = None  # With None, the working writes it out where it is used.
    over: str = "runs"  # the series that its `sum`, `max`, `min` or `worst` goes over
    positive: bool = False  # Readings that make it zero or negative are impossible.

    @property
    def symbol(self) -> str:
        return self.text.partition("=")[0].strip()

    @property
    def expression(self) -> str:
        return self.text.partition("=")[2].strip()
