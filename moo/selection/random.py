"""Selection by chance: the poor baseline."""

import numpy as np

from moo.core.about import About
from moo.selection.marks import Reason
from moo.selection.scheme import Cut, Scheme, Selection


def thin(cut: Cut) -> Selection:
    lots = cut.rng.random(len(cut.F))
    return Selection(np.argsort(-lots)[: cut.keep], lots, why=_why)


def _why(chosen: Selection, i: int) -> Reason:
    last = chosen.scores[chosen.kept[-1]]
    rank = "the highest left" if i in chosen.kept else f"and the last taken drew {last:.3g}"
    return f"This point drew the lot {chosen.scores[i]:.3g}, {rank}.", ()


RANDOM = Scheme(
    About("random", "Random", "Keeps points by lot: the baseline that any scheme should beat."), thin
)
