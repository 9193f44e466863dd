"""Hands the pages' messages to the event loop in batches.

Streamlit wakes the loop for each element that a page draws. That takes a sixth of a rerun's time, and
with many visitors each of those wake-ups also has to win Python's lock.
"""

import asyncio
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from moo.dashboard.player.rerun_queue import RERUNS

BATCH_SECONDS = 0.005
BUSY_BATCH_SECONDS = 0.05  # while other reruns are waiting


class Batches:
    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        self._loop = loop
        self._callbacks: deque[Callable[[], None]] = deque()
        self._is_due = False

    def add(self, callback: Callable[[], None]) -> None:
        """From any thread. The loop calls the callbacks in the order in which they were added."""
        self._callbacks.append(callback)
        if not self._is_due:
            self._is_due = True
            seconds = BUSY_BATCH_SECONDS if len(RERUNS) else BATCH_SECONDS
            with suppress(RuntimeError):  # the server has stopped
                self._loop.call_soon_threadsafe(self._loop.call_later, seconds, self.release)

    def release(self) -> None:
        """In the loop. Calls those that are waiting."""
        self._is_due = False  # first, so that a callback that is added meanwhile is not left behind
        while self._callbacks:
            try:
                self._callbacks.popleft()()
            except Exception as error:
                self._loop.call_exception_handler({"message": "A page's message failed", "exception": error})


def batch_messages() -> None:
    """Call it in the event loop."""
    from streamlit.runtime.app_session import AppSession

    session: Any = AppSession
    batches, create_scriptrunner = Batches(asyncio.get_running_loop()), session._create_scriptrunner

    def create_after_release(*arguments: object) -> None:
        """Once a page has a new thread, Streamlit ignores what the last one drew and is still on its way."""
        batches.release()
        create_scriptrunner(*arguments)

    session._call_soon_on_event_loop, session._create_scriptrunner = batches.add, create_after_release
