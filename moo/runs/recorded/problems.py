"""Which problem a history is of, and the history as a run on that problem."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from moo.core.arrays import Floats
from moo.core.messages import plural, quote
from moo.core.population import Population, State
from moo.core.problem import Problem
from moo.core.variables import Choice, Integer, Real, Variable
from moo.files.points.columns import OBJECTIVE
from moo.problems import get_problem, is_users_code
from moo.runs.recorded.building import history_of
from moo.runs.recorded.stand_ins import READ_ONLY_REASON, RecordedAlgorithm, RecordedProblem
from moo.runs.run import Run
from moo.runs.saved import SavedRun

_NUMBERED = re.compile(rf"{OBJECTIVE.pattern}|values_\d+|column \d+", re.IGNORECASE)


def unnamed_problem(problems: Sequence[Problem]) -> RecordedProblem:
    """One for several histories: the first's objectives, and the variables that they all have."""
    each = [dict(zip(one.variable_names, one.decision_space.kinds, strict=True)) for one in problems]
    shared = [name for name in each[0] if all(name in kinds for kinds in each)]
    merged = {name: kind for name in shared if (kind := _merged([kinds[name] for kinds in each]))}
    return RecordedProblem(problems[0].objective_names, problems[0].signs, merged)


def _merged(kinds: Sequence[Variable]) -> Variable | None:
    if choices := [kind for kind in kinds if isinstance(kind, Choice)]:
        options = {repr(option): option for kind in choices for option in kind.options}
        return Choice(options.values()) if len(choices) == len(kinds) else None
    low, high = min(kind.bounds[0] for kind in kinds), max(kind.bounds[1] for kind in kinds)
    return Real(low, high) if any(isinstance(kind, Real) for kind in kinds) else Integer(int(low), int(high))


def on_one_problem(runs: Sequence[Run]) -> list[Run]:
    """Histories that name no problem take that of the other runs, or else share an unnamed one."""
    problems = [run.problem for run in runs]
    named = [each for each in problems if not isinstance(each, RecordedProblem)]
    if len(runs) == 1 or len(named) == len(runs):
        return list(runs)
    problem = named[0] if named else unnamed_problem(problems)
    return [run if run.problem in named else with_problem(run, problem) for run in runs]


def could_be_of(run: Run, problem: Problem) -> bool:
    """Whether nothing in a history speaks against the problem: no name, size, direction or value."""
    try:
        check_fits(run, problem)
    except ValueError:
        return False
    recorded = run.problem
    own = {_plain(name) for name in recorded.objective_names if not _NUMBERED.fullmatch(name)}
    if own and not own & {*map(_plain, problem.objective_names)}:
        return False
    if isinstance(problem, RecordedProblem):
        return True
    if not recorded.n_var:
        return not _beats_true_front(run, problem)
    translate, sample = _translation(recorded, problem), run[-1].state.population
    sample = sample[~sample.failed][:5]
    if translate is None or not _fits(X := translate(sample.X), problem):
        return False
    if is_users_code(problem) or not len(X):  # a user's function is called only by a run
        return True
    with np.errstate(all="ignore"):
        ours = np.abs(problem.evaluate(np.clip(X, problem.lower, problem.upper)))
    theirs = np.abs(sample.F[:, _order(recorded, problem)])
    return bool(np.allclose(ours, theirs, rtol=0.01, atol=0.01 * theirs.max(axis=0)))  # files round


def _beats_true_front(run: Run, problem: Problem) -> bool:
    """Whether a feasible point is far better in some objective than the problem allows."""
    front, last = problem.pareto_front(), run[-1].state.population
    if front is None or problem.n_obj == 1:
        return False
    order = _order(run.problem, problem)
    F = last.F[last.violation == 0][:, order] * run.problem.signs[order] * problem.signs
    margin = 0.1 * np.ptp(front, axis=0)  # files round, and some fronts are only the best that is known
    return bool((front.min(axis=0) - margin > F).any())


def resized_for(problem: Problem, recorded: Problem) -> Problem:
    """With the history's numbers of objectives and variables, where the problem allows them."""
    sizes: dict[str, int] = {}
    for size in ("n_obj", "n_var"):
        with suppress(ValueError):
            problem = get_problem(problem.address, **sizes, **{size: getattr(recorded, size)})
            sizes[size] = getattr(recorded, size)
    return problem


def check_fits(run: Run, problem: Problem) -> None:
    """A table says no directions and takes the problem's, unless its archive was built with others."""
    recorded, has_archive = run.problem, run[0].archive is not None
    if recorded.n_obj != problem.n_obj:
        raise ValueError(
            f"The history has {plural(recorded.n_obj, 'objective')}, and {problem.about.title} has "
            f"{problem.n_obj}. Name another problem, or choose the objectives."
        )
    for theirs, name, sign in zip(
        _order(recorded, problem), problem.objective_names, problem.signs, strict=True
    ):
        if recorded.signs[theirs] != sign and (sign > 0 or has_archive):
            verbs = ("maximises", "minimises") if sign > 0 else ("minimises", "maximises")
            raise ValueError(
                f"The history {verbs[0]} {quote(recorded.objective_names[theirs])}, and "
                f"{problem.about.title} {verbs[1]} {quote(name)}. Name another problem."
            )


def with_problem(run: Run, problem: Problem) -> Run:
    """The same points in the problem's order and signs. X is NaN unless the history has its variables."""
    recorded = run.problem
    check_fits(run, problem)
    order = _order(recorded, problem)
    factors = recorded.signs[order] * problem.signs
    unchanged = order == sorted(order) and (factors > 0).all()
    translate = _translation(recorded, problem)
    parts = run.as_saved()
    if translate and not all(_fits(translate(each.X), problem) for each in parts.history.held):
        translate = None
    algorithm = as_recorded(run)
    if translate is None and recorded.n_var:
        note = f"The history's variables are not those of {problem.about.title}, so they are left out."
        algorithm = replace(algorithm, remarks=(*algorithm.remarks, note))

    def convert(members: Population) -> Population:
        X = translate(members.X) if translate else np.broadcast_to(np.nan, (len(members), problem.n_var))
        return Population(X, members.F if unchanged else members.F[:, order] * factors, members.violation)

    def convert_archive(archive: Population | None) -> Population | None:
        return None if archive is None else convert(archive)

    held = [
        replace(each, state=State(convert(each.state.population), convert_archive(each.archive)))
        for each in parts.history.held
    ]
    history = history_of(held, parts.history.evaluations)
    return Run.from_saved(SavedRun(problem, run.seed, {0: algorithm}, history, READ_ONLY_REASON))


def as_recorded(run: Run) -> RecordedAlgorithm:
    """Any run can be played as a history."""
    if isinstance(run.algorithm, RecordedAlgorithm):
        return run.algorithm
    evaluations = run.as_saved().history.evaluations
    return RecordedAlgorithm.of(run.algorithm.about.title, run.algorithm.pop_size, evaluations, ())


def _plain(name: str) -> str:
    return name.removeprefix("values_").casefold()


def _order(recorded: Problem, problem: Problem) -> list[int]:
    """The place of each of the problem's objectives in the history: by name, if they have the same ones."""
    theirs, ours = [*map(_plain, recorded.objective_names)], [*map(_plain, problem.objective_names)]
    return [*map(theirs.index, ours)] if len(set(ours) & set(theirs)) == len(ours) else [*range(len(ours))]


def _translation(recorded: Problem, problem: Problem) -> Callable[[Floats], Floats] | None:
    """From the history's X to the problem's: by name if it has them all, or else by place."""
    places = {name: place for place, name in enumerate(recorded.variable_names)}
    if all(name in places for name in problem.variable_names):
        columns = [places[name] for name in problem.variable_names]
    elif recorded.n_var == problem.n_var:
        columns = [*range(problem.n_var)]
    else:
        return None
    codes: dict[int, dict[float, float]] = {}  # where either is a choice, which X holds by its position
    theirs, ours = [recorded.decision_space.kinds[k] for k in columns], problem.decision_space.kinds
    choices = [k for k in range(len(ours)) if isinstance(theirs[k], Choice) or isinstance(ours[k], Choice)]

    def encode(k: int, value: float) -> float:
        if value not in codes.setdefault(k, {}):
            codes[k][value] = np.nan
            with suppress(ValueError):
                codes[k][value] = ours[k].encode(theirs[k].decode(np.array([value]))[0])
        return codes[k][value]

    def translate(X: Floats) -> Floats:
        if not choices and columns == [*range(recorded.n_var)]:
            return X
        X = X[:, columns]
        for k in choices:
            X[:, k] = [encode(k, value) for value in X[:, k].tolist()]
        return X

    return translate


def _fits(X: Floats, problem: Problem) -> bool:
    """Files round their numbers, so a value may lie just outside its bounds."""
    if isinstance(problem, RecordedProblem):  # whose real variables may lack values
        return problem.decision_space.is_valid(X)
    margin = 1e-3 * (problem.upper - problem.lower)
    inside = ((problem.lower - margin <= X) & (problem.upper + margin >= X)).all()
    return bool(inside) and (problem.decision_space.is_box or problem.decision_space.is_valid(X))
