"""The part of an algorithm that any selection scheme plugs into."""

from dataclasses import dataclass

from moo.algorithms.algorithm import Algorithm, Context, S
from moo.core.arrays import Ints
from moo.core.parameter import parameter
from moo.core.population import Population
from moo.core.problem import Problem
from moo.selection import SELECTIONS, cut_fronts


def selection_parameter(default: str) -> str:
    return parameter(default, choices=SELECTIONS, title="Selection", help="Thins a front that does not fit")


@dataclass(frozen=True, kw_only=True, repr=False)
class Selecting(Algorithm[S]):
    """An algorithm that thins a front or an archive. A subclass declares its own default `selection`."""

    selection: str = selection_parameter("crowding")
    normalise: bool = parameter(
        False,
        title="Normalise before selecting",
        help="Scale each objective to [0, 1] before the scheme measures anything, so units do not matter",
    )

    def survive(
        self, candidates: Population, count: int, context: Context, ranks: Ints | None = None
    ) -> Population:
        """The best `count`: whole fronts while they fit, then the scheme's choice from the next."""
        ranks = candidates.ranks() if ranks is None else ranks
        scheme = SELECTIONS[self.selection]
        return candidates[cut_fronts(candidates.F, ranks, count, scheme, self.normalise, context.rng).kept]

    def notes(self, problem: Problem) -> list[str]:
        note = SELECTIONS[self.selection].note(problem.n_obj)
        return [*super().notes(problem), *([note] if note else [])]
