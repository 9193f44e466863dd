"""Farthest-candidate selection (Chen, Zeng, Lin and Zhang, section II-B)."""

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints, kernel
from moo.selection.scheme import Cut, Scheme, Selection


def thin(cut: Cut) -> Selection:
    """Scores are each point's distance to those taken before it; the extremes score infinity."""
    # The paper is silent on keeping fewer points than there are extremes: minima go first.
    return Selection(*_take_farthest(cut.F, cut.extremes(), cut.keep))


@kernel
def _take_farthest(F: Floats, extremes: Ints, keep: int) -> tuple[Ints, Floats]:
    kept = np.empty(keep, np.intp)
    taken = np.zeros(len(F), np.bool_)
    squared = np.full(len(F), np.inf)  # D[x]², to the nearest point taken
    farthest = 0
    for turn in range(keep):
        winner = farthest
        for extreme in extremes:
            if not taken[extreme]:
                winner = extreme
                squared[winner] = np.inf
                break
        kept[turn] = winner
        taken[winner] = True
        largest = -1.0
        for i in range(len(F)):
            if not taken[i]:
                distance = 0.0
                for j in range(F.shape[1]):
                    distance += (F[i, j] - F[winner, j]) ** 2
                squared[i] = min(squared[i], distance)
                if squared[i] > largest:
                    farthest, largest = i, squared[i]
    return kept, np.sqrt(squared)


FARTHEST = Scheme(
    About(
        "farthest",
        "Farthest-candidate",
        "Takes the extremes, then again and again the point farthest from all those taken.",
        source="Chen, Zeng, Lin and Zhang, A New Local Search-based Multiobjective Optimization Algorithm",
        formula=r"\text{next} = \arg\max_{x}\ \min_{y\ \text{taken}} \lVert f(x) - f(y) \rVert",
        details="Distances are in raw objectives, so the result depends on their units unless you normalise.",
    ),
    thin,
)
