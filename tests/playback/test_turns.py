import threading

import pytest

from moo.playback import turns
from moo.playback.turns import Turns


def queue_up(line, cost, served):
    """A visitor who is known to be waiting by the time that this returns."""
    waiting = threading.Event()

    def visit():
        with line.turn(cost, waiting.set):
            served.append(cost)

    thread = threading.Thread(target=visit, daemon=True)
    thread.start()
    assert waiting.wait(30)
    return thread


def test_the_work_that_has_cost_least_goes_first(monkeypatch):
    monkeypatch.setattr(turns, "OVERDUE_SECONDS", 1e9)
    line, served = Turns(), []
    with line.turn(0, lambda: None):
        threads = [queue_up(line, cost, served) for cost in (50, 2, -1, 7)]
        assert not served
    for thread in threads:
        thread.join(30)
    assert served == [-1, 2, 7, 50]


def test_an_endless_generation_does_not_hold_up_the_others():
    line = Turns()
    with line.turn(0, lambda: None), line.turn(5, lambda: None) as lasts:
        assert lasts()


def test_a_visitor_who_leaves_the_line_blocks_nobody(monkeypatch):
    def leave():
        raise InterruptedError

    monkeypatch.setattr(turns, "OVERDUE_SECONDS", 1e9)
    line = Turns()
    with line.turn(0, leave), pytest.raises(InterruptedError), line.turn(-1, leave):
        pass
    with line.turn(9, leave):  # would leave if it had to wait
        pass
