"""A folder of old records becomes a folder of sessions, with one report."""

import csv

import pytest

from sessions.session import load
from tests.importing.forms import PISTON_PROVER, PLUNGER_PUMP, workbook

ODD = "出厂编号：{}\n显示流量(mL/min)|甲|密度(kg/m³)|时间(s)\n100|{}|998.5|68.02"


class Archive:
    def __init__(self, benchcal, folder):
        self.benchcal, self.old, self.new = benchcal, folder / "old", folder / "new"
        (self.old / "2023").mkdir(parents=True)

    def convert(self, *flags):
        sources = {path: path.read_bytes() for path in self.old.rglob("*") if path.is_file()}
        status, out, err = self.benchcal("import", self.old, "-o", self.new, *flags)
        assert err == ""
        assert {path: path.read_bytes() for path in self.old.rglob("*") if path.is_file()} == sources
        return status, out

    @property
    def sessions(self):
        return sorted(path.relative_to(self.new).as_posix() for path in self.new.rglob("*.toml"))

    @property
    def report(self):
        with (self.new / "import-report.csv").open(encoding="utf-8-sig", newline="") as file:
            return [row[:3] for row in csv.reader(file)][1:]


@pytest.fixture
def archive(benchcal, tmp_path):
    return Archive(benchcal, tmp_path)


def test_every_workbook_and_sheet_is_in_the_report(archive):
    second = PISTON_PROVER.replace("P-77", "P-78").replace("|150.12|", "|150.06|")
    workbook(一月=PISTON_PROVER, 二月=second).save(archive.old / "2023" / "provers.xlsx")
    workbook(PLUNGER_PUMP).save(archive.old / "=pump.xlsx")
    (archive.old / "broken.xlsx").write_bytes(b"PK\x03\x04")
    (archive.old / "~$pump.xlsx").write_bytes(b"lock")
    assert archive.convert("--dry-run")[0] == 1
    assert not archive.new.exists()
    status, out = archive.convert()
    assert (status, archive.sessions) == (
        1,
        ["2023/provers-一月.toml", "2023/provers-二月.toml", "=pump.toml"],
    )
    assert archive.report == [
        ["'=pump.xlsx", "", "came in"],
        ["broken.xlsx", "", "needs an answer"],
        ["2023/provers.xlsx", "一月", "came in"],
        ["2023/provers.xlsx", "二月", "differs"],
    ]
    assert "B29" in out
    assert load(archive.new / "2023" / "provers-二月.toml").text("device", "serial") == "P-78"


def test_a_second_run_makes_no_duplicates(archive):
    book = workbook(PLUNGER_PUMP)
    book.save(archive.old / "a.xlsx")
    assert archive.convert()[0] == 0
    (archive.new / "a.toml").rename(archive.new / "renamed.toml")
    book.properties.title = "saved again"
    for name in ("a.xlsx", "2023/copy.xlsx"):
        book.save(archive.old / name)
    assert "New sessions: 0. There already: 2." in archive.convert()[1]
    workbook(PLUNGER_PUMP.replace("68.02", "68.03")).save(archive.old / "a.xlsx")
    assert "has changed since" in archive.convert()[1]
    assert archive.sessions == ["renamed.toml"]


@pytest.mark.parametrize("given_for", ["one file", "the folder"])
def test_an_answer_is_kept_for_its_layout_only(archive, benchcal, given_for):
    for n in (1, 2):
        workbook(ODD.format(n, f"113.{n}")).save(archive.old / f"{n}.xlsx")
    workbook(ODD.format(3, 113.3).replace("甲", "乙")).save(archive.old / "other.xlsx")
    workbook(PISTON_PROVER).save(archive.old / "prover.xlsx")
    assert "1.xlsx: needs an answer, and 1 more of this layout" in archive.convert()[1]
    source = archive.old / "1.xlsx" if given_for == "one file" else archive.old
    assert "is kept for every file" in benchcal("import", source, "-o", archive.new, "--map", "甲=mass")[1]
    workbook(ODD.format(4, 113.4)).save(archive.old / "2023" / "4.xlsx")
    assert "Need an answer: 1." in archive.convert()[1]
    assert archive.sessions == ["1.toml", "2.toml", "2023/4.toml", "prover.toml"]
    assert (
        str(load(archive.new / "2023" / "4.toml").calibration.tables[0].points[0].runs[0].cells["mass"])
        == "113.4"
    )


def test_what_a_record_states_prevails_over_an_answer_for_many(archive, benchcal):
    table = "冲程(%)|主标准器示值 m(kg)/V(L)|密度(kg/m3)|温度(℃)|时间(s)\n100|50.161|998.5|18.5|75.11"
    workbook(f"出厂编号|1\n{table}").save(archive.old / "1.xlsx")
    workbook(f"出厂编号|2|校准方法|容量比较法|准确度等级|2.0\n{table}").save(archive.old / "2.xlsx")
    assert "metod" in benchcal("import", archive.old, "-o", archive.new, "--set", "metod=gravimetric")[2]
    assert archive.convert("--set", "method=gravimetric", "--set", "class=0.5")[0] == 0
    trees = [load(archive.new / name).tree for name in archive.sessions]
    stated = [(tree["setup"]["method"], tree["tables"][0]["class"]) for tree in trees]
    assert stated == [("gravimetric", "0.5"), ("volumetric", "2.0")]


def test_many_files_are_converted_on_every_core(archive):
    for n in range(101):
        text = f"serial no.,{n}\npoint (mL/min),meter flow,standard flow\n150,150.1,150.2"
        (archive.old / f"{n}.csv").write_text(text, encoding="utf-8")
    assert (archive.convert()[0], len(archive.sessions)) == (0, 101)


def test_what_a_folder_cannot_take(archive, benchcal):
    assert "no workbook" in benchcal("import", archive.old, "-o", archive.new)[2]
    assert "one file only" in benchcal("import", archive.old, "-o", archive.new, "--void", "3")[2]
    assert "with -o" in benchcal("import", archive.old, "--into", archive.new)[2]
