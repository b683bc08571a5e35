"""Telling a paste from keys, where the console does not mark it."""

from hypothesis import given
from hypothesis import strategies as st

from tui.pasting import END, START, PasteMarker

COLUMN, AS_KEYS = "113.428\r\n113.448\r\n", "113.428\r113.448\r"
NUMBERS = st.decimals(0, 999, places=2).map(str)
BLOCKS = st.lists(st.lists(NUMBERS, min_size=1, max_size=4).map("\t".join), min_size=2, max_size=9)


def passed_on(clipboard, *bursts):
    marker = PasteMarker(lambda: clipboard)
    return "".join(map(marker.mark, (*bursts, "")))


@given(BLOCKS, st.sampled_from(["\r", "\n", "\r\n"]), st.data())
def test_a_block_is_one_paste_wherever_the_console_splits_it(rows, line_end, data):
    keys = "".join(row + line_end for row in rows)
    cut = data.draw(st.integers(2, len(keys) - 2))
    marked = passed_on("".join(f"{row}\r\n" for row in rows), keys[:cut], keys[cut:])
    assert marked == START + "".join(f"{row}\r" for row in rows) + END


@given(st.lists(st.text("13.428\r\t\x1b[B\x7f", min_size=1), max_size=5))
def test_other_keys_pass_on_unchanged_and_in_order(bursts):
    assert passed_on("113.5\r\n113.6\r\n", *bursts) == "".join(bursts)


def test_keys_before_and_after_a_paste_stay_keys():
    assert passed_on(COLUMN, f"\x1b[B{AS_KEYS}9\x1bOR") == f"\x1b[B{START}{AS_KEYS}{END}9\x1bOR"


def test_typing_that_only_resembles_the_clipboard_stays_keys():
    for clipboard, keys in (
        (COLUMN, "113.428\r"),
        ("1\r\n2\r\n", "0.1\r2\r"),
        ("5.0\r\n", "5.0\r"),
        ("", "1\r2"),
    ):
        assert passed_on(clipboard, keys) == keys


def test_a_paste_that_the_console_marked_is_not_marked_again():
    assert passed_on(COLUMN, START, AS_KEYS, END, AS_KEYS) == 2 * (START + AS_KEYS + END)


def test_a_single_key_never_waits_for_the_clipboard():
    marker = PasteMarker(lambda: 1 / 0)
    assert [marker.mark(key) for key in ("1", "\r", "\x1b[B")] == ["1", "\r", "\x1b[B"]
