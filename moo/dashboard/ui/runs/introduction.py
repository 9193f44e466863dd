"""The line that tells a newcomer what the player shows."""

from moo.core.problem import Problem
from moo.dashboard.player.baseline import is_users_function
from moo.dashboard.state.setup import Setup
from moo.figures.style import typeset


def introduction(setup: Setup) -> str:
    return _picture(setup) + _calls(setup)


def _calls(setup: Setup) -> str:
    """A user's function may be slow, and one algorithm calls it many times as often as another."""
    if len(setup.lanes) > 1 or setup.history_lanes or not is_users_function(setup.problem):
        return ""
    budget = setup.budget
    if budget.unit == "evaluations":
        return f" The whole run takes up to {budget.amount:,} evaluations."
    total = setup.lanes[0].pop_size + budget.amount * setup.costs[0]
    return f" The whole run takes about {total:,} evaluations."


def _picture(setup: Setup) -> str:
    problem, count = setup.problem, len(setup.lanes)
    who = f"{setup.labels()[0].split(' · ')[0]} searches" if count == 1 else f"{_COUNTS[count]} runs search"
    names = [typeset(name) for name in problem.objective_names]
    if problem.n_obj == 1:
        best = "lowest" if problem.signs[0] > 0 else "highest"
        return f"{who} for the {best} {names[0]}. Each dot is a solution."
    between = " and ".join(names) if problem.n_obj == 2 else f"{problem.n_obj} objectives"
    parallel = setup.shown_chart == "parallel"
    mark, better = "line" if parallel else "dot", _better(problem, parallel and setup.normalise)
    reading = f"Each {mark} is a solution, and {better}."
    front = "" if problem.true_front() is None else " The goal is the grey front."
    return f"{who} for the best trade-offs between {between}. {reading}{front}"


_COUNTS = {2: "Two", 3: "Three", 4: "Four"}


def _better(problem: Problem, normalised: bool) -> str:
    minimised = [bool(sign > 0) or normalised for sign in problem.signs]
    if problem.n_obj == 2:
        return f"{'lower' if minimised[1] else 'upper'} {'left' if minimised[0] else 'right'} is better"
    if len(set(minimised)) == 1:
        return f"{'smaller' if minimised[0] else 'larger'} values are better"
    maximised = (name for name, low in zip(problem.objective_names, minimised, strict=True) if not low)
    return f"smaller values are better, except for {', '.join(map(typeset, maximised))}"
