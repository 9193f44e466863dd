"""What a selection scheme is: a pure function from a front that is too large to the points kept."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from moo.core.about import About
from moo.core.arrays import Floats, Ints

# For schemes that hold a table of every point against every point or direction: 400 MB at this size.
MOST_FOR_TABLES = 10_000


@dataclass(frozen=True, eq=False)
class Cut:
    """The decision that a scheme faces. All values are finite, and 0 < keep < len(F)."""

    F: Floats  # the front to thin
    keep: int
    taken: Floats  # the points of the better fronts, which stay in any case
    rng: np.random.Generator

    def extremes(self) -> Ints:
        """The least point in each objective, then the greatest. A flat objective has neither."""
        least, greatest = self.F.argmin(axis=0), self.F.argmax(axis=0)
        varies = least != greatest
        return np.concatenate((least[varies], greatest[varies]))


@dataclass(frozen=True, eq=False)
class Selection:
    """A decision, as rows of the table that it was made on."""

    kept: Ints  # in the order taken
    scores: Floats  # for each row, the number that decided it; NaN where none did
    removed: Ints = field(default_factory=lambda: np.empty(0, np.intp))  # in order, if it prunes one by one

    @staticmethod
    def after_removing(removed: Ints, scores: Floats) -> "Selection":
        """The decision of a scheme that prunes: the other rows stay, highest score first."""
        stays = np.ones(len(scores), np.bool_)
        stays[removed] = False
        order = np.argsort(-scores, kind="stable")
        return Selection(order[stays[order]], scores, removed)


@dataclass(frozen=True)
class Scheme:
    about: About
    thin: Callable[[Cut], Selection]
    # For a number of objectives: how the scheme adapts to it, if it must.
    note: Callable[[int], str | None] = lambda n_obj: None
    most_points: int | None = None  # that it can choose among, where memory sets a limit

    def check(self, points: int) -> None:
        """Raise a ValueError if it cannot choose among so many points."""
        if self.most_points is not None and points > self.most_points:
            raise ValueError(
                f"The selection {self.about.name} can choose among at most {self.most_points:,} points, not "
                f"{points:,}. Use fewer points or a smaller pop_size, or another selection such as farthest."
            )
