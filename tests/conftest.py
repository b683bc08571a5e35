import pytest
from hypothesis import settings

from sessions import words

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_settings(tmp_path_factory, monkeypatch):
    """No test sees the user's settings, bench or language."""
    monkeypatch.setenv("BENCHCAL_HOME", str(tmp_path_factory.mktemp("home")))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    words.use("en")


@pytest.fixture
def benchcal(capsys):
    """Run the command line in this process: (status, stdout, stderr)."""
    from tui.commands import main

    def run(*argv):
        status = main([str(arg) for arg in argv])
        return (status, *capsys.readouterr())

    return run
