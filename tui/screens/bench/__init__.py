"""The Bench screen: the instruments, what each feeds, and the laboratory's standards."""

from tui.screens.base import KeyScreen
from tui.screens.bench.screen import BenchScreen
from tui.screens.bench.wiring import Wiring


def bench(screen: KeyScreen) -> None:
    app, work = screen.app, screen.app.session_screen
    wiring = Wiring()
    if work:
        work.station.disconnect()
        wiring.held_elsewhere = work.editor.lock is None
    if app.demo:
        wiring.simulate(app.demo.simulated.open_port, work.station.bench if work else wiring.bench)
    else:
        wiring.load()
    app.push_screen(BenchScreen(wiring, work))
