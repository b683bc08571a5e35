"""The six procedures once more, from the specifications alone, with GTC for the uncertainties."""

from math import exp, sqrt
from statistics import fmean, stdev

import GTC
from GTC import ureal

from tests.calc.random_sessions import si, step_of

RANGE_DIVISOR = {2: 1.13, 3: 1.69, 5: 2.33, 6: 2.53, 10: 3.08, 11: 3.17, 13: 3.34}
IAPWS = (
    (-7.85951783, 1),
    (1.84408259, 1.5),
    (-11.7866497, 3),
    (22.6807411, 3.5),
    (-15.9618719, 4),
    (1.80122502, 7.5),
)


def _quantity(text):
    number, unit = text.split()
    return si(number, unit)


def _u(entry, reading):
    """Of a standard or a component."""
    form = next(key for key in ("mpe", "U", "u") if key in entry)
    number, unit = entry[form].split()
    if unit == "%FS":
        top, of = entry["range"].removeprefix("0..").split()
        size = float(number) / 100 * float(top) * step_of(of)
    else:
        size = float(number) * (abs(reading) / 100 if unit == "%" else step_of(unit))
    return size / {"mpe": sqrt(3), "U": entry.get("k"), "u": 1}[form]


class Bench:
    def __init__(self, tree):
        self.name, self.setup = tree["procedure"], tree["setup"]
        self.standards = {entry["role"]: entry for entry in tree["standards"]}
        self.ambient = _quantity(tree["environment"]["pressure"])

    def read(self, role, value):
        return ureal(value, _u(self.standards[role], value))

    def soap_film(self, x):
        flow = self.read("flow", x["standard_flow"])
        for side, power in (("standard", 1), ("meter", -1)):
            temperature = self.read("thermometer", x[f"{side}_temperature"])
            pressure = self.read("manometer", x[f"{side}_pressure"]) + self.read("barometer", self.ambient)
            pressure -= self.ambient * (self.setup["pressure"] == "absolute")
            series = sum(a * (1 - temperature / 647.096) ** n for a, n in IAPWS)
            vapour = (
                _quantity(self.setup[f"{side}_humidity"])
                * 22.064e6
                * exp(1) ** (647.096 / temperature * series)
            )
            flow *= ((pressure - vapour) / temperature) ** power
        return flow / x["meter_flow"] if self.name == "soap-film-standard" else x["meter_flow"] / flow

    def pump(self, x):
        if "mass" in x:
            liquid = self.read("hydrometer", x["density"])
            air, weights = _quantity(self.setup["air_density"]), _quantity(self.setup["weight_density"])
            volume = self.read("balance", x["mass"]) * (1 - air / weights) / (liquid - air)
        else:
            warming = self.read("thermometer", x["temperature"]) - 293.15
            volume = self.read("measure", x["volume"]) * (1 + _quantity(self.setup["expansion"]) * warming)
        flow = volume / self.read("timer", x["time"])
        return flow if self.name == "diaphragm-pump" else x["nominal"] / flow

    def piston(self, x):
        return x["meter_flow"] / self.read("flow", x["standard_flow"])

    def flow_point(self, table, runs):
        """The model gives a ratio or a flow; an error is that ratio less one."""
        model = self.soap_film if "soap" in self.name else self.pump if "pump" in self.name else self.piston
        values, n = [model(x).x for x in runs], len(runs)
        at_means = model({key: fmean(x[key] for x in runs) for key in runs[0]})
        value, spread = fmean(values), (max(values) - min(values)) / RANGE_DIVISOR[n]
        scatter = spread / sqrt(n)
        if self.name == "piston-prover":
            flows = [x["meter_flow"] for x in runs]
            value, spread = at_means.x, stdev(flows) / fmean(flows)
            scatter = stdev(values) / sqrt(self.setup.get("runs_averaged", n))
        total = at_means + ureal(0, scatter) + sum(ureal(0, _u(c, value)) for c in table["components"])
        zero, scale, spread_scale = 1, 100, 100
        if self.name == "diaphragm-pump":
            zero, scale, spread_scale = 0, *[1 / step_of(table["units"]["flow"])] * 2
        elif self.name == "soap-film-standard":
            zero, scale = 0, 1
        return {
            "runs": [{"value": (v - zero) * scale} for v in values],
            "value": (value - zero) * scale,
            "repeatability": spread * spread_scale,
            "uc": total.u * scale,
            "U": 2 * total.u * scale,
        }

    def dial_point(self, table, runs):
        def standard(x, key):
            return x.get("standard_" + key.partition("_")[0], x["nominal"])

        gauge, scale = table["kind"] == "gauge", 1 / step_of(table["units"]["nominal"])
        keys, (up, down) = ("up", "down"), ("up", "down")
        if gauge:
            keys, (up, down) = (*keys, "up_tapped", "down_tapped"), ("up_tapped", "down_tapped")
        x, key = max(
            ((x, key) for x in runs for key in keys), key=lambda at: abs(at[0][at[1]] - standard(*at))
        )
        series = [si(reading, table["units"]["up"]) for reading in table["repeat"]["readings"]]
        reading = ureal(
            x[key], max(stdev(series) if series else 0, _quantity(table["division"]) / 5 / sqrt(3))
        )
        error = (reading - self.read("manometer" if gauge else "flow", standard(x, key))) * scale
        lag = max(abs(x[down] - standard(x, down) - x[up] + standard(x, up)) for x in runs)
        point = {"value": error.x, "hysteresis": lag * scale, "uc": error.u, "U": 2 * error.u}
        if gauge:
            point["tap"] = scale * max(
                abs(x[f"{key}_tapped"] - x[key]) for x in runs for key in ("up", "down")
            )
        return point

    def table(self, table):
        units, points = table["units"], []
        for point in table["points"]:
            counted = ({"nominal": point["nominal"], **run} for run in point["runs"] if "void" not in run)
            runs = [{key: si(value, units[key]) for key, value in run.items()} for run in counted]
            if "standard_volume" in units:
                runs = [x | {"standard_flow": x["standard_volume"] / x["time"]} for x in runs]
            points.append((self.dial_point if "division" in table else self.flow_point)(table, runs))
        values = [point["value"] for point in points]
        summary = {"error": max(values, key=abs)}
        if self.name == "soap-film-standard":
            high, low = max(values), min(values)
            factor = (high + low) / 2
            summary = {
                "factor": factor,
                "error": 100 * (high - low) / (high + low),
                "corrected_volume": 993.007 * factor,
            }
        elif self.name == "diaphragm-pump":
            fit = GTC.type_a.line_fit([float(point["nominal"]) / 100 for point in table["points"]], values)
            a, b = fit.a_b
            summary = {"intercept": a.x, "slope": b.x, "intercept_u": a.u, "slope_u": b.u}
            summary["residual"] = sqrt(fit.ssr / (len(values) - 2))
        return {"points": points, "summary": summary | {"U": max(point["U"] for point in points)}}


def expected_of(tree):
    return {"tables": [Bench(tree).table(table) for table in tree["tables"]]}
