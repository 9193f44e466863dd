"""What a selection scheme is: a pure function from a front that is too large to the points kept."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Cut:
    """The decision that a scheme faces. All values are finite, and 0 < keep < len(F)."""

    F: Floats  # the front to thin
    keep: int
    taken: Floats  # the points of the better fronts, which stay in any case
    rng: np.random.Generator


@dataclass(frozen=True, eq=False)
class Selection:
    """A decision, as rows of the table that it was made on."""

    kept: Ints  # in the order taken
    scores: Floats  # for each row, the number that decided it; NaN where none did
    removed: Ints = field(default_factory=lambda: np.empty(0, np.intp))  # in order, if it prunes one by one


@dataclass(frozen=True)
class Scheme:
    about: About
    thin: Callable[[Cut], Selection]
    # For a number of objectives: how the scheme adapts to it, if it must.
    note: Callable[[int], str | None] = lambda n_obj: None
