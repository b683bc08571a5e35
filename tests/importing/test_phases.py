"""Importing into a session that has an as-found and an as-left table."""

import pytest

from sessions.editing.edits import Insert, Put, apply
from sessions.session import load, to_bytes

HEAD = "nominal (mL/min),meter flow,standard flow"
FIRST, SECOND = f"{HEAD}\n250,270,250\n", f"{HEAD}\n250,251,250\n"


def adjusted(bench, t=0):
    session = load(bench.session)
    left = session.tree["tables"][t] | {"phase": "as-left"}
    edits = [Put(("tables", t, "phase"), "as-found"), Insert(("tables", t + 1), left)]
    bench.session.write_bytes(to_bytes(apply(session, edits)[0]))
    return bench


@pytest.mark.parametrize(
    ("table", "t"),
    [("", 1), ("flow", 1), ("as-left", 1), ("as-found", 0), ("调整前", 0), ("1", 0), ("flow:as-found", 0)],
)
def test_readings_go_to_the_as_left_table_unless_told_otherwise(prover, table, t):
    adjusted(prover).takes(SECOND, "--table", table)
    assert (prover.readings(t), prover.readings(1 - t)) == ({"250": ["251 250"]}, {})


@pytest.mark.parametrize(("before", "after"), [("As found", "As left"), ("调整前", "调整后")])
def test_titles_send_each_set_to_its_table_and_two_sets_are_never_pooled(prover, before, after):
    both = f"{before}\n{FIRST}\n{after}\n{SECOND}"
    for prepare in (adjusted, lambda bench: bench):  # A session without a pair gets one.
        prepare(prover.new("piston-prover")).takes(both)
        assert (prover.readings(0), prover.readings(1)) == ({"250": ["270 250"]}, {"250": ["251 250"]})
        assert (prover.table(0).phase, prover.table(1).phase) == ("as-found", "as-left")


def test_a_part_that_was_not_adjusted_keeps_its_one_table(regulator):
    table = "nominal (MPa),up,up tapped,down,down tapped\n{0},{0},{0},{0},{0}"
    adjusted(regulator).takes(table.format(15), "--table", "inlet")
    regulator.takes(table.format(1.5), "--table", "outlet")
    assert [bool(regulator.readings(t)) for t in range(4)] == [False, True, True, False]


@pytest.mark.parametrize(("name", "lang"), [("a.csv", "en"), ("a.xlsx", "en"), ("a.xlsx", "zh")])
def test_our_own_export_of_a_pair_comes_back_into_a_pair(prover, benchcal, name, lang):
    empty, exported = adjusted(prover).session.read_bytes(), prover.folder / name
    prover.takes(f"As found\n{FIRST}\nAs left\n{SECOND}")
    assert benchcal("export", prover.session, "--document", "record", "-o", exported, "--lang", lang)[0] == 0
    prover.session.write_bytes(empty)
    prover.takes(exported)
    assert (prover.readings(0), prover.readings(1)) == ({"250": ["270 250"]}, {"250": ["251 250"]})
