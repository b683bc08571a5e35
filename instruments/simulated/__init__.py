"""A bench with no hardware: in-process ports whose instruments speak the real protocols."""

import random
import re
import threading
from collections.abc import Callable, Mapping
from typing import TypeVar

from instruments.bench import Line
from instruments.link import Port, Unplugged
from instruments.polling import SIMULATED
from instruments.simulated.devices import DEVICES, Device, Sensor

T = TypeVar("T")


class SimulatedBench:
    """Add instruments, put their port names in a `Bench`, and give `open_port` to the `Poller`."""

    def __init__(self, seed: int | None = None) -> None:
        self._random = random.Random(seed)
        self._devices: dict[str, Device] = {}
        self._unplugged: set[str] = set()

    def add(
        self,
        name: str,
        driver: str,
        truth: Callable[[], float] | Mapping[str, Callable[[], float]],
        unit: str | Mapping[str, str] = "",
        decimals: int | Mapping[str, int] | None = None,
        noise: float | Mapping[str, float] = 0.0,
        serial: str = "SIM0001",
    ) -> str:
        """Add an instrument, and return its port's name.

        `truth` gives the true value in SI units (humidity as a fraction). The port's thread calls it.
        `noise` is a standard deviation in the displayed unit. For an instrument of several quantities, each
        argument may be a mapping by quantity; a plain one is for the first quantity of the device.
        """
        device = DEVICES[driver]
        first = next(iter(device.displays))

        def by_quantity(given: T | Mapping[str, T]) -> Mapping[str, T]:
            return given if isinstance(given, Mapping) else {first: given}

        truths: Mapping[str, Callable[[], float]] = by_quantity(truth)
        units: Mapping[str, str] = by_quantity(unit)
        places: Mapping[str, int | None] = by_quantity(decimals)
        noises: Mapping[str, float] = by_quantity(noise)
        sensors = {}
        for quantity, true in truths.items():
            usual_unit, usual_places = device.displays[quantity]
            chosen = places.get(quantity)
            sensors[quantity] = Sensor(
                true,
                units.get(quantity) or usual_unit,
                usual_places if chosen is None else chosen,
                noises.get(quantity, 0.0),
                random.Random(self._random.random()),
            )
        self._devices[SIMULATED + name] = device(sensors, serial)
        return SIMULATED + name

    def plug(self, port: str, plugged: bool) -> None:
        """Pull an instrument's cable, or put it back."""
        (self._unplugged.discard if plugged else self._unplugged.add)(port)

    def open_port(self, name: str, line: Line) -> Port:
        def check_cable() -> None:
            if name in self._unplugged or name not in self._devices:
                raise Unplugged("instrument.unplugged", port=name)

        check_cable()
        return _SimulatedPort(self._devices[name], check_cable)


class _SimulatedPort:
    def __init__(self, device: Device, check_cable: Callable[[], None]) -> None:
        self._device = device
        self._check_cable = check_cable
        self._unended = ""
        self._answers = b""
        self._closed = threading.Event()

    def read(self, timeout: float) -> bytes:
        self._check_cable()
        if timeout and not self._answers:
            self._closed.wait(timeout)  # these instruments speak only when asked
        answers, self._answers = self._answers, b""
        return answers

    def write(self, data: bytes) -> None:
        self._check_cable()
        *requests, self._unended = re.split("[\r\n\0]", self._unended + data.decode("latin-1"))
        self._answers += "".join(self._device.answer(each) for each in requests if each).encode("latin-1")

    def close(self) -> None:
        self._closed.set()
