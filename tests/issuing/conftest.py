import datetime

import pytest

from sessions.documents.export import render
from sessions.issuing import conditions, keeping, release
from sessions.signatures import signing
from tests.issuing.samples import Clock


@pytest.fixture
def quick(monkeypatch):
    """Issue CSV, which is quick to make and easy to read."""

    def render_csv(context, document):
        return render(context, document, "csv"), "csv"

    for module in (release, keeping):
        monkeypatch.setattr(module, "render_for_issue", render_csv)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """The day after the examples were calibrated. Each look at it takes a minute."""
    clock = Clock(datetime.datetime(2026, 6, 16, 9, tzinfo=datetime.timezone(datetime.timedelta(hours=8))))
    for module in (signing, conditions, release):
        monkeypatch.setattr(module, "now", clock)
    return clock
