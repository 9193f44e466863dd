import threading
import time

import pytest

from moo.dashboard.player import rerun_queue
from moo.dashboard.player.rerun_queue import RerunQueue


class Line:
    """A queue in which one rerun is running, until `started` ends it."""

    def __init__(self):
        self.queue, self._started, self._threads = RerunQueue(), [], []
        self.queue.wait("running", is_action=True)

    def join(self, *names):
        for name in names:
            waiting = len(self.queue)
            self._threads.append(threading.Thread(target=self._rerun, args=(name,), daemon=True))
            self._threads[-1].start()
            while len(self.queue) == waiting:
                time.sleep(0.001)

    def started(self):
        assert not self._started
        self.queue.finish("running")
        for thread in self._threads:
            thread.join(60)
        return self._started

    def _rerun(self, name):
        self.queue.wait(name, is_action=name.startswith("slider"))
        self._started.append(name)
        self.queue.finish(name)


def starts(queue, *, is_action):
    thread = threading.Thread(target=lambda: queue.wait("late", is_action=is_action), daemon=True)
    thread.start()
    thread.join(60)
    return not thread.is_alive()


@pytest.fixture
def line(monkeypatch):
    monkeypatch.setattr(rerun_queue, "OVERDUE_SECONDS", 600)
    monkeypatch.setattr(rerun_queue, "GIVING_WAY_SECONDS", 600)
    monkeypatch.setattr(rerun_queue, "HEAD_START_SECONDS", 600)
    return Line()


def test_actions_go_first_and_each_kind_in_the_order_of_arrival(line):
    line.join("more 1", "slider 1", "more 2", "slider 2")
    assert line.started() == ["slider 1", "slider 2", "more 1", "more 2"]


def test_a_request_for_more_that_becomes_an_action_goes_behind_the_other_actions(line):
    line.join("more 1", "more 2", "slider 1")
    line.queue.promote("more 2")
    assert line.started() == ["slider 1", "more 2", "more 1"]


def test_a_request_for_more_gives_way_only_for_a_while(line, monkeypatch):
    monkeypatch.setattr(rerun_queue, "GIVING_WAY_SECONDS", 0.01)
    line.join("more")
    time.sleep(0.02)
    line.join("slider")
    assert line.started() == ["more", "slider"]


def test_an_action_does_not_wait_for_running_requests_for_more(line):
    queue = RerunQueue()
    queue.wait("more", is_action=False)
    assert not queue.has_actions
    assert starts(queue, is_action=True)
    assert queue.has_actions


def test_reruns_that_never_end_do_not_stop_the_others(line, monkeypatch):
    monkeypatch.setattr(rerun_queue, "HEAD_START_SECONDS", 0.05)
    assert starts(line.queue, is_action=False)
