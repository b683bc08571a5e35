from pathlib import Path

import pytest
from openpyxl import Workbook

from sessions.session import load


class ImportBench:
    """A new session, and tables to import into it through the command line."""

    def __init__(self, benchcal, folder):
        self.benchcal, self.folder = benchcal, folder
        self.session = folder / "session.toml"

    def new(self, procedure, *flags):
        self.session.unlink(missing_ok=True)
        assert self.benchcal("new", procedure, self.session, *flags)[0] == 0
        return self

    def copy(self, path):
        self.session.write_bytes(path.read_bytes())
        return self

    def _file(self, table):
        if isinstance(table, Path):
            return table
        if isinstance(table, Workbook):
            table.save(self.folder / "table.xlsx")
            return self.folder / "table.xlsx"
        (self.folder / "table.csv").write_bytes(table.encode() if isinstance(table, str) else table)
        return self.folder / "table.csv"

    def takes(self, table, *flags):
        """Import the table, and return the output."""
        status, out, err = self.benchcal("import", self._file(table), "--into", self.session, *flags)
        assert (status, err) == (0, ""), err
        return out

    def refuses(self, table, *flags):
        """Check that the import is refused and changes nothing, and return the message."""
        before = self.session.read_bytes()
        status, out, err = self.benchcal("import", self._file(table), "--into", self.session, *flags)
        assert (status, out) == (2, "")
        assert self.session.read_bytes() == before
        return err

    def makes(self, table, *flags):
        """Make the session from the record, and return the output."""
        self.session.unlink(missing_ok=True)
        status, out, err = self.benchcal("import", self._file(table), "-o", self.session, *flags)
        assert (status, err) == (0, ""), err
        return out

    def asks(self, table, *flags):
        """Check that no session is made from the record, and return the question."""
        self.session.unlink(missing_ok=True)
        status, out, err = self.benchcal("import", self._file(table), "-o", self.session, *flags)
        assert (status, out, self.session.exists()) == (2, "", False)
        return err

    @property
    def tree(self):
        return load(self.session).tree

    def table(self, t=0):
        return load(self.session).calibration.tables[t]

    def readings(self, t=0):
        """{nominal: [each run's digits, in the form's order]}, for the points that have any."""
        found = {
            f"{point.nominal:f}": [" ".join(f"{v:f}" for v in run.cells.values()) for run in point.runs]
            for point in self.table(t).points
        }
        return {nominal: runs for nominal, runs in found.items() if any(runs)}


@pytest.fixture
def bench(benchcal, tmp_path):
    return ImportBench(benchcal, tmp_path)


@pytest.fixture
def pump(bench):
    return bench.new("plunger-pump")


@pytest.fixture
def prover(bench):
    return bench.new("piston-prover")


@pytest.fixture
def regulator(bench):
    spans = ("0..25 MPa", "0..2.5 MPa", "0..15 L/min")
    return bench.new("gas-regulator", *(part for span in spans for part in ("--range", span)))
