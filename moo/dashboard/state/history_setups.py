"""Set-ups in which some lanes play histories."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.problem import Problem
from moo.dashboard.state.histories import HistoryLane, OpenHistory, played_by, problem_of
from moo.dashboard.state.setup import BUDGETS, Setup, first_compatible, shared_problem
from moo.dashboard.state.url import PlayerPosition
from moo.figures.style import LANES
from moo.runs.recorded.problems import check_fits, could_be_of, resized_for
from moo.runs.recorded.stand_ins import RecordedProblem


def beside(setup: Setup, histories: Sequence[OpenHistory]) -> Setup:
    """After the page's own lanes if they could be of its problem, and otherwise by themselves."""
    problem = sized_for(setup.problem, histories[0])
    if not all(could_be_of(each.run, problem) for each in histories):
        return alone(histories)
    kept = setup.lanes[: len(LANES) - len(histories)]
    if isinstance(problem, RecordedProblem):
        return alone([*played_by(kept), *histories])
    forks = tuple((lane, fork) for lane, fork in setup.forks if lane < len(kept))
    setup = (
        replace(setup, forks=forks)
        if problem is setup.problem
        else Setup(problem, (), setup.seed, forks=forks)
    )
    setup = with_histories(setup, (*kept, *(each.lane for each in histories)))
    only = kept[0] if len(kept) == 1 and not played_by(kept) else None
    if only and only.pop_size + only.cost(problem) > setup.budget.amount:
        # It would never leave its first population, as with NSLS beside a short history.
        return replace(setup, lanes=(live_lane(histories[0].lane, problem), *setup.lanes[1:]))
    return setup


def alone(histories: Sequence[OpenHistory]) -> Setup:
    """Without a problem, and so without a true front or a live run."""
    problem = problem_of(histories)
    if problem.n_obj == 1 and not problem.n_var:
        raise ValueError(
            "The history has one objective and no variables, so there are no points to draw. Add its "
            "variables or another objective. In Python, moo.from_history gives its curve."
        )
    for each in histories:
        try:
            check_fits(each.run, problem)
        except ValueError:
            raise ValueError(
                f"{histories[0].lane.about.title} and {each.lane.about.title} differ in their objectives or "
                "directions, so they cannot play together. Open one at a time."
            ) from None
    return with_histories(Setup(problem, ()), tuple(each.lane for each in histories))


def with_histories(setup: Setup, lanes: tuple[Algorithm[Any], ...]) -> Setup:
    """With the budget that the longest history spent. Several lanes are aligned by evaluations."""
    runs = [each.run for each in played_by(lanes)]
    setup = replace(setup, lanes=lanes, align=None, generations=None, evaluations=None)
    if len(lanes) == 1:
        return replace(setup, generations=_within("generation", runs[0].generation))
    spent = _within("evaluations", max(run.evaluations for run in runs))
    return replace(setup, align="evaluations", evaluations=spent)


def live_lane(history: Algorithm[Any], problem: Problem) -> Algorithm[Any]:
    """The usual algorithm to set beside a history, with a population like its own."""
    size = min(max(history.pop_size, 20), 200)  # a history may hold an archive, or small batches of trials
    return first_compatible(problem, ALGORITHMS["nsga2"].changed(pop_size=size))[0]


def at_the_end(setup: Setup) -> PlayerPosition:
    if len(setup.lanes) == 1:
        return PlayerPosition(setup.budget.amount)
    first, spent = setup.lanes[0], setup.budget.amount
    if isinstance(first, HistoryLane):
        return PlayerPosition(first.run_on(setup.problem).generation_at(spent), spent)
    return PlayerPosition(max(spent - first.pop_size, 0) // setup.costs[0], spent)


def sized_for(problem: Problem, history: OpenHistory) -> Problem:
    """The shared instance with the history's numbers of objectives and variables, where it allows them."""
    resized = resized_for(problem, history.run.problem)
    with suppress(ValueError):
        return shared_problem(resized.address, **{name: getattr(resized, name) for name in resized.sizes})
    return problem


def _within(unit: str, amount: int) -> int:
    return int(min(max(amount, BUDGETS[unit].low), BUDGETS[unit].high))
