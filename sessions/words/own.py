"""The words of a laboratory's own procedure. Each key carries its texts: see `calc.problem.own_word`."""

from calc.problem import OWN_SEPARATOR


class _CarriedWords(dict[str, tuple[str, str]]):
    """It stores nothing. A key may end in ".short", like a column's."""

    def __missing__(self, name: str) -> tuple[str, str]:
        match name.split(OWN_SEPARATOR):
            case [english, chinese, _, _, ""]:
                return english, chinese
            case [_, _, english, chinese, ".short"] if english:
                return english, chinese
        raise KeyError(name)

    def __contains__(self, name: object) -> bool:
        try:
            return bool(self[str(name)])
        except KeyError:
            return False


WORDS = _CarriedWords()
