"""Reruns start one after another, and a visitor's action goes before a request for more frames.

Python runs one thread at a time. If a class's reruns all start at once, they all end late, and the
thread that sends their answers waits behind every one of them for each message.
"""

import threading
import time
from collections.abc import Hashable
from dataclasses import dataclass, field

GIVING_WAY_SECONDS = 5  # for which later actions overtake a request for more
HEAD_START_SECONDS = 0.1  # in which most reruns end. The more are running, the longer the next one waits
OVERDUE_SECONDS = 1  # after which a rerun that is still running is no longer counted


@dataclass
class _Rerun:
    is_action: bool
    since: float = field(default_factory=time.monotonic)  # when it began to wait, and then to run
    woken: threading.Event = field(default_factory=threading.Event)

    @property
    def due(self) -> float:
        return self.since + (0 if self.is_action else GIVING_WAY_SECONDS)


class RerunQueue:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._waiting: dict[Hashable, _Rerun] = {}
        self._running: dict[Hashable, _Rerun] = {}

    def __len__(self) -> int:
        return len(self._waiting)

    @property
    def has_actions(self) -> bool:
        """Whether a visitor is waiting for the answer to something that they did."""
        with self._lock:
            return any(rerun.is_action for rerun in (*self._running.values(), *self._waiting.values()))

    def wait(self, owner: Hashable, *, is_action: bool) -> None:
        """Returns when the owner's rerun may start. Call `finish` after it."""
        with self._lock:
            rerun = self._waiting[owner] = _Rerun(is_action)
        while True:
            with self._lock:
                rerun.woken.clear()
                seconds = self._seconds_left(rerun) if rerun is self._first() else None
                if seconds is not None and seconds <= 0:
                    self._running[owner] = self._waiting.pop(owner)
                    rerun.since = time.monotonic()
                    self._wake_first()
                    return
            rerun.woken.wait(seconds)

    def promote(self, owner: Hashable) -> None:
        """A waiting rerun will now answer an action as well."""
        with self._lock:
            if (rerun := self._waiting.get(owner)) and not rerun.is_action:
                rerun.is_action, rerun.since = True, min(rerun.due, time.monotonic())
                self._wake_first()

    def finish(self, owner: Hashable) -> None:
        with self._lock:
            if self._running.pop(owner, None):
                self._wake_first()

    def _first(self) -> _Rerun | None:
        return min(self._waiting.values(), key=lambda rerun: rerun.due, default=None)

    def _wake_first(self) -> None:
        if first := self._first():
            first.woken.set()

    def _seconds_left(self, rerun: _Rerun) -> float:
        """Until it may start beside those that are running. An action waits only for other actions."""
        now = time.monotonic()
        self._running = {
            owner: each for owner, each in self._running.items() if now < each.since + OVERDUE_SECONDS
        }
        ahead = [each.since for each in self._running.values() if each.is_action or not rerun.is_action]
        return max(ahead) + len(ahead) * HEAD_START_SECONDS - now if ahead else 0


RERUNS = RerunQueue()
