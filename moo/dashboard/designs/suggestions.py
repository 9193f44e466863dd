"""The designs that are worth a look among those within the limits, each with its reason."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from moo.core.arrays import Bools
from moo.core.dominance import nondominated
from moo.core.messages import join_words, plural
from moo.dashboard.designs.table import Designs
from moo.figures.style import TRUTH
from moo.files.points.thinning import TooMany, thinned
from moo.selection import SELECTIONS
from moo.selection.choice import MIN_BULGE, ScaledFront

# A glyph for text, Plotly's symbol, and a colour that no lane has.
_KNEE = ("⬟", "pentagon", "#C99700")
_COMPROMISE = ("★", "star", "#8A4FFF")
_EXTREME = ("▲", "triangle-up", TRUTH)
_SHORTLIST = ("□", "square-open", "#00A3B4")


@dataclass(frozen=True)
class Suggestion:
    name: str
    sentence: str
    rows: list[int]  # none where there is nothing to suggest, and the sentence says why
    glyph: str = ""
    symbol: str = ""
    colour: str = ""
    # What it was found by, in the user's signs: the ends of a line, or opposite corners of a box.
    line: list[list[float]] = field(default_factory=list)
    box: list[list[float]] = field(default_factory=list)


def suggest(
    designs: Designs, left: Bools, weights: Sequence[float], count: int, scheme: str
) -> list[Suggestion]:
    """The knee, the best compromise, a shortlist of `count` and the extremes, in that order."""
    if not left.any():
        return [Suggestion("No design is left", "Widen a limit, or clear the limits.", [])]
    if (left & ~designs.on_front).any():  # a dominated design can be the best of those that are left
        left = nondominated(designs.F, np.where(left, 0.0, 1.0))
    front = ScaledFront.of_rows(designs.F, np.flatnonzero(left))
    if not front.varies.any():
        why = "It has the best value." if designs.F.shape[1] == 1 else "No other is better in any objective."
        return [
            Suggestion("Best design", f"{why} There is no trade-off.", [int(front.rows[0])], *_COMPROMISE)
        ]
    shortlist = [_shortlist(designs, front, count, scheme)] if count else []
    return [
        _knee(designs, front),
        _compromise(designs, front, weights),
        *shortlist,
        *_extremes(designs, front),
    ]


def _knee(designs: Designs, front: ScaledFront) -> Suggestion:
    row, bulge = front.knee()
    if bulge < MIN_BULGE:
        why = "The front does not bulge towards the ideal point, so no design is a bargain."
        return Suggestion("No real knee", f"{why} Choose by importance.", [])
    ends = [front.extreme(j) for j in np.flatnonzero(front.varies).tolist()]
    line = (designs.F[ends] * designs.signs).tolist() if len(ends) == 2 else []
    start = "the dotted line" if line else "its ends"
    sentence = (
        f"The front bulges most here, {bulge:.0%} of the way from {start} to the ideal point. "
        "Beyond it, you lose more than you gain."
    )
    return Suggestion("Knee", sentence, [row], *_KNEE, line=line)


def _compromise(designs: Designs, front: ScaledFront, weights: Sequence[float]) -> Suggestion:
    if not any(weights):
        return Suggestion("No compromise", "Give at least one objective an importance above 0.", [])
    row, corner = front.compromise(weights)
    box = (np.array([front.ideal, corner]) * designs.signs).tolist()
    objectives = designs.of_kind("objective")
    most = [each.title for each, weight in zip(objectives, weights, strict=True) if weight == max(weights)]
    pace = "equally in all objectives" if len(most) == len(weights) else f"most slowly in {join_words(most)}"
    sentence = f"The dashed box grows from the ideal point, {pace}, and touches this design first."
    return Suggestion("Best compromise", sentence, [row], *_COMPROMISE, box=box)


def _shortlist(designs: Designs, front: ScaledFront, count: int, name: str) -> Suggestion:
    scheme, rows = SELECTIONS[name], front.rows
    if len(rows) <= count:
        return Suggestion(
            "Shortlist", f"Only {plural(len(rows), 'design')} can be on it.", rows.tolist(), *_SHORTLIST
        )
    try:  # rounded, so that ties fall alike in any units
        kept = front.rows[thinned(front.Z.round(9), count, scheme, normalise=False, seed=1).kept]
    except TooMany as error:
        return Suggestion("No shortlist", str(error), [])
    sentence = (
        f"{scheme.about.title} keeps these {count} of {len(rows):,}, with every objective scaled alike."
    )
    return Suggestion("Shortlist", sentence, kept[designs.F[kept, 0].argsort()].tolist(), *_SHORTLIST)


def _extremes(designs: Designs, front: ScaledFront) -> Iterator[Suggestion]:
    for j, objective in enumerate(designs.of_kind("objective")):
        row = front.extreme(j)
        if front.varies[j]:
            name = f"{'Least' if designs.signs[j] > 0 else 'Most'} {objective.title}"
            yield Suggestion(
                name, f"It has {objective.text(row)}, and no design here does better.", [row], *_EXTREME
            )
        else:
            sentence = f"All have {objective.text(row)}, so it plays no part in the choice."
            yield Suggestion(f"Equal in {objective.title}", sentence, [])
