"""No run of keys crashes the app, or leaves a file that differs from the screen's session."""

import random

import pytest

from calc.procedures import NAMES
from sessions import words
from sessions.session import load
from tests.tui.driving import driven, example, running
from tui.actions import ACTIONS

NAMED = (
    "up down left right tab home end pagedown escape escape backspace delete insert f1 f2 f3 f4 f5 f6 f8 f9"
)
KEYS = [f"<{name}>" for name in (*NAMED.split(), "ctrl+z", "ctrl+y", "ctrl+u", "ctrl+s")]
TYPED = ["\n"] * 8 + [
    "1",
    "2",
    " ",
    "/",
    "100\n",
    "20.5\n",
    "0\n",
    "-3\n",
    "1e9\n",
    "1e-9\n",
    "5 kPa\n",
    "泵[/\n",
]
# These leave the session, write other files, or open ports.
AWAY = ("quit", "home", "new", "bench", "export", "save_as", "settings", "language", "amend", "sign")
AWAY += ("rename", "next", "device_list")
COMMANDS = [action for action in ACTIONS if action.id not in AWAY]


async def strike(path, seed, strokes):
    chance = random.Random(seed)
    words.use(chance.choice(words.LANGUAGES))
    async with running(path) as user:
        for _ in range(strokes):
            keys = "".join(chance.choices(KEYS + TYPED, k=chance.randint(1, 12)))
            action = chance.choice(COMMANDS)
            await user.type(keys)
            await user.type("<escape>" * 4)
            if len(user.app.screen_stack) == 2 and action.applies(user.app):
                await user.command(action.label)
        assert load(path).tree == user.state.session.tree


@pytest.mark.parametrize("name", NAMES)
@driven
async def test_seeded_keys(name, tmp_path):
    await strike(example(name, tmp_path), name, 15)
