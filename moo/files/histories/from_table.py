"""A table's rows as generations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from moo.core.arrays import Floats, Ints
from moo.core.messages import quote
from moo.core.population import Population, State
from moo.core.problem import Problem
from moo.core.variables import Choice
from moo.files.histories.long_table import unreadable_rows
from moo.files.histories.recording import (
    MAX_GENERATIONS,
    MAX_HISTORY_NUMBERS,
    Recording,
    VariableColumn,
    check_size,
    in_batches,
    number_column,
    solutions,
    split,
    too_large,
)
from moo.files.histories.roles import Roles, find_roles, inferred_objectives
from moo.files.points.columns import OBJECTIVE, CodedCells, Column
from moo.files.points.objectives import objective_columns, objective_signs, usual_objectives
from moo.files.points.reading import AmbiguousTable
from moo.files.points.table import Table, column_list
from moo.files.points.tools.runs import run_numbers

MAX_RUNS = 100
_MAX_OPTIONS = 1000  # of a variable that is text


@dataclass(frozen=True)
class ColumnAnswers:
    """What the user says about a table's columns. Whatever is None is found from the table."""

    objectives: Sequence[str | int] | None = None
    maximise: Sequence[str | int] | None = None
    generation: str | None = None
    evaluations: str | None = None
    skip_bad_rows: bool = False


def from_table(
    table: Table,
    title: str,
    answers: ColumnAnswers,
    problem: Problem | None = None,
    max_numbers: int = MAX_HISTORY_NUMBERS,
) -> list[Recording]:
    """One for each run that the table holds. A `problem` gives the objectives' names and signs."""
    roles = find_roles(table, answers.generation, answers.evaluations)
    notes = [*table.notes[1 if table.format else 0 :], *roles.notes]  # the first would only name the tool
    objectives, signs = _objectives(roles, answers, problem, notes)
    rows = _readable_rows(roles, objectives, answers.skip_bad_rows, notes)
    variables = _variables(roles.table, objectives)
    check_size(len(rows), len(objectives) + len(variables), max_numbers)
    F = np.column_stack([each.values for each in objectives])
    F *= signs
    every = solutions(F, variables, roles.violation)
    if failed := np.count_nonzero(every.failed[rows]):
        notes.append(f"Counted as failed evaluations: {failed:,} of {len(rows):,} rows.")
    runs = _runs(roles, rows)
    recordings, generations = [], 0
    for name, own in runs:
        own_notes = notes.copy()
        spent: list[int] | None
        if roles.generation is None:
            width, share = F.shape[1] + len(variables), max_numbers // len(runs)
            states, spent = _log(every, roles, own, width, share)
        else:
            states, spent = _generations(every, roles, roles.generation, own, own_notes)
        if (generations := generations + len(states)) > MAX_GENERATIONS:
            raise too_large(f"{MAX_GENERATIONS:,} generations in all its runs")
        recordings.append(
            Recording(
                f"{title}, {name}" if len(runs) > 1 else title,
                tuple(each.name for each in objectives),
                signs,
                {name: each.kind for name, each in variables.items()},
                states,
                spent,
                own_notes,
            )
        )
    return recordings


def _objectives(
    roles: Roles, answers: ColumnAnswers, problem: Problem | None, notes: list[str]
) -> tuple[list[Column], Floats]:
    table, names = roles.table, problem.objective_names if problem else None
    inferred = None if problem else inferred_objectives(roles)
    if inferred and answers.objectives is None:
        columns = inferred[0]
    elif roles.nondominated is not None and problem and answers.objectives is None:
        by_name = usual_objectives(table, names)
        columns = by_name if len(by_name) == problem.n_obj else list(table.columns[: problem.n_obj])
    else:
        columns = objective_columns(table, answers.objectives, names)
        if answers.objectives is None and not table.format:
            _check_guess(roles, columns, notes)
    if answers.maximise is None and inferred and columns == inferred[0]:
        return columns, inferred[1]
    if answers.maximise is None and problem and problem.n_obj == len(columns):
        return columns, problem.signs
    return columns, objective_signs(table, columns, answers.maximise, notes)


def _check_guess(roles: Roles, columns: Sequence[Column], notes: list[str]) -> None:
    """Every History CSV of ours holds variables, so not all its columns can be objectives."""
    if is_marked(columns):
        return
    if any(each.counts for each in columns) or (
        roles.nondominated is not None and len(columns) == len(roles.table.numeric()) > 2
    ):
        cause = f"It is unclear which of {column_list(columns)} are objectives."
        raise AmbiguousTable(cause, "objectives", "Name the objective columns with {}.")
    if len(columns) != 2:
        notes.append(f"The objectives are taken to be {column_list(columns)}.")


def is_marked(columns: Sequence[Column]) -> bool:
    return all(OBJECTIVE.fullmatch(each.name) for each in columns)


def _readable_rows(roles: Roles, objectives: Sequence[Column], skip: bool, notes: list[str]) -> Ints:
    """An objective that is empty, NaN or infinite marks a failed evaluation. Other text is a bad cell."""
    counters = [each for each in (roles.generation, roles.evaluations) if each]
    bad, first = np.zeros(len(roles.violation), np.bool_), ""
    for column in (*counters, *objectives):
        if column.ambiguous:
            raise AmbiguousTable(column.ambiguous, "decimal", "Set {} to point or comma.")
        missing = np.isnan(column.values)
        if missing.all():
            cause = column.bad_cell(np.arange(1))
            option = "generation" if column is roles.generation else "objectives"
            raise AmbiguousTable(cause, option, "Correct that column, or choose another with {}.")
        rows = np.flatnonzero(missing) if column in counters else unreadable_rows(column)
        first = first or column.bad_cell(rows)
        bad[rows] = True
    if bad.all() or (first and not skip):
        raise AmbiguousTable(first, "skip_bad_rows", "Correct it, or leave such rows out with {}.")
    if first:
        notes.append(f"Left out for a bad cell: {bad.sum():,} of {len(bad):,} rows. {first}")
    return np.flatnonzero(~bad)


def _variables(table: Table, objectives: Sequence[Column]) -> dict[str, VariableColumn]:
    columns = table.all_named(table.format.variables) if table.format else table.columns
    taken = {each.name for each in (*objectives, *table.run_columns)}
    found = {}
    for column in (each for each in columns if each.name not in taken):
        name = column.name.removeprefix("params_") if table.format else column.name
        if column.role == "number" and not column.ambiguous:
            found[name] = number_column(column.values)
        elif column.role == "label" and any(column.cells):
            cells = CodedCells.of(column.cells)
            if len(cells.texts) <= _MAX_OPTIONS:
                found[name] = VariableColumn(Choice(cells.texts), cells.codes.astype(np.float64))
    return found


def _runs(roles: Roles, rows: Ints) -> list[tuple[str, Ints]]:
    """The name and the rows of each run. Where nothing names them, a new one starts when the count falls."""
    columns, generation = roles.table.run_columns, roles.generation
    if columns:
        numbers = run_numbers(columns)[rows]
    elif generation and generation.place < 0:
        numbers = np.cumsum(np.diff(generation.values[rows], prepend=0) < 0)
    else:
        return [("", rows)]
    present = np.flatnonzero(np.bincount(numbers))
    if len(present) > MAX_RUNS:
        raise ValueError(f"The table holds {len(present):,} runs, and the limit is {MAX_RUNS}. Keep fewer.")
    runs = [rows[numbers == number] for number in present]
    names = (", ".join(_name(each, own[:1]) for each in columns) for own in runs)
    return [(name or f"run {n}", own) for n, (name, own) in enumerate(zip(names, runs, strict=True), 1)]


def _name(column: Column, row: Ints) -> str:
    text = column.texts(row)[0]
    return text if np.isnan(column.values[row[0]]) else f"{column.name} {text}"


def _without_copy(rows: Ints) -> Ints | slice:
    """A slice where the rows follow each other."""
    following = rows[-1] - rows[0] + 1 == len(rows) and (rows[1:] > rows[:-1]).all()
    return slice(rows[0], rows[-1] + 1) if following else rows


def _log(
    every: Population, roles: Roles, rows: Ints, width: int, max_numbers: int
) -> tuple[list[State], list[int]]:
    counted = roles.evaluations
    rows = rows[np.argsort(counted.values[rows], kind="stable")] if counted else rows
    states, ends = in_batches(every[_without_copy(rows)], lambda held: check_size(held, width, max_numbers))
    return states, _whole(counted, counted.values[rows[np.array(ends) - 1]]) if counted else ends


def _generations(
    every: Population, roles: Roles, generation: Column, rows: Ints, notes: list[str]
) -> tuple[list[State], list[int] | None]:
    numbers = generation.values[_without_copy(rows)]
    in_archive = np.zeros(len(rows), np.bool_) if roles.in_archive is None else roles.in_archive[rows]
    falls = (numbers[1:] < numbers[:-1]).any()
    if falls or ((numbers[1:] == numbers[:-1]) & in_archive[:-1] & ~in_archive[1:]).any():
        order = np.lexsort((in_archive, numbers))
        rows, numbers, in_archive = rows[order], numbers[order], in_archive[order]
        if falls:
            notes.append(f"The rows are not in order, so they were sorted by {quote(generation.name)}.")
    ends = np.append(np.flatnonzero(numbers[1:] != numbers[:-1]) + 1, len(rows))
    archived = np.diff(np.searchsorted(np.flatnonzero(in_archive), ends), prepend=0).tolist()
    states = [*_states(split(every[_without_copy(rows)], ends), archived)]
    gaps = np.diff(numbers[ends - 1])
    skips = generation is not roles.evaluations and bool((gaps != 1).any())
    if skips:
        notes.append(f"The table skips generations. Its {len(ends):,} are numbered 0, 1, 2, … here.")
    if roles.evaluations is None:
        if not skips:
            return states, None
        notes.append("No column counts the evaluations, so each generation is taken to cost its rows.")
        return states, _whole(generation, np.cumsum(np.diff(ends, prepend=0) * np.append(1, np.ceil(gaps))))
    spent = np.maximum.reduceat(roles.evaluations.values[_without_copy(rows)], np.append(0, ends[:-1]))
    if (np.diff(spent) < 0).any() or spent[0] == spent[-1] or roles.evaluations.name.lower() == "nevals":
        if len(spent) > 1:  # as in DEAP's logbook
            notes.append(f"{quote(roles.evaluations.name)} is taken as the cost of each generation alone.")
        spent = np.cumsum(spent)
    return states, _whole(roles.evaluations, spent)


def _states(generations: Sequence[Population], archived: Sequence[int]) -> Iterator[State]:
    """The last `archived` rows of each generation are its archive."""
    for each, count in zip(generations, archived, strict=True):
        yield State(each[:-count], each[-count:]) if 0 < count < len(each) else State(each)


def _whole(column: Column, evaluations: Floats) -> list[int]:
    if evaluations.min() < 0 or evaluations.max() > 1e12:
        raise ValueError(f"Column {quote(column.name)} must give from 0 to 10¹² evaluations. Correct it.")
    return [int(each) for each in evaluations.tolist()]
