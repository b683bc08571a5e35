"""Mettler Toledo balances: MT-SICS."""

from typing import ClassVar

from instruments.drivers.base import NUMBER, UNIT, Driver, matching, refuse
from instruments.link import Framing
from instruments.reading import Reading, reading

SETTLING = 15.0  # s: zero and tare wait for a stable load


def _refuse_faults(line: str, command: str) -> None:
    refuse(
        line,
        overload=rf"{command} +[+-]",
        busy=rf"{command} +I",
        error=rf"{command} +(L|[SD] +Error.*)",
        rejected="E[SL]",
        garbled="ET",
    )


def parse(line: str) -> list[Reading] | None:
    _refuse_faults(line, "SI?")
    if found := matching(rf"SI? +([SD]) +({NUMBER}) +({UNIT})")(line):
        return [reading(found[2], found[3], "mass", stable=found[1] == "S")]
    return None


class MtSics(Driver):
    framing = Framing(headed=True)
    identity = ("I4\r\n", 'I4 +A +"(.*)"')
    commands: ClassVar = {"zero": "Z", "tare": "T"}

    def read(self) -> list[Reading]:
        return self.ask("SI\r\n", parse)

    def command(self, name: str) -> None:
        letter = self.commands[name]

        def done(line: str) -> object:
            _refuse_faults(line, letter)
            return matching(rf"{letter} +[AS]( .*)?")(line)

        self.ask(f"{letter}\r\n", done, SETTLING)


DRIVER = MtSics
