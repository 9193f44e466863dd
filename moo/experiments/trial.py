"""One run of an experiment, reduced to what the analysis needs. This is all that a worker does."""

from dataclasses import dataclass

import numpy as np

from moo.core.arrays import Floats
from moo.experiments.plan import Cell
from moo.run import Run


@dataclass(frozen=True, eq=False, slots=True)
class Outcome:
    key: str  # the cell's
    seed: int
    curve: Floats  # a row a checkpoint: generation, evaluations, then each score. The last is the result
    front: Floats

    @property
    def evaluations(self) -> int:
        return int(self.curve[-1, 1])

    @property
    def scores(self) -> Floats:
        return self.curve[-1, 2:]


@dataclass(frozen=True, slots=True)
class Failure:
    key: str
    seed: int
    cause: str


def perform(cell: Cell, seed: int) -> Outcome | Failure:
    try:
        return _outcome(cell, seed)
    except Exception as error:  # a user's function may raise anything, and the other runs must go on
        return Failure(cell.key, seed, f"{type(error).__name__}: {error}")


def _outcome(cell: Cell, seed: int) -> Outcome:
    first, fork = cell.trunk or (cell.algorithm, None)
    run = Run(cell.problem, first, seed, history_bytes=0)
    measure, steps = cell.scoring.measure(cell.problem), cell.scoring.checkpoints
    stops = [
        (
            cell.generations and cell.generations * step // steps,
            cell.evaluations and max(cell.evaluations * step // steps, run.evaluations),
        )
        for step in range(steps)
    ]
    curve: list[list[float]] = []
    for generation, evaluations in [*stops, (cell.generations, cell.evaluations)]:
        if fork is not None:
            run.until(fork if generation is None else min(fork, generation), evaluations)
            if run.generation == fork:
                run, fork = run.branch(fork, **cell.algorithm.values), None
        if fork is None:
            run.until(generation, evaluations)
        unmoved = curve and curve[-1][0] == run.generation
        curve.append(curve[-1] if unmoved else [run.generation, run.evaluations, *measure(run.front())])
    return Outcome(cell.key, seed, np.array(curve, np.float64), np.array(run.front().F))
