"""Who stays: the part of an algorithm that any selection scheme plugs into, and the simpler rules."""

import math
from copy import deepcopy
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from moo.algorithms.algorithm import Algorithm, S
from moo.algorithms.context import Context
from moo.algorithms.explain.rankings import record_violations
from moo.algorithms.explain.recording import Ranking, Record, SchemeCall
from moo.core.arrays import Bools, Floats, Ints
from moo.core.jit.kernels import inline_kernel, kernel
from moo.core.parameter import parameter
from moo.core.population import Population, State
from moo.core.problem import Problem
from moo.selection import SELECTIONS, cut_fronts
from moo.selection.crowding import crowding_distance
from moo.selection.scheme import Selection


@dataclass(frozen=True, eq=False, kw_only=True)
class ArchiveState(State):
    """The state of an algorithm that always has an archive."""

    archive: Population


def normalise_parameter(added_later: bool = False) -> bool:
    help = "Scale each objective to [0, 1] before solutions are compared, so that units do not matter"
    return parameter(False, title="Normalise before selecting", help=help, added_later=added_later)


class Selecting(Algorithm[S]):
    """An algorithm that thins a front or an archive. `selection` names the scheme that does it."""

    ranking: ClassVar[Ranking] = Ranking()
    selection: str = parameter(
        "crowding", choices=SELECTIONS, title="Selection", help="Thins a front that does not fit"
    )
    normalise: bool = normalise_parameter()

    def survive(self, candidates: Population, count: int, context: Context) -> Population:
        """The best `count`: whole fronts while they fit, then the scheme's choice from the next."""
        return candidates[self.survivors(candidates, candidates.ranks(), count, context)]

    def survivors(self, candidates: Population, ranks: Ints, count: int, context: Context) -> Ints:
        """The rows that `survive`, for an algorithm that ranks in its own way or needs the rows."""
        return self.select(candidates, ranks, count, context).kept

    def select(self, candidates: Population, ranks: Ints, count: int, context: Context) -> Selection:
        """The `survivors`, with the scores that the scheme gave."""
        rng = deepcopy(context.rng) if context.record else context.rng
        chosen = cut_fronts(
            candidates.F, ranks, count, SELECTIONS[self.selection], self.normalise, context.rng
        )
        if context.record:
            context.record.add_scheme_call(
                SchemeCall(candidates, ranks, self.ranking, self.selection, self.normalise, rng, chosen)
            )
        return chosen

    def thin(self, front: Population, count: int, context: Context) -> Population:
        """At most `count` members of a single front."""
        if len(front) <= count:
            return front
        return front[self.survivors(front, np.zeros(len(front), np.intp), count, context)]

    def check(self, problem: Problem) -> None:
        super().check(problem)
        SELECTIONS[self.selection].check(self.most_candidates)

    @property
    def most_candidates(self) -> int:
        """The most points that the scheme is asked to choose among."""
        return 2 * self.pop_size

    def notes(self, problem: Problem) -> list[str]:
        note = SELECTIONS[self.selection].note(problem.n_obj)
        return [*super().notes(problem), *([note] if note else [])]


def crowding_in_fronts(
    population: Population, ranks: Ints, last: int | None = None, known: Floats | None = None
) -> Floats:
    """Each member's crowding distance within its own rank. It is 0 if infeasible, or past the `last` rank.

    `known` has the distances in a front that was thinned by them, and NaN for the other members.
    """
    crowding = np.zeros(len(population))
    for front in range(ranks.max(initial=-1) + 1 if last is None else last + 1):
        members = (ranks == front).nonzero()[0]
        if len(members) and population.violation[members[0]] > 0:  # and so are all later ranks
            break
        if known is None or math.isnan(known[members[0]]):
            crowding[members] = crowding_distance(population.F.take(members, axis=0))
        else:
            crowding[members] = known[members]
    return crowding


def best_of(candidates: Population) -> Population:
    """What an archive holds: the front, or while nothing is feasible the least violating solution."""
    front = candidates.front()
    return front if len(front) else candidates[[int(candidates.violation.argmin())]]


def no_worse(a: Population, b: Population) -> Bools:
    """Row by row, whether `a` dominates or equals `b` under constraints."""
    return _no_worse(a.F, a.violation, b.F, b.violation)


@kernel
def _no_worse(A: Floats, A_violation: Floats, B: Floats, B_violation: Floats) -> Bools:
    holds = np.empty(len(A), np.bool_)
    for i in range(len(A)):
        holds[i] = A_violation[i] <= B_violation[i]
        if A_violation[i] == B_violation[i] == 0:
            for j in range(A.shape[1]):
                holds[i] &= A[i, j] <= B[i, j]
    return holds


def replace_where(where: Bools, members: Population, rivals: Population) -> Population:
    """`members`, with the rival of the same row `where` it has won."""
    return (members + rivals)[np.arange(len(members)) + len(members) * where]


def least_violating(candidates: Population, count: int, record: Record | None = None) -> Population:
    """The `count` solutions of least violation; the earlier wins a tie."""
    kept = np.argsort(candidates.violation, kind="stable")[:count]
    if record:
        record_violations(record, candidates, kept)
    return candidates[kept]


def update_ideal(ideal: Floats, found: Population) -> Floats:
    """The ideal point z after `found`. Only feasible solutions count: it is infinite before the first."""
    ideal = ideal.copy()
    _lower_ideal(ideal, found.F, found.violation)
    return ideal


@inline_kernel
def _lower_ideal(ideal: Floats, F: Floats, violation: Floats) -> None:
    for i in range(len(F)):
        for j in range(len(ideal) if violation[i] == 0 else 0):
            ideal[j] = min(ideal[j], F[i, j])


def ideal_of(found: Population) -> Floats:
    return update_ideal(np.full(found.F.shape[1], np.inf), found)
