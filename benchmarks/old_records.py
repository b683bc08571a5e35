"""Times `import` of a whole archive against a script that only loads each workbook with openpyxl."""

import random
import re
import resource
import shutil
import subprocess
import sys
import time
from decimal import Decimal
from statistics import median

from openpyxl import Workbook

from benchmarks.common import installed, row
from calc.evaluate import evaluate
from sessions.session import load
from tests.importing.forms import ANNEXES, workbook
from tests.paths import EXAMPLES

COUNT = 1000
LOAD = """import sys, pathlib, openpyxl
for path in pathlib.Path(sys.argv[1]).iterdir():
    openpyxl.load_workbook(path)"""


def _pump_record():
    """The specification's example, under a short header."""
    lines = [
        "计量泵校准记录",
        "送校单位|示例水务|器具编号|A0231",
        "校准日期|2024-04-12|证书编号|LL",
        "室温|19.5℃|相对湿度|55%",
    ]
    lines += [
        "准确度等级|0.5|测量范围|(10~100)mL/min",
        "",
        "显示流量(mL/min)|质量(g)|密度(kg/m³)|时间(s)|误差(%)",
    ]
    (table,) = evaluate(load(EXAMPLES / "plunger-pump.toml").calibration).tables
    for point in table.points:
        for run, result in zip(point.point.runs, point.runs, strict=True):
            lines.append(
                "|".join(map(str, (point.point.nominal, *run.cells.values(), result.figures["value"].text)))
            )
    return "\n".join(lines)


def _without_styles(book):
    """openpyxl loads such a workbook several times as fast as a form with borders and merged cells."""
    plain = Workbook()
    for values in book.active.values:
        plain.active.append(values)
    return plain


def make_workbooks(folder, count, plain=False):
    """The annex forms in turn, or a plain list. Each has its own names, number and readings."""
    folder.mkdir()
    forms, chance = [_pump_record()] if plain else list(ANNEXES.values()), random.Random(0)

    def vary_last_digit(match):
        reading = Decimal(match[0])
        return str(reading + Decimal(chance.randint(-3, 3)).scaleb(reading.as_tuple().exponent))

    for i in range(count):
        text = re.sub(r"(?<=\|)[1-9][0-9]+\.[0-9]+(?=\|)", vary_last_digit, forms[i % len(forms)])
        text = re.sub(r"(证书编号(?:\|<)*\|)", rf"\g<1>{i}-", text).replace("示例", f"示例{i}")
        (_without_styles(workbook(text)) if plain else workbook(text)).save(folder / f"{i:04}.xlsx")
    return folder


def _seconds(command):
    """By the clock, and the processor's time of all its processes together."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    assert subprocess.run(command, stdout=subprocess.DEVNULL).returncode in (0, 1)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - start, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def whole_archive(folder):
    yield from _rows("forms", make_workbooks(folder / "forms", COUNT), folder / "new", 1)
    yield from _rows(
        "plain workbooks", make_workbooks(folder / "plain", COUNT, plain=True), folder / "new", 3
    )


def _rows(name, old, new, times):
    rounds = []
    for _ in range(times):
        shutil.rmtree(new, ignore_errors=True)
        ours = _seconds([installed("benchcal"), "import", old, "-o", new])
        assert len(list(new.glob("*.toml"))) == COUNT
        rounds.append((*ours, *_seconds([sys.executable, "-c", LOAD, old])))
    clock, processor, load_clock, load_processor = map(median, zip(*rounds, strict=True))
    for what, ours, theirs in (("", clock, load_clock), (", processor time", processor, load_processor)):
        figures = f"{ours:.1f} s", f"openpyxl's load {theirs:.1f} s", ours / theirs
        yield row(f"import, {COUNT:,} {name}{what}", *figures, 1.5)
