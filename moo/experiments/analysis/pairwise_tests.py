"""Is it luck? A few algorithms on one problem over many seeds, answered in a sentence."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from moo.experiments.analysis import verdict
from moo.experiments.analysis.result_table import Entry, ResultTable
from moo.experiments.analysis.statistics import ALPHA, TESTS, SampleComparison, compare_all, losses, p_text
from moo.experiments.plan import Cell
from moo.experiments.results import Results, quartiles


@dataclass(frozen=True, eq=False)
class PairwiseTests:
    """Every pair of cells is tested, so the p-values still hold when the best is picked afterwards."""

    results: Results
    indicator: str

    @property
    def test(self) -> str:
        same_start = len({cell.algorithm.pop_size for cell in self.results.plan.cells}) == 1
        return "signed-rank" if same_start else "rank-sum"

    @cached_property
    def pairs(self) -> dict[tuple[Cell, Cell], SampleComparison]:
        """In each pair, and from pair to pair, the better median comes first."""
        cells = self.results.plan.cells
        better = cells[0].better(self.indicator)
        samples = {cell: losses(self.results.scores(cell, self.indicator), better) for cell in cells}
        order = sorted(cells, key=lambda cell: np.median(list(samples[cell].values()) or np.inf))
        pairs = list(combinations(order, 2))
        tested = compare_all([(samples[a], samples[b]) for a, b in pairs], self.test)
        return dict(zip(pairs, tested, strict=True))

    def sentence(self) -> str:
        if self.results.running:
            return verdict.not_yet(self.results)
        cells, name = self.results.plan.cells, verdict.indicator_name(self.indicator)
        scores = [list(self.results.scores(cell, self.indicator).values()) for cell in cells]
        seeds = min(map(len, scores))
        if not seeds or np.isnan(np.concatenate(scores)).all():
            return f"There is no answer: too few runs have a value of {name}."
        findings = {each.finding for each in self.pairs.values()}
        if findings == {"identical"}:
            return f"There is nothing to tell apart: {name} is identical on all {seeds} seeds."
        wins = {
            (pair if each.finding == "better" else pair[::-1]): each
            for pair, each in self.pairs.items()
            if each.finding in ("better", "worse")
        }
        if not wins and findings <= {"too few", "identical"}:
            return f"It is too early to say: too few of the {seeds} seeds give a difference to test."
        if not wins:
            least = p_text(min(each.adjusted for each in self.pairs.values()))
            bound = "=" if len(self.pairs) == 1 or least == "1.000" else "≥"
            return f"It may be luck: {seeds} seeds show no clear difference in {name} (p {bound} {least})."
        leader = next(iter(wins))[0]
        beaten = {loser: each for (winner, loser), each in wins.items() if winner is leader}
        weakest = max(beaten.values(), key=lambda each: each.adjusted)
        others = " and ".join(cell.algorithm_label for cell in beaten)
        numbers = (
            f"p = {p_text(weakest.adjusted)}, a {weakest.magnitude} effect"
            if len(beaten) == 1
            else f"p ≤ {p_text(weakest.adjusted)}"
        )
        level = [cell.algorithm_label for cell in cells if cell is not leader and cell not in beaten]
        medians = [
            quartiles(list(self.results.scores(cell, self.indicator).values()))[1]
            for cell in (leader, *beaten)
        ]
        rival = "" if len(beaten) == 1 else " for the best of those that it beats"
        return (
            f"It is not luck: over {seeds} seeds, {leader.algorithm_label} beats {others} "
            f"on {name} ({numbers})"
            + (f", but cannot be told from {' or '.join(level)}." if level else ".")
            + f" Its median is {verdict.both_scores(*medians[:2])}{rival}."
        )

    def table(self) -> ResultTable:
        paired = self.test == "signed-rank"
        heads = [
            "Lane",
            "Against",
            *(["R+", "R−"] if paired else []),
            "p (Holm)",
            "Effect size Â₁₂",
            "Finding",
        ]
        rows = []
        for pair, each in self.pairs.items():
            sums = [f"{each.r_plus or 0:g}", f"{each.r_minus or 0:g}"] if paired else []
            texts = [*(cell.algorithm_label for cell in pair), *sums, p_text(each.adjusted)]
            texts += [f"{each.effect:.2f} ({each.magnitude})", each.finding]
            rows.append([Entry(text) for text in texts])
        why = (
            "a seed gives every lane the same first random solutions, which pairs the runs"
            if paired
            else "populations of different sizes do not start alike"
        )
        notes = [
            "p is the chance of a difference at least this large if the two were equally good.",
            f"The test was chosen because {why}.",
            f"It is two-sided, at {ALPHA:.0%}, with Holm's correction over the pairs.",
            *(["R+ and R− add up the ranks of the seeds that the first wins and loses."] if paired else []),
            "Â₁₂ is the chance that a run of the first beats a run of the second; at 0.5 neither is better.",
            "The answer holds for this problem, budget and indicator only.",
        ]
        cells = self.results.plan.cells
        reference = self.results.reference_notes(cells, self.indicator)
        lead = self.sentence(), self.warnings()
        return ResultTable(TESTS[self.test], heads, rows, notes, (), reference, *lead)

    def warnings(self) -> list[str]:
        cells = self.results.plan.cells
        found = verdict.budget_warnings(self.results, cells)
        if len({cell.cost for cell in cells}) > 1:
            found.append("The lanes spend unequal evaluations, so the comparison is not fair.")
        return found + self.results.cut_warnings(cells, self.indicator)
