"""The fronts that the player shows while a slider is dragged: one for each value on the response curve."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from moo.core.population import Population, State
from moo.dashboard.player.charts import key_of
from moo.dashboard.player.frames import Frame, FrameSpec, make_frame
from moo.dashboard.player.run_cache import frame_spec
from moo.dashboard.player.scheduler import Interrupt
from moo.dashboard.player.stream import contents_key
from moo.dashboard.player.tuning.sweep_job import SweepJob
from moo.dashboard.state.setup import Budget, Setup
from moo.dashboard.state.url import PlayerPosition
from moo.experiments.execution.trial import RunResult
from moo.experiments.plan import Plan
from moo.indicators.catalogue import INDICATORS
from moo.runs.history import Generation


@dataclass(frozen=True)
class Preview:
    key: str
    value: float
    frames: list[Frame]  # one, or none if the browser holds it already


def moment(setup: Setup, lane: int, position: PlayerPosition) -> Budget:
    """Where the player is paused. At the start all values look alike, so then it is the end of the run."""
    budget, algorithm, cost = setup.budget, setup.lanes[lane], setup.costs[lane]
    if budget.unit == "evaluations" and position.at is not None:
        inside = algorithm.pop_size < position.at <= budget.amount - min(setup.costs)
        return Budget("evaluations", position.at) if inside else budget
    last = budget.amount if budget.unit == "generation" else (budget.amount - algorithm.pop_size) // cost
    return Budget("generation", position.generation) if 0 < position.generation < last else budget


def previews(
    job: SweepJob, setup: Setup, held: Collection[str], interrupt: Interrupt = lambda: None
) -> list[Preview]:
    """Those whose runs have ended, in the views of `setup`."""
    cells, found = job.previews, []
    results = job.results(Plan(tuple(cells.values()), [job.sweep.setup.seed]))
    # A sweep's runs start at random, and one objective has no front to draw.
    if not results.arrived or setup.start or not setup.shown_chart:
        return []
    spec = frame_spec(setup, interrupt)
    contents = contents_key(spec)
    for value, cell in cells.items():
        for run in results.run_results(cell):
            key = key_of(cell.key, run.seed, contents)
            found.append(Preview(key, value, [] if key in held else [_frame(run, spec)]))
    return found


@lru_cache(maxsize=512)  # each message may need them all again, and visitors share their runs
def _frame(run: RunResult, spec: FrameSpec) -> Frame:
    """A sweep keeps only the objectives, so there are no variables, nor scores that need them."""
    problem, count = spec.reference_frame.problem, len(run.front)
    front = Population(np.tile(problem.lower, (count, 1)), run.front.copy(), np.zeros(count))
    frame = make_frame(Generation(run.generations, run.evaluations, 0, State(front)), spec, None)
    known = (INDICATORS[name].needs != "a known Pareto set" for name in spec.indicators)
    return replace(
        frame, scores=[score if ok else None for score, ok in zip(frame.scores, known, strict=True)]
    )
