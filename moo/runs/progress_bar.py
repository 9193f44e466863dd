"""When a run stops, and a bar that shows how near that is."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from moo.core.progress import listening


@dataclass(frozen=True)
class Stop:
    generation: float = math.inf
    evaluations: float = math.inf
    seconds: float = math.inf
    started: float = field(default_factory=lambda: time.monotonic())

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def share(self, generation: int, evaluations: int) -> float:
        """How much is done, from 0 to 1, by the limit that is nearest."""
        pairs = (generation, self.generation), (evaluations, self.evaluations), (self.elapsed, self.seconds)
        return max(1.0 if done >= limit else done / limit for done, limit in pairs)


@contextmanager
def progress_bar(
    stop: Stop, position: Callable[[], tuple[int, int]], transient: bool = False
) -> Iterator[None]:
    """A bar on standard error. `position` gives the latest generation and the evaluations up to it."""
    if transient and not sys.stderr.isatty():  # nobody would see it
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn

    # A notebook redraws a line of text as a terminal does, and needs no widgets for it.
    console = Console(stderr=True, force_jupyter=False, force_terminal="ipykernel" in sys.modules or None)
    columns = (BarColumn(), TaskProgressColumn(), TimeRemainingColumn(), "{task.description}")
    before = position()[1]
    with Progress(*columns, console=console, transient=transient, redirect_stdout=False) as bar:
        task = bar.add_task("", total=1)

        def update(counted: int) -> None:
            generation, evaluations = position()
            evaluations = max(evaluations, before + counted)
            words = f"generation {generation:,}, {evaluations:,} evaluations"
            bar.update(task, completed=stop.share(generation, evaluations), description=words)

        update(0)
        with listening(update):
            yield
        update(0)
