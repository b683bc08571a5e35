"""Find a field by either of its names, and note what a form has used."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from jinja2 import StrictUndefined

from calc.model.procedure import Procedure
from calc.problem import Problem
from sessions.documents.forms.fields.names import Name, names_in
from sessions.documents.forms.fields.values import Absent, Data, Foreign
from sessions.file.keys import nearest

# These keys of a group's values are no fields.
OWN_NAMES = "_names"  # the key for each name that its procedure gives to a reading or a figure
INDEX = "_index"  # of a standard; of a point, after its table's; or of a run, after both

_NO_RESULT = ("number", "nominal")  # A point's results are not on a form that has only these.


class Usage:
    """What a form asked for while it was filled."""

    def __init__(self, procedure: Procedure | None = None) -> None:
        self.items: dict[str, set[tuple[int, ...]]] = defaultdict(set)  # their indices, by their group
        self.fields: set[tuple[str, str]] = set()  # each with its group
        self.foreign: list[str] = []  # printed fields that only other procedures have
        self.procedure = procedure  # A laboratory's own has fields that no other has.


def unknown_field(name: str, known: Collection[str]) -> Problem:
    known = [each for each in known if each.isascii() == name.isascii() and not each.startswith("_")]
    if meant := nearest(name, known) or next(iter(get_close_matches(name, known, 1)), None):
        return Problem("forms.misspelt", name=name, meant=meant)
    return Problem("forms.unknown_field", name=name)


class Unknown(StrictUndefined):
    """A name that is no field. A form may ask whether it is defined. Any other use of it is refused."""

    __slots__ = ()

    def __init__(
        self, hint: object = None, obj: object = None, name: object = None, exc: object = None
    ) -> None:
        known = obj.names if isinstance(obj, Fields) else names_in("form") if obj is None else ()
        refusal: Any = lambda message: unknown_field(str(name), known)  # noqa: E731
        super().__init__(name=str(name), exc=refusal)


class Fields(Mapping[str, object]):
    """One group of fields, such as a point. A form can read it, and nothing else of the program."""

    def __init__(self, group: str, data: Data, usage: Usage) -> None:
        self._group, self._data, self._usage = group, data, usage

    @property
    def names(self) -> list[str]:
        return [*names_in(self._group, self._usage.procedure), *self]

    def __iter__(self) -> Iterator[str]:
        return (key for key in self._data if not key.startswith("_"))

    def __len__(self) -> int:
        return len(list(iter(self)))

    def __str__(self) -> str:
        raise Problem("forms.is_group")

    __repr__ = __str__  # A list of groups that is made into text would show it.

    def __getitem__(self, asked: str) -> object:
        name = names_in(self._group, self._usage.procedure).get(asked, Name(asked, ""))
        if name.inside:
            return Fields(name.inside, self._data[name.inside], self._usage)[asked]
        own = self._data.get(OWN_NAMES, {})
        if name.by_procedure and asked not in own:
            return Foreign(name=asked)
        key = own[asked] if name.by_procedure else name.key
        if key.startswith("_") or not (name.chinese or key in self._data):
            raise KeyError(asked)
        self._usage.fields.add((self._group, key))
        if INDEX in self._data and key not in _NO_RESULT:
            self._usage.items[self._group].add(self._data[INDEX])
        return self._wrapped(name, self._data.get(key))

    def _wrapped(self, name: Name, value: Any) -> object:
        if value is None:
            return Absent()
        if name.is_list:
            return [Fields(name.group, item, self._usage) for item in value]
        return Fields(name.group, value, self._usage) if name.group else value
