"""The baseline for `compute`: what a metrologist would script for soap-film standards with tomllib and GTC.

It knows the example's units and standards, and checks nothing, so it does less work than benchcal.
"""

import json
import sys
import tomllib
from pathlib import Path
from statistics import fmean

from GTC import type_b, ureal


def factor(x):
    warming = (x["meter_temperature"] + 273.15) / (x["standard_temperature"] + 273.15)
    return x["standard_flow"] * warming * x["standard_pressure"] / x["meter_pressure"] / x["meter_flow"]


def point(runs):
    factors = [factor(run) for run in runs]
    repeatability = (max(factors) - min(factors)) / 2.53
    x = {key: fmean(run[key] for run in runs) for key in runs[0]}
    x["standard_flow"] *= ureal(1, 0.0008)
    for side in ("standard", "meter"):
        x[f"{side}_pressure"] += ureal(0, type_b.uniform(0.07)) + ureal(0, type_b.uniform(0.013))
        x[f"{side}_temperature"] += ureal(0, 0.03)
    k = factor(x) + ureal(0, repeatability / len(runs) ** 0.5)
    for mpe in (0.0008, 0.0001, 0.0001):
        k *= ureal(1, type_b.uniform(mpe))
    return {"runs": factors, "value": fmean(factors), "repeatability": 100 * repeatability, "U": 2 * k.u}


given = Path(sys.argv[1])
for path in sorted(given.glob("*.toml")) if given.is_dir() else [given]:
    session = tomllib.loads(path.read_text(encoding="utf-8"))
    print(json.dumps([point(each["runs"]) for each in session["tables"][0]["points"]]))
