"""Visitors take turns at computing, and the work that has cost least so far goes first.

Left to Python's own scheduler, thirty threads would each get a thirtieth of the time, and a first
picture that needs 20 ms would wait behind everybody's long runs. A class can ask for cheap work
faster than it gets done, so costly work gives way only for a while.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

from moo.dashboard.player.rerun_queue import RERUNS

Interrupt = Callable[[], object]  # raises to abandon the work
Ticket = tuple[float, int]  # when the work is due, and a serial number

URGENT = float("-inf")  # the cost that a first picture gives
TURN_SECONDS = 0.03
POLL_SECONDS = 0.2  # how often those in line check whether they are still wanted
GIVING_WAY_SECONDS = 2
CROWD = 10  # so many in line mean that work comes faster than it gets done
OVERDUE_SECONDS = 0.15  # a generation cannot be split, so the next in line does not wait for a long one


@contextmanager
def holding(lock: threading.Lock, interrupt: Interrupt) -> Iterator[None]:
    """Waits for a lock that another visitor may hold through a slow generation."""
    while not lock.acquire(timeout=0.1):
        interrupt()
    try:
        yield
    finally:
        lock.release()


class Scheduler:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._queue: dict[Ticket, threading.Event] = {}  # only the first in line is woken
        self._tickets = count()
        self._holder: Ticket | None = None
        self._since = 0.0

    @property
    def has_urgent_work(self) -> bool:
        """Whether somebody waits for a first picture."""
        with self._lock:
            return bool(self._queue) and min(self._queue)[0] == URGENT

    @property
    def is_crowded(self) -> bool:
        return len(self._queue) + len(RERUNS) >= CROWD

    @contextmanager
    def turn(self, cost: float, interrupt: Interrupt) -> Iterator[Callable[[], bool]]:
        """Waits for a turn, and gives a function that says whether it still lasts: at least once."""
        ticket = (time.monotonic() + min(cost, GIVING_WAY_SECONDS), next(self._tickets))
        woken = threading.Event()
        try:
            while not self._take(ticket, woken):
                if not woken.wait(POLL_SECONDS / 4 if cost == URGENT else POLL_SECONDS):
                    interrupt()
            started, asked = time.monotonic(), count()

            def lasts() -> bool:
                interrupt()
                if not next(asked):
                    return True
                gives_way = cost != URGENT and self.has_urgent_work
                return time.monotonic() - started < TURN_SECONDS and not gives_way

            yield lasts
        finally:
            with self._lock:
                self._queue.pop(ticket, None)
                if self._holder == ticket:
                    self._holder = None
                if self._queue:
                    self._queue[min(self._queue)].set()

    def _take(self, ticket: Ticket, woken: threading.Event) -> bool:
        with self._lock:
            woken.clear()
            self._queue[ticket] = woken
            free = self._holder is None or time.monotonic() - self._since > OVERDUE_SECONDS
            if not free or ticket != min(self._queue):
                return False
            del self._queue[ticket]
            self._holder, self._since = ticket, time.monotonic()
            return True


SCHEDULER = Scheduler()
