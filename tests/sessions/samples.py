"""The example sessions, and slips made in them."""

from calc.problem import Problem
from sessions.session import loads
from sessions.words import explain
from tests.paths import EXAMPLES

NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


def text_of(name="plunger-pump", *changes):
    """An example with the first of each `old` replaced by its `new`: (old, new), (old, new)…"""
    text = (EXAMPLES / f"{name}.toml").read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def write(path, name="plunger-pump", *changes):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text_of(name, *changes), encoding="utf-8")
    return path


def alter(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text, old
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def refusal(text):
    """What the reader says, in English, having said it in Chinese too."""
    try:
        loads(text)
    except Problem as problem:
        assert explain(problem, "zh") != explain(problem, "en")
        return explain(problem, "en")
    raise AssertionError("it was read")


def exactly(tree):
    """For comparing: 20.0 is not 20.00 and 1 is not true, but keys have no order."""
    if isinstance(tree, dict):
        return {key: exactly(value) for key, value in tree.items()}
    if isinstance(tree, list):
        return [exactly(item) for item in tree]
    return type(tree).__name__, str(tree)
