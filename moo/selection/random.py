"""Selection by chance: the poor baseline."""

import numpy as np

from moo.core.about import About
from moo.selection.scheme import Cut, Scheme, Selection


def thin(cut: Cut) -> Selection:
    lots = cut.rng.random(len(cut.F))
    return Selection(np.argsort(-lots)[: cut.keep], lots)


RANDOM = Scheme(
    About("random", "Random", "Keeps points by lot: the baseline that any scheme should beat."), thin
)
