"""Evaluated solutions, and what an algorithm carries from one generation to the next."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from moo.core.arrays import Bools, Floats, Ints
from moo.core.dominance import nondominated, rank


@dataclass(frozen=True, eq=False, slots=True)
class Population:
    """Solutions as read-only arrays with a row each. `a + b` joins two; `a[rows]` picks some."""

    X: Floats  # variables
    F: Floats  # objectives, minimised
    violation: Floats  # 0 where feasible, infinite where the evaluation failed
    tags: Ints | None = None  # only while a step is explained: each row's place among its candidates, or -1

    def __post_init__(self) -> None:
        # The argument is `write`, which is three times as slow by keyword.
        self.X.setflags(False)  # type: ignore[call-arg]
        self.F.setflags(False)  # type: ignore[call-arg]
        self.violation.setflags(False)  # type: ignore[call-arg]

    def __len__(self) -> int:
        return len(self.X)

    def __getitem__(self, rows: Ints | Bools | slice | list[int]) -> "Population":
        tags = None if self.tags is None else self.tags[rows]
        if isinstance(rows, np.ndarray):  # the same, but faster
            places = rows.nonzero()[0] if rows.dtype.kind == "b" else rows
            return Population(self.X.take(places, 0), self.F.take(places, 0), self.violation[rows], tags)
        return Population(self.X[rows], self.F[rows], self.violation[rows], tags)

    def __add__(self, other: "Population") -> "Population":
        if self.tags is not None or other.tags is not None:
            return Population.joined((self, other))
        X, F = np.concatenate((self.X, other.X)), np.concatenate((self.F, other.F))
        return Population(X, F, np.concatenate((self.violation, other.violation)))

    @staticmethod
    def joined(parts: Sequence["Population"]) -> "Population":
        tags = None
        for part in parts:
            if part.tags is not None:
                tags = np.concatenate([np.full(len(p), -1) if p.tags is None else p.tags for p in parts])
                break
        return Population(
            np.concatenate([part.X for part in parts]),
            np.concatenate([part.F for part in parts]),
            np.concatenate([part.violation for part in parts]),
            tags,
        )

    def untagged(self) -> "Population":
        return Population(self.X, self.F, self.violation)

    @property
    def feasible(self) -> Bools:
        return self.violation == 0

    @property
    def failed(self) -> Bools:
        return np.isinf(self.violation)

    @property
    def nbytes(self) -> int:
        return self.X.nbytes + self.F.nbytes + self.violation.nbytes

    def ranks(self) -> Ints:
        return rank(self.F, self.violation)

    def front(self) -> "Population":
        """The feasible, nondominated members, with each objective vector once."""
        return self[nondominated(self.F, self.violation, repeats=False)]

    def writable(self) -> tuple[Floats, Floats, Floats]:
        """Copies of X, F and violation, for a loop that replaces members in place."""
        return self.X.copy(), self.F.copy(), self.violation.copy()


@dataclass(frozen=True, eq=False)
class State:
    """All that the next generation depends on.

    An algorithm that remembers more adds fields in a subclass: arrays, populations or numbers.
    """

    population: Population
    archive: Population | None = None  # where there is one, it holds the result

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.setflags(False)  # type: ignore[call-arg]

    @property
    def nbytes(self) -> int:
        return sum(getattr(value, "nbytes", 0) for value in vars(self).values())
