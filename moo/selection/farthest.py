"""Farthest-candidate selection (Chen, Zeng, Lin and Zhang, section II-B)."""

from functools import partial

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints, kernel
from moo.core.record import Mark
from moo.selection.marks import Reason, pairs
from moo.selection.scheme import Cut, Scheme, Selection


def thin(cut: Cut) -> Selection:
    """Scores are each point's distance to those taken before it; the extremes score infinity."""
    # The paper is silent on keeping fewer points than there are extremes: minima go first.
    return Selection(*_take_farthest(cut.F, cut.extremes(), cut.keep), why=partial(_why, cut))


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


def _why(cut: Cut, chosen: Selection, i: int) -> Reason:
    point, distance, turn = cut.F[i], chosen.scores[i], np.flatnonzero(chosen.kept == i)
    before = cut.F[chosen.kept[: turn[0]] if len(turn) else chosen.kept]
    if len(turn) and np.isinf(distance):
        return f"This point is {cut.extreme_of(i)}. Extremes are taken first.", ()
    if len(turn):
        caption = f"This point is the farthest from all those taken: the nearest is {distance:.3g} away."
    else:
        last = chosen.scores[chosen.kept[-1]]
        bar = "extremes took every place" if np.isinf(last) else f"the last to win was {last:.3g} from any"
        caption = f"This point is left out: it is {distance:.3g} from a point taken, and {bar}."
    nearest = before[np.square(before - point).sum(axis=1).argmin()]
    return caption, (
        Mark("balls", "No point taken in here", "reason", pairs(point, np.full(len(point), distance))),
        Mark("links", "Nearest point taken", "reason", pairs(point, nearest)),
    )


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
