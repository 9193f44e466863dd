"""`moo.from_history`: another optimiser's history as a run that can be read, but not continued."""

import io
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.lib.npyio import NpzFile

from moo.core.messages import quote
from moo.core.problem import Problem
from moo.files.histories import libraries
from moo.files.histories.data_frame import frame_table
from moo.files.histories.from_table import ColumnAnswers, from_table
from moo.files.histories.long_table import read_long_table
from moo.files.histories.recording import MAX_HISTORY_NUMBERS, Recording
from moo.files.points import ReadOptions, Table
from moo.runs.recorded.building import ASSUMED_COST, recorded_run
from moo.runs.recorded.problems import resized_for, with_problem
from moo.runs.run import Run, as_problem


def from_history(
    source: Any,
    *,
    problem: Problem | str | None = None,
    objectives: Sequence[str | int] | None = None,
    maximize: Sequence[str | int] | None = None,
    maximise: Sequence[str | int] | None = None,
    generation: str | None = None,
    evaluations: str | Sequence[int] | None = None,
    name: str | None = None,
    skip_bad_rows: bool = False,
    header: int | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Any:
    """A `Run` that can be read, drawn and saved, or a list of them if a table holds several runs.

    `source` is a list with an array of objectives for each generation, a DataFrame or a file with a
    `generation` column, pymoo's result with its history, an Optuna study, or a runtime file of MOEA
    Framework or Borg. With `problem`, the run gains its true front. The problem is not evaluated.

    `objectives`, `generation` and `evaluations` name a table's columns. `evaluations` may also list the
    count that each generation had reached. The other options are those of `read_points`.

    To play it in the dashboard, call its `save("run.moo")`, and open that file under Files.

    >>> run = from_history([[[1, 4], [3, 3]], [[1, 3], [2, 1]]], name="Mine")
    >>> run.generation, run.evaluations, run.front().F.tolist()
    (1, 4, [[1.0, 3.0], [2.0, 1.0]])
    """
    named = None if problem is None else as_problem(problem)
    if isinstance(source, Run):
        return source if named is None else with_problem(source, named)
    column = evaluations if isinstance(evaluations, str) else None
    answers = ColumnAnswers(
        objectives, maximise if maximize is None else maximize, generation, column, skip_bad_rows
    )
    if (found := _table(source, ReadOptions(header, separator, decimal, encoding, sheet))) is not None:
        recordings = from_table(found[0], name or found[1], answers, named)
    else:
        recording = _from_object(source, answers, named)
        recordings = [replace(recording, title=name or recording.title)]
    if evaluations is not None and column is None:
        recordings = [replace(each, evaluations=_counts(evaluations, each)) for each in recordings]
    runs = [*map(recorded_run, recordings)]
    if named is not None:
        named = resized_for(named, runs[0].problem) if isinstance(problem, str) else named
        runs = [with_problem(run, named) for run in runs]
    for note in dict.fromkeys(note for run in runs for note in run.algorithm.notes(run.problem)):
        if note != ASSUMED_COST:  # which the manual says, and which most tables would get
            warnings.warn(note, stacklevel=2)
    return runs if len(runs) > 1 else runs[0]


def _table(source: Any, options: ReadOptions) -> tuple[Table, str] | None:
    """The table and a title for it, or None if the source is no table."""
    if hasattr(source, "iloc") and hasattr(source, "columns"):
        return frame_table(source), "History"
    if isinstance(source, str | PathLike):
        path = Path(source).expanduser()
        if path.suffix == ".moo":
            raise ValueError(f"{path} is a saved run. Open it with moo.load.")
        try:
            with path.open("rb") as file:
                return read_long_table(file, options, MAX_HISTORY_NUMBERS), path.name
        except OSError as error:
            raise ValueError(f"Cannot read {quote(str(source))}: {error.strerror}.") from None
    if not isinstance(source, bytes) and not hasattr(source, "read"):
        return None
    data = source if isinstance(source, bytes) else source.read()
    if isinstance(data, str):
        data, options = data.encode(), replace(options, encoding="utf-8")
    return read_long_table(io.BytesIO(data), options, MAX_HISTORY_NUMBERS), "History"


def _from_object(source: Any, answers: ColumnAnswers, problem: Problem | None) -> Recording:
    if answers.generation or answers.evaluations:
        raise ValueError("Only a table has columns to name. Leave out generation= and evaluations=.")
    if hasattr(source, "get_trials"):
        if answers.maximise is not None:
            raise ValueError("An Optuna study has its own directions. Leave out maximize=.")
        return _named(libraries.from_optuna(source), answers.objectives)
    if isinstance(source, NpzFile):
        raise ValueError(f"Give the array of objectives, not the whole file. It holds {quote(source.files)}.")
    if isinstance(source, list | tuple) and source and libraries.is_pymoo_result(source[0]):
        raise ValueError("Give one result at a time: [moo.from_history(each) for each in results].")
    if libraries.is_pymoo_result(source):
        recording = libraries.from_pymoo(source.history)
    elif isinstance(source, list) and source and hasattr(source[0], "evaluator"):
        recording = libraries.from_pymoo(source)
    elif isinstance(source, Iterable) and not isinstance(source, Mapping):
        recording = libraries.from_arrays(source)
        if answers.maximise is not None:
            return _maximised(_named(recording, answers.objectives), answers.maximise)
    else:
        raise ValueError(
            "Give a list of arrays, a DataFrame, a file, a result of pymoo's or an Optuna study, "
            f"not {type(source).__name__}."
        )
    if answers.maximise is not None:
        raise ValueError("pymoo minimises every objective. Leave out maximize=, or give a problem.")
    if problem and problem.n_obj == len(recording.signs):  # the values are minimised already
        recording = replace(recording, signs=problem.signs)
    return _named(recording, answers.objectives)


def _named(recording: Recording, names: Sequence[str | int] | None) -> Recording:
    """A source without columns takes `objectives` as the names of all its objectives."""
    if names is None:
        return recording
    count = len(recording.signs)
    if not all(isinstance(each, str) for each in names) or not len(names) == len(set(names)) == count:
        raise ValueError(f"objectives must be {count} different names here, not {quote(names)}.")
    return replace(recording, objective_names=tuple(map(str, names)))


def _maximised(recording: Recording, wanted: Sequence[str | int]) -> Recording:
    names, signs = recording.objective_names, np.ones(len(recording.signs))
    for each in [wanted] if isinstance(wanted, str) else wanted:
        if each not in (*names, *range(1, len(names) + 1)):
            raise ValueError(f"{quote(each)} cannot be maximised. Give one of {names}, or its place from 1.")
        signs[names.index(each) if isinstance(each, str) else each - 1] = -1
    states = [
        replace(each, population=replace(each.population, F=each.population.F * signs))
        for each in recording.states
    ]
    return replace(recording, signs=signs, states=states)


def _counts(given: object, recording: Recording) -> list[int]:
    counts = np.asarray(given)
    sound = counts.shape == (len(recording.states),) and counts.dtype.kind in "iuf"
    if not sound or not ((np.diff(counts.astype(float), prepend=0) >= 0).all() and counts[-1] <= 1e12):
        raise ValueError(
            f"evaluations must be {len(recording.states):,} numbers that never fall: for each generation, "
            f"the evaluations spent so far. It is {quote(given)}."
        )
    return [int(each) for each in counts.tolist()]
