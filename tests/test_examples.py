"""The example sessions against results computed independently with GTC."""

import json

import pytest

from calc.evaluate import evaluate
from sessions.report import as_data
from sessions.session import load
from tests.expected import assert_matches, expected
from tests.paths import EXAMPLES, ROOT


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_example_matches_its_expected_results(path):
    data = as_data(evaluate(load(path).calibration))
    assert_matches(json.loads(json.dumps(data, allow_nan=False)), expected(path.stem))


def test_a_session_edited_in_notepad_computes_as_it_is():
    session = load(ROOT / "tests" / "inputs" / "notepad-gbk.toml")
    assert session.text("record", "laboratory") == "示例计量实验室"
    assert_matches(as_data(evaluate(session.calibration)), expected("plunger-pump"))
