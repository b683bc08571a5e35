"""A laboratory's settings, and the regulators of one job."""

import datetime

from sessions import settings
from sessions.editing.editor import Editor
from sessions.editing.edits import Put
from sessions.signatures import signing
from tests.sessions.samples import write

TODAY = datetime.date.today()
YEAR = TODAY.year
# The readings of examples/gas-regulator.toml, as keys.
READINGS = "0.0/5.0/9.8\n10.0\n15.2/15.4\n15.2\n10.2/5.2/0.2\n0.0\n1.4\n7.6\n15.2\n15.2\n7.8\n1.6\n"
OUTSIDE = ("up = 9.8, up_tapped = 10.0", "up = 10.8, up_tapped = 10.8")  # 0.8 MPa, and 2.5 % of 25 is 0.625


def laboratory(**more):
    own = {"user": "甲", "laboratory": "示例计量实验室", "laboratory_address": "示例路 1 号"}
    settings.save({**own, "numbering": "LL{year}-{n:04}", **more})


def regulator(folder, serial, *changes, signed_by=()):
    """A finished session with all that its documents need."""
    header = 'customer = "示例送校单位"\ncustomer_address = "示例路 2 号"\napprover_title = "主任"'
    path = write(
        folder / f"{serial}.toml",
        "gas-regulator",
        ('serial = "0004"', f'serial = "{serial}"'),
        ("EX-2026-004", f"C-{serial}"),
        ('customer = "示例送校单位"', header),
        ("safety_valve = true", 'safety_valve = true\nventing_pressure = "0.7 MPa"'),
        ("valid_until = 2027-03-31", "valid_until = 2099-03-31"),
        ("valid_until = 2027-03-31", "valid_until = 2099-03-31"),
        *changes,
    )
    with Editor(path) as editor:
        for role, name in zip(signing.ROLES, signed_by, strict=False):
            editor.replace(signing.sign(editor.session, role, name))
    return path


def put(path, key, value):
    with Editor(path) as editor:
        editor.edit([Put(key, value)])
