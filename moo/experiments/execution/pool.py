"""A bounded set of worker processes, which any number of experiments take in turns."""

import math
import threading
import time
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue

from moo.experiments.execution.memory_store import MemoryStore
from moo.experiments.execution.trial import Events, Failure, Progress, RunResult, Stopped, Trial
from moo.experiments.execution.worker import SerialisedRun, Worker, serialise
from moo.experiments.plan import Cell

_GRACE_SECONDS = 1  # for a run that nobody wants to pause by itself, which saves starting a new process
_POLLS_A_SECOND = 100  # at most, by all experiments together, of whether they have been stopped


@dataclass(eq=False)
class _Usage:
    """What one owner has had of the pool."""

    seconds: float
    workers: int = 0


@dataclass(eq=False)
class _Client:
    """One experiment's place in the queue."""

    owner: Hashable
    usage: _Usage
    inbox: SimpleQueue[RunResult | Failure | Progress] = field(default_factory=SimpleQueue)
    tasks: list["_Task"] = field(default_factory=list)


@dataclass(eq=False)
class _Task:
    """A run that is being made, or waits for its next turn."""

    serialised: SerialisedRun
    clients: list[_Client] = field(default_factory=list)
    running: bool = False
    abandoned: float = math.inf  # when its last client went


class WorkerPool:
    """Of `size` workers, one owner holds at most `each`. The next turn is for whoever has had least.

    A run gives its worker up at the first generation that ends after `turn` seconds. A run that several
    experiments want is made once, and with a `memory` that also holds for finished ones.
    """

    def __init__(
        self,
        size: int,
        each: int,
        *,
        turn: float = math.inf,
        niceness: int = 0,
        memory: MemoryStore | None = None,
    ) -> None:
        self.size, self.each, self.memory = size, each, memory
        self._turn, self._niceness = turn, niceness
        self._clients: list[_Client] = []
        self._tasks: dict[tuple[str, int], _Task] = {}
        self._idle: list[Worker] = []
        self._busy = 0
        self._closed = False
        self._lock = threading.Condition()

    @property
    def experiments(self) -> int:
        """How many are under way."""
        return len(self._clients)

    def execute(self, trials: Iterator[Trial], stopped: Stopped, owner: Hashable = None) -> Events:
        client, awaited = self._enter(owner), 0
        try:
            while not stopped():
                if awaited <= self.each and (trial := next(trials, None)):
                    awaited += 1
                    self._ask(client, *trial)
                    continue
                if not awaited:
                    return
                with suppress(Empty):
                    event = client.inbox.get(timeout=max(0.1, self.experiments / _POLLS_A_SECOND))
                    if not isinstance(event, Progress):
                        awaited -= 1
                    yield event
        finally:
            self._leave(client)

    def close(self) -> None:
        """Ends every process."""
        with self._lock:
            self._closed = True
            self._lock.wait_for(lambda: not self._busy)
        while self._idle:
            self._idle.pop().end()

    def _enter(self, owner: Hashable) -> _Client:
        with self._lock:
            usages = {client.owner: client.usage for client in self._clients}
            level = min((usage.seconds for usage in usages.values()), default=0)
            self._clients.append(client := _Client(owner, usages.get(owner) or _Usage(level)))
            return client

    def _ask(self, client: _Client, cell: Cell, seed: int) -> None:
        serialised = serialise(cell, seed)
        with self._lock:
            if known := self.memory and self.memory.get(cell, seed):
                client.inbox.put(known)
            elif isinstance(serialised, Failure):
                client.inbox.put(serialised)
            else:
                task = self._tasks.setdefault((cell.key, seed), _Task(serialised))
                task.abandoned = math.inf
                task.clients.append(client)
                client.tasks.append(task)
                self._assign_workers()

    def _leave(self, client: _Client) -> None:
        with self._lock:
            self._clients.remove(client)
            for task in client.tasks:
                task.clients.remove(client)
                if not task.clients:
                    task.abandoned = time.monotonic()
                    if not task.running:
                        del self._tasks[task.serialised.key, task.serialised.seed]

    def _assign_workers(self) -> None:
        """Gives out the free workers. The lock is held."""
        while self._busy < self.size and not self._closed:
            waiting = [
                (client.usage, task)
                for client in self._clients
                for task in client.tasks
                if not task.running and client.usage.workers < self.each
            ]
            if not waiting:
                return
            usage, task = min(waiting, key=lambda pair: (pair[0].workers, pair[0].seconds))
            worker = self._idle.pop() if self._idle else Worker(self._niceness)
            task.running = True
            usage.workers += 1
            self._busy += 1
            threading.Thread(target=self._take_turn, args=(worker, task, usage), daemon=True).start()

    def _take_turn(self, worker: Worker, task: _Task, usage: _Usage) -> None:
        began, run = time.monotonic(), (task.serialised.key, task.serialised.seed)

        def report(evaluations: int) -> None:
            for client in tuple(task.clients):
                client.inbox.put(Progress(*run, evaluations))

        def unwanted() -> bool:
            return self._closed or time.monotonic() - task.abandoned > _GRACE_SECONDS

        result = worker.resume(task.serialised, self._turn, report, unwanted)
        with self._lock:
            task.running = False
            usage.workers -= 1
            usage.seconds += time.monotonic() - began
            self._busy -= 1
            if worker.alive:
                self._idle.append(worker)
            if isinstance(result, SerialisedRun):
                task.serialised = result
                report(result.evaluations)
            else:
                self._deliver(task, result)
            if not task.clients:
                del self._tasks[run]
            self._assign_workers()
            self._lock.notify_all()

    def _deliver(self, task: _Task, result: RunResult | Failure) -> None:
        if self.memory and isinstance(result, RunResult):
            self.memory.put(result)
        while task.clients:
            client = task.clients.pop()
            client.tasks.remove(task)
            client.inbox.put(result)
