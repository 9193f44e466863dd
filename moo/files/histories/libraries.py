"""Histories that are Python objects. pymoo and Optuna are recognised without being imported."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from moo.core.arrays import Floats
from moo.core.messages import quote
from moo.core.parameter import SEED
from moo.core.population import Population, State
from moo.files.histories.recording import (
    Recording,
    VariableColumn,
    any_column,
    check_size,
    in_batches,
    number_column,
    solutions,
    split,
)
from moo.files.points.tools.format import numbered


def from_arrays(generations: Iterable[Any]) -> Recording:
    """An array of objectives for each generation."""
    given = list(generations)
    arrays = [_objectives(each, number) for number, each in enumerate(given)]
    if not arrays:
        raise ValueError("The history is empty. Give an array of objectives for each generation.")
    n_obj = arrays[0].shape[1]
    for number, F in enumerate(arrays):
        if F.shape[1] != n_obj:
            raise ValueError(f"Generation {number:,} has {F.shape[1]} objectives, but the first has {n_obj}.")
    ends = np.cumsum([len(F) for F in arrays])
    check_size(ends[-1], n_obj)
    states = [*map(State, split(solutions(np.concatenate(arrays), {}, None), ends))]
    columns = {tuple(getattr(each, "columns", ())) for each in given}  # of DataFrames
    if len(columns) > 1 and () not in columns:
        raise ValueError(
            "The generations have different columns. Give each the same ones, in the same order."
        )
    names = max(columns, key=len)
    named = len(set(names)) == n_obj and all(isinstance(name, str) for name in names)
    return Recording(
        "History", names if named else tuple(numbered("f", n_obj)), np.ones(n_obj), {}, states, None
    )


def _objectives(given: Any, number: int) -> Floats:
    wanted = (
        f"Generation {number:,} must be an array with a row for each solution and a column for each objective"
    )
    if isinstance(given, list) and given and hasattr(given[0], "fitness"):  # DEAP's, which hold the variables
        raise ValueError(f"{wanted}. Write [each.fitness.values for each in population].")
    try:
        F = np.ma.filled(np.ma.asarray(given, np.float64), np.nan)
    except (TypeError, ValueError):
        raise ValueError(f"{wanted}, not {quote(given)}.") from None
    if F.ndim != 2 or not F.size:
        hint = " Put a single generation in a list." if F.ndim == 1 and F.size else ""
        raise ValueError(f"{wanted}, but its shape is {F.shape}.{hint}")
    return F


def is_pymoo_result(source: object) -> bool:
    return hasattr(source, "history") and hasattr(source, "algorithm")


def from_pymoo(history: Sequence[Any] | None) -> Recording:
    """`Result.history`: a copy of the algorithm after each generation."""
    if not history:
        raise ValueError("This result of pymoo's has no history. Call minimize(..., save_history=True).")
    groups = [(each.pop, _pymoo_archive(each)) for each in history]
    parts = [part for group in groups for part in group if part is not None]
    ends = np.cumsum([len(part) for part in parts])
    check_size(ends[-1], history[0].problem.n_obj + max(history[0].problem.n_var, 0))
    members = [member for part in parts for member in part]
    F = np.array([member.F for member in members], np.float64).reshape(len(members), -1)
    violation = np.concatenate([np.ravel(part.get("CV")) for part in parts]).astype(np.float64)
    variables = _pymoo_variables([member.X for member in members])
    pieces = iter(split(solutions(F, variables, violation), ends))
    states = [State(next(pieces), None if archive is None else next(pieces)) for _, archive in groups]
    seed = getattr(history[0], "seed", None)
    return Recording(
        f"{type(history[0]).__name__} (pymoo)",
        tuple(numbered("f", F.shape[1])),
        np.ones(F.shape[1]),
        {name: each.kind for name, each in variables.items()},
        states,
        [int(each.evaluator.n_eval) for each in history],
        seed=int(seed) if isinstance(seed, int | np.integer) and SEED.low <= seed <= SEED.high else 1,
    )


def _pymoo_archive(algorithm: Any) -> Any:
    """Its best solutions, if it keeps some outside its population."""
    if getattr(algorithm, "archive", None) is not None and len(algorithm.archive):
        return algorithm.archive
    within = {member.F.tobytes() for member in algorithm.pop}
    best = algorithm.opt
    return None if best is None or all(member.F.tobytes() in within for member in best) else best


def _pymoo_variables(rows: Sequence[Any]) -> dict[str, VariableColumn]:
    if isinstance(rows[0], dict):  # mixed variables
        return {str(name): any_column([row.get(name) for row in rows]) for name in rows[0]}
    try:
        X = np.array(rows, np.float64).reshape(len(rows), -1)
    except (TypeError, ValueError):  # objects of the user's own
        return {}
    return {name: number_column(X[:, k]) for k, name in enumerate(numbered("x", X.shape[1]))}


def from_optuna(study: Any) -> Recording:
    """A failed or pruned trial counts as a failed evaluation, and one that has not ended is left out."""
    trials = [trial for trial in study.get_trials(deepcopy=False) if trial.state.is_finished()]
    if not any(trial.state.name == "COMPLETE" for trial in trials):
        raise ValueError("The study has no complete trial. Call study.optimize first.")
    signs = np.array([-1.0 if each.name == "MAXIMIZE" else 1.0 for each in study.directions])
    names = dict.fromkeys(name for trial in trials for name in trial.params)
    failed = [np.nan] * len(signs)
    values = np.array(
        [each.values if each.state.name == "COMPLETE" else failed for each in trials], np.float64
    )
    violation = np.array([np.maximum(_optuna_constraints(each), 0).sum() for each in trials], np.float64)
    variables = {name: any_column([trial.params.get(name) for trial in trials]) for name in names}
    every: Population = solutions(values * signs, variables, violation)
    states, ends = in_batches(every, lambda rows: check_size(rows, len(signs) + len(names)))
    unnamed = study.study_name.startswith("no-name-")
    return Recording(
        f"{type(study.sampler).__name__ if unnamed else study.study_name} (Optuna)",
        tuple(getattr(study, "metric_names", None) or numbered("f", len(signs))),
        signs,
        {name: each.kind for name, each in variables.items()},
        states,
        ends,
    )


def _optuna_constraints(trial: Any) -> list[float]:
    if hasattr(trial, "constraints"):
        return list(trial.constraints.values())
    listed = trial.system_attrs.get("constraints")  # before Optuna 5
    return [] if listed is None else list(listed)
