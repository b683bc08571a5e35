"""Properties of water and air, in SI. Each function takes floats or numpy arrays."""

from math import e
from typing import Any

CELSIUS = 273.15


def saturation_pressure(temperature: Any) -> Any:
    """Of water vapour, in Pa, at a temperature in K (IAPWS 1992).

    >>> round(saturation_pressure(293.15), 4)
    2339.1937
    """
    x = 1 - temperature / 647.096
    root, cube = x**0.5, x * x * x
    if type(root) is complex:
        raise ArithmeticError("above the critical point")
    series = x * (-7.85951783 + 1.84408259 * root) + cube * (
        -11.7866497 + 22.6807411 * root - 15.9618719 * x + 1.80122502 * cube * x * root
    )
    return 22.064e6 * e ** (647.096 / temperature * series)


def water_density(temperature: Any) -> Any:
    """Of air-free water, in kg/m³, at a temperature in K, from 0 to 40 °C (Tanaka 2001).

    >>> round(water_density(293.15), 4)
    998.2067
    """
    t = temperature - CELSIUS
    return 999.974950 * (1 - (t - 3.983035) ** 2 * (t + 301.797) / (522528.9 * (t + 69.34881)))


def air_density(temperature: Any, pressure: Any, humidity: Any) -> Any:
    """Of moist air, in kg/m³, from K, Pa and a fraction (CIPM-2007; meant for 15 to 27 °C).

    >>> round(air_density(293.15, 101325, 0.5), 6)
    1.199314
    """
    t, ratio = temperature - CELSIUS, pressure / temperature
    saturation = e ** (
        1.2378847e-5 * temperature**2 - 1.9121316e-2 * temperature + 33.93711047 - 6343.1645 / temperature
    )
    vapour = humidity * (1.00062 + 3.14e-8 * pressure + 5.6e-7 * t * t) * saturation / pressure
    virial = (
        (1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t * t)
        + (5.707e-6 - 2.051e-8 * t) * vapour
        + (1.9898e-4 - 2.376e-6 * t) * vapour**2
    )
    compressibility = 1 - ratio * virial + ratio**2 * (1.83e-11 - 0.765e-8 * vapour**2)
    dry, water = 28.96546e-3, 18.01528e-3
    return ratio * dry / (compressibility * 8.314472) * (1 - vapour * (1 - water / dry))
