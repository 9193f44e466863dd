"""A starting population that a user gives, as checked rows of X."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from numbers import Number
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from moo.core.arrays import Floats
from moo.core.messages import plural, quote
from moo.core.problem import Problem
from moo.core.variables import Choice, Integer, Variable

if TYPE_CHECKING:
    from moo.files.points import Table

Columns = Mapping[str, Sequence[Any]]
_FORMS = "Give a table with a column for each variable, rows of numbers, or the front of an earlier run."


def initial_rows(given: Any, problem: Problem, pop_size: int) -> Floats | None:
    """A table with named columns holds the user's own values. Rows of numbers are as X is."""
    if isinstance(given, str | PathLike | bytes):
        from moo.files.points import read_table  # most runs start without the readers of files

        given = _cells(read_table(given), problem)
    given = given.front() if hasattr(given, "generation_at") else given  # a run
    if not hasattr(given, "keys"):
        given = getattr(given, "X", given)
    table = _as_columns(given)
    rows = _as_rows(given) if table is None else _named_rows(table, problem)
    if len(rows) > pop_size:
        raise ValueError(
            f"initial has {len(rows):,} rows, and the population has room for {pop_size:,}. Give fewer "
            f"rows, or set pop_size to {len(rows):,} or more."
        )
    by_value = table is not None or not all(isinstance(cell, Number) for row in rows for cell in row)
    kinds = [
        Integer(0, len(each.options) - 1) if isinstance(each, Choice) and not by_value else each
        for each in problem.decision_space.kinds
    ]
    X = np.array([_encoded(row, number, kinds, problem) for number, row in enumerate(rows, start=1)])
    X.setflags(write=False)
    return X if len(X) else None


def _cells(table: "Table", problem: Problem) -> Columns:
    """A file's cells, as numbers where they can be. Columns without a header are the variables in order."""
    rows, names = np.arange(len(table)), [column.name for column in table.columns]
    if len(names) == problem.n_var and not table.has_names:
        names = list(problem.variable_names)
    return {
        name: [
            text if np.isnan(value) else value
            for text, value in zip(each.texts(rows), each.values, strict=True)
        ]
        for name, each in zip(names, table.columns, strict=True)
    }


def _as_columns(given: Any) -> Columns | None:
    """A DataFrame, a dict of columns, or a list of dicts. None for anything else."""
    if hasattr(given, "columns"):
        named = any(isinstance(name, str) for name in given.columns)
        if named and len(set(given.columns)) < len(given.columns):
            raise ValueError("initial has two columns with one name. Remove one.")
        return {str(name): list(given[name]) for name in given.columns} if named else None
    if hasattr(given, "keys"):
        if all(_is_list(column) for column in dict(given).values()):
            return {name: list(column) for name, column in dict(given).items()}
        given = [dict(given)]  # one solution
    if _is_list(given) and len(given) and all(isinstance(row, Mapping) for row in given):
        for number, row in enumerate(given, start=1):
            if missing := given[0].keys() - row.keys():
                raise ValueError(f"Row {number:,} of initial has no {quote(min(missing))}. Add it.")
        return {name: [row[name] for row in given] for name in given[0]}
    return None


def _as_rows(given: Any) -> list[list[Any]]:
    listed = given.to_numpy() if hasattr(given, "to_numpy") else given
    if not _is_list(listed):
        raise ValueError(f"initial cannot be {quote(given)}. {_FORMS}")
    rows = listed if all(map(_is_list, listed)) else [listed]
    return [[cell for each in row for cell in (each if _is_list(each) else [each])] for row in rows]


def _named_rows(table: Columns, problem: Problem) -> list[list[Any]]:
    """Other columns, such as a front's objectives, are passed over. An array may also fill one column."""
    if len({len(column) for column in table.values()}) > 1:
        raise ValueError("The columns of initial have different lengths. Give each a value for every row.")
    columns, space, names = dict(table), problem.decision_space, problem.variable_names
    for name, variable in space.variables.items():
        if variable.is_array and name in table and names[space.columns[name].start] not in table:
            if not all(_is_list(cell) and len(cell) == variable.width for cell in table[name]):
                raise ValueError(f"In initial, each {name} must be a list of {variable.width} values.")
            columns |= {
                each: [c[k] for c in table[name]] for k, each in enumerate(names[space.columns[name]])
            }
    spellings = defaultdict(list)  # a header may have other capitals, where that leaves no doubt
    for name in columns.keys() - {*names, *problem.objective_names}:
        spellings[str(name).casefold()].append(name)
    for name in names:
        if name not in columns and len(spellings[name.casefold()]) == 1:
            columns[name] = columns[spellings[name.casefold()].pop()]
        if name not in columns:
            raise ValueError(
                f"initial has no column {quote(name)}. Name a column after each variable: "
                f"{', '.join(names[:8])}{', …' if len(names) > 8 else '.'}"
            )
    return [list(row) for row in zip(*(columns[name] for name in names), strict=True)]


def _encoded(row: list[Any], number: int, kinds: list[Variable], problem: Problem) -> list[float]:
    where, x = f"Row {number:,} of initial, counting from 1,", []
    if len(row) != len(kinds):
        raise ValueError(
            f"{where} has {plural(len(row), 'value')}, and the problem has {len(kinds):,} variables."
        )
    for cell, kind, declared, name in zip(
        row, kinds, problem.decision_space.kinds, problem.variable_names, strict=True
    ):
        try:
            x.append(float(kind.encode(cell)))
        except ValueError as error:
            hint = "" if kind is declared else " Rows of numbers hold a choice as its position."
            raise ValueError(f"{where} cannot be used: {name} {error}.{hint}") from None
    for name, columns in problem.decision_space.columns.items():
        if columns in problem.decision_space.permutations and len(set(x[columns])) < len(x[columns]):
            raise ValueError(f"{where} cannot be used: {name} must hold each number once.")
    return x


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple | range) or (isinstance(value, np.ndarray) and value.ndim > 0)
