"""A recording as a `Run`."""

from itertools import accumulate

import numpy as np

from moo.files.histories.recording import Recording
from moo.runs import saved
from moo.runs.history import Generation, History
from moo.runs.recorded.stand_ins import READ_ONLY_REASON, RecordedAlgorithm, RecordedProblem
from moo.runs.run import Run

ASSUMED_COST = "The history does not count evaluations, so each solution of each generation counts as one."


def recorded_run(recording: Recording) -> Run:
    states = recording.states
    problem = RecordedProblem(recording.objective_names, recording.signs, recording.variables)
    sizes = [len(each.population) for each in states]
    evaluations = list(accumulate(sizes) if recording.evaluations is None else recording.evaluations)
    failed = accumulate(int(np.count_nonzero(each.population.failed)) for each in states)
    generations = [
        Generation(*each) for each in zip(range(len(states)), evaluations, failed, states, strict=True)
    ]
    notes = [*recording.notes, *([ASSUMED_COST] if recording.evaluations is None else [])]
    algorithm = RecordedAlgorithm.of(recording.title, max(sizes), evaluations, notes)
    history = history_of(generations, evaluations)
    return Run.from_saved(saved.SavedRun(problem, recording.seed, {0: algorithm}, history, READ_ONLY_REASON))


def history_of(held: list[Generation], evaluations: list[int]) -> History:
    """`evaluations` has a count for every generation, held or not."""
    checksums = [0] * len(evaluations)
    for each in held:
        checksums[each.number] = each.checksum
    return History.restored(held, evaluations, checksums, 0)
