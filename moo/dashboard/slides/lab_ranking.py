"""Every scheme on the lab's pool, as small pictures in the order of one measure."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from moo.core.messages import join_words
from moo.dashboard.slides.lab import Lab
from moo.dashboard.slides.lab_cuts import LabCut, best_cut, lab_cut
from moo.dashboard.slides.lab_words import three_digits
from moo.dashboard.slides.pools import PointSet
from moo.dashboard.slides.tiles import Tile
from moo.figures.player.holes import hole_bracket
from moo.figures.thumbnail import points_thumbnail
from moo.indicators.pool import MEASURES
from moo.selection import SELECTIONS

MAX_NAMED = 4  # of the schemes that share the first place


@dataclass(frozen=True)
class SchemeRanking:
    pool: PointSet
    measure: str
    cuts: dict[str, LabCut]  # by scheme, the best first
    best_possible: LabCut

    def sentence(self) -> str:
        measure, first = MEASURES[self.measure], next(iter(self.cuts.values()))
        if np.isinf(_loss(first, self.measure)):
            return f"{measure.title} is undefined here. Keep more points, or choose another measure."
        leaders = [cut.title for cut in self.cuts.values() if self._place(cut) == 1]
        who = join_words(leaders) if len(leaders) <= MAX_NAMED else f"{len(leaders)} schemes"
        sentence = f"{who} {'comes' if len(leaders) == 1 else 'come'} first, with {self._score(first)}."
        if self.best_possible.refusal:
            return sentence
        if _loss(first, self.measure) <= _loss(self.best_possible, self.measure):
            return f"{sentence} No choice is better."
        return f"{sentence} The best possible choice has {self._score(self.best_possible)}."

    def meaning(self) -> str:
        measure = MEASURES[self.measure]
        return f"{measure.title}: {measure.help} {'Lower' if measure.sign > 0 else 'Higher'} is better."

    def tiles(self) -> list[Tile]:
        tiles = [self._tile(cut, name) for name, cut in self.cuts.items()]
        best = self._tile(self.best_possible, "")
        return [*tiles, best] if self.best_possible.refusal else [best, *tiles]

    def pair(self, name: str) -> tuple[str, ...]:
        """The two that a click opens: the first scheme, and the clicked one or else the last."""
        names = [each for each, cut in self.cuts.items() if not cut.refusal]
        return tuple(dict.fromkeys((names[0], names[-1] if name == names[0] else name)))

    def _tile(self, cut: LabCut, name: str) -> Tile:
        if cut.refusal:
            return Tile(cut.title, note=cut.refusal)
        F, signs = self.pool.F, self.pool.signs
        bracket = hole_bracket(cut.hole, F[cut.kept], F) * signs if cut.hole and F.shape[1] == 2 else None
        picture = points_thumbnail(F[cut.kept] * signs, F * signs, bracket=bracket)
        note = "leaves a hole" if cut.hole else ""
        if not name:
            return Tile(
                cut.title, picture, self._score(cut), note, "The exact best choice of nondominated points"
            )
        place, tooltip = self._place(cut), SELECTIONS[name].about.help
        first = place == 1 and np.isfinite(_loss(cut, self.measure))
        return Tile(
            f"{place}. {cut.title}", picture, self._score(cut), note, tooltip, bool(first), choice=name
        )

    def _place(self, cut: LabCut) -> int:
        return 1 + sum(_loss(other, self.measure) < _loss(cut, self.measure) for other in self.cuts.values())

    def _score(self, cut: LabCut) -> str:
        return three_digits(cut.scores[self.measure])


def rank_schemes(lab: Lab, pool: PointSet, keep: int, interrupt: Callable[[], None]) -> SchemeRanking:
    cuts = {}
    for name in SELECTIONS:
        interrupt()
        cuts[name] = lab_cut(pool, keep, name, lab.stretch, lab.normalise, lab.seed)
    ranked = sorted(cuts.items(), key=lambda item: _loss(item[1], lab.measure))
    return SchemeRanking(pool, lab.measure, dict(ranked), best_cut(pool, keep, lab.measure))


def _loss(cut: LabCut, measure: str) -> float:
    """Lower is better. Scores that are shown alike share a place."""
    if cut.refusal or np.isnan(cut.scores[measure]):
        return np.inf
    return MEASURES[measure].sign * float(f"{cut.scores[measure]:.3g}")
