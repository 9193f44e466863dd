"""A comparison in words: which is better, by how much, and whether it could be luck."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from moo.core.arrays import Floats
from moo.core.messages import join_words, plural
from moo.experiments.analysis.statistics import ALPHA, SampleComparison, compare_all, friedman, p_text
from moo.experiments.plan import Cell
from moo.experiments.results import Results
from moo.indicators.catalogue import INDICATORS

FEW_GENERATIONS = 20
_MAX_NAMED = 3  # algorithms or problems. The others are counted


@dataclass(frozen=True)
class Outcome:
    """An algorithm against the baseline, on one problem."""

    problem: str
    test: SampleComparison
    averages: tuple[float, float]  # the algorithm's and the baseline's
    better: str  # "lower" or "higher"


def against_baseline(baseline: str, rivals: Mapping[str, Sequence[Outcome]], measure: str, seeds: int) -> str:
    """A sentence for each of a few rivals, clear results first. `measure` is such as "mean IGD"."""

    def is_unclear(rival: str) -> bool:
        return all(each.test.finding not in ("better", "worse") for each in rivals[rival])

    named = [(rival, rivals[rival]) for rival in sorted(rivals, key=is_unclear)[:_MAX_NAMED]]
    sentences = [_rival_sentence(baseline, rival, outcomes) for rival, outcomes in named]
    if more := len(rivals) - len(named):
        sentences.append(f"The table has {plural(more, 'more algorithm')}.")
    tests = [each.test for _, outcomes in named for each in outcomes]
    basis = f"This is by {measure} over {plural(seeds, 'seed')}"
    if clear := [each.adjusted for each in tests if each.finding in ("better", "worse")]:
        wins, bound = ("the win is", "=") if len(clear) == 1 else ("the wins are", "≤")
        basis += f", and {wins} unlikely to be luck (p {bound} {p_text(max(clear))})"
    return " ".join([*sentences, basis + "."])


def _rival_sentence(baseline: str, rival: str, outcomes: Sequence[Outcome]) -> str:
    def with_finding(finding: str) -> list[Outcome]:
        return [each for each in outcomes if each.test.finding == finding]

    def where(some: Sequence[Outcome]) -> str:
        return _problems([each.problem for each in some], len(outcomes))

    won, lost = with_finding("better"), with_finding("worse")
    clauses = []
    if won:
        clauses.append(f"{rival} beats {baseline} on {where(won)}{_margin(won)}")
    if lost:
        loses = "it loses" if won else f"{baseline} beats {rival}"
        clauses.append(f"{loses} on {where(lost)}{_margin(lost)}")
    for finding, words in (
        ("no clear difference", "the difference between {} on {} may be luck"),
        ("too few", "there are too few runs to tell {} apart on {}"),
        ("identical", "{} score the same on every seed on {}"),
    ):
        if some := with_finding(finding):
            clause = words.format("the two" if clauses else f"{rival} and {baseline}", where(some))
            if len(outcomes) == 1 and finding != "identical":
                clause += f" ({both_scores(*some[0].averages)})"
            clauses.append(clause if clauses or words[0] == "{" else clause[0].upper() + clause[1:])
    return "; ".join(clauses) + "."


def _margin(outcomes: Sequence[Outcome]) -> str:
    """By how much the winner leads. Nothing is said where an outlier turns an average against the test."""
    pairs = np.array([each.averages[:: 1 if each.test.finding == "better" else -1] for each in outcomes])
    signs = np.array([1 if each.better == "higher" else -1 for each in outcomes])
    if not (signs * (pairs[:, 0] - pairs[:, 1]) > 0).all():
        return ""
    if len(pairs) == 1:
        return f", with {both_scores(*pairs[0])}"
    if pairs.min() <= 0:
        return ""
    factors = pairs.max(axis=1) / pairs.min(axis=1)
    if factors.max() >= 2:
        return f", by a factor of {_span(factors, '')}"
    return f", by {_span(100 * np.abs(pairs[:, 0] / pairs[:, 1] - 1), '%')}"


def _span(values: Floats, unit: str) -> str:
    ends = (
        np.format_float_positional(each, 2, fractional=False, trim="-") for each in np.sort(values)[[0, -1]]
    )
    return " to ".join(dict.fromkeys(end + unit for end in ends))


def both_scores(first: float, second: float) -> str:
    """
    >>> both_scores(0.44412, 0.4152), both_scores(3.66141, 3.66089), both_scores(1, float("nan"))
    ('0.444 against 0.415', '3.6614 against 3.6609', '1 against no score')
    """
    digits = next((n for n in range(3, 16) if f"{first:.{n}g}" != f"{second:.{n}g}"), 3)
    return f"{_score(first, digits)} against {_score(second, digits)}"


def _score(value: float, digits: int = 3) -> str:
    if not np.isfinite(value):
        return "no score"
    return f"{value:,.0f}" if 10**digits <= abs(value) < 1e9 else f"{value:.{digits}g}"


def without_rivals(algorithm: str, averages: Mapping[str, float], measure: str, seeds: int) -> str:
    scores = [f"{_score(value)} on {problem}" for problem, value in averages.items()]
    return (
        f"Over {plural(seeds, 'seed')}, {algorithm} has a {measure} of {join_words(scores[:_MAX_NAMED])}. "
        "Add a second algorithm to compare it with."
    )


def best_setting(settings: Sequence[str], medians: Floats, losses: Floats, better: str, name: str) -> str:
    """Of a sweep. `losses` has a column a setting, and a row for each seed that all settings have run."""
    if not len(losses) or np.isnan(medians).all():
        return f"There is no verdict: too few runs have a value of {name}."
    merit = medians if better == "higher" else -medians
    best, worst = int(np.nanargmax(merit)), int(np.nanargmin(merit))
    seeds = plural(len(losses), "seed")
    if len(settings) == 1:
        return f"At {settings[0]}, the median {name} over {seeds} is {_score(medians[0])}."
    if (losses == losses[:, :1]).all():
        return f"Every setting gives the same {name} on each of {seeds}."
    p = friedman(losses)[1]
    if len(settings) == 2:
        [test] = compare_all([(dict(enumerate(losses[:, 0])), dict(enumerate(losses[:, 1])))], "signed-rank")
        p = None if test.finding == "too few" else test.p
    if p is None:
        luck = f"With {seeds}, luck cannot be ruled out."
    elif p <= ALPHA:
        luck = f"Over {seeds} the setting matters (p = {p_text(p)}), though close values may differ by luck."
    else:
        luck = f"Over {seeds} the differences may be luck (p = {p_text(p)})."
    if best == worst:
        return f"No setting has a better median {name} than another. {luck}"
    return (
        f"The median {name} is best at {settings[best]} and worst at {settings[worst]}: "
        f"{both_scores(medians[best], medians[worst])}. {luck}"
    )


def indicator_name(indicator: str) -> str:
    """As it is written inside a sentence."""
    title = INDICATORS[indicator].about.title
    return title[0].lower() + title[1:] if title[1:2].islower() else title


def not_yet(results: Results) -> str:
    """A test that is watched as it fills in invites stopping at a lucky moment."""
    return f"The verdict comes when all {len(results.plan):,} runs are done."


def budget_warnings(results: Results, cells: Iterable[Cell]) -> list[str]:
    """For the first few algorithms to which a budget of evaluations gives only a few generations."""
    few: dict[str, list[tuple[Cell, int]]] = {}
    for cell in cells:
        made = max((run.generations for run in results.run_results(cell)), default=cell.expected_generations)
        if cell.generations is None and made < FEW_GENERATIONS and not (cell.shortfall and not made):
            few.setdefault(cell.algorithm.about.title, []).append((cell, made))
    warnings = []
    for title, found in list(few.items())[:_MAX_NAMED]:
        counts = sorted(made for _, made in found)
        costs = [round(cell.algorithm.mean_cost(cell.problem)) for cell, _ in found]
        least = f"{counts[0]} to " if counts[0] < counts[-1] else ""
        cost = f"{'up to ' if len(set(costs)) > 1 else ''}{max(costs):,}"
        problems = list(dict.fromkeys(cell.problem_title for cell, _ in found))
        warnings.append(
            f"This budget gives {title} only {least}{plural(counts[-1], 'generation')} on "
            f"{_problems(problems, len(results.plan.rows()))}, since one costs it {cost} evaluations. "
            "A larger budget may change the result."
        )
    return warnings


def _problems(some: Sequence[str], of: int) -> str:
    if len(some) == of > 1:
        return "both problems" if of == 2 else f"all {of} problems"
    return join_words(some) if len(some) <= _MAX_NAMED else f"{len(some)} of {of} problems"
