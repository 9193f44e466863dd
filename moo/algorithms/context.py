"""The one place where an algorithm evaluates solutions and draws random numbers."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from moo.algorithms.explain.recording import Record
from moo.core.arrays import Floats, Ints
from moo.core.calls.evaluation_log import EvaluationLog, Source
from moo.core.dominance import violation_of, violations
from moo.core.jit.rng import generator
from moo.core.population import Population, State
from moo.core.problem import Evaluated, Problem
from moo.problems.black_box import BlackBox


class BudgetSpent(BaseException):
    """Ends a generation that would call the user's function more often than the budget allows.

    It is no `Exception`, so that a user's algorithm does not catch it by accident.
    """


class Context:
    """What one generation may use: the problem, its own random numbers, and a counted `evaluate`.

    An algorithm sees a variable on a log scale as its logarithm, in X and in the problem's bounds.
    """

    # The run sets these where they apply.
    before: State | None = None  # the state that the step starts from
    initial: Floats | None = None  # the rows that the first sample starts with
    log: EvaluationLog | None = None  # where results are looked up and recorded
    source: Source | None = None  # what evaluates for the log, if not the problem itself
    budget: float = math.inf  # the evaluations that the log may hold

    def __init__(self, problem: Problem, seed: int, generation: int, record: Record | None = None) -> None:
        self._problem, self.space = problem, problem.decision_space
        self.problem = _with_logarithmic_bounds(problem) if len(self.space.logarithmic) else problem
        self.seed = seed  # of the run
        self.generation = generation  # the one being made
        self.rng = generator(seed, generation)
        self.evaluations = 0
        self.failed = 0
        self.record = record  # only while the step is replayed to explain it

    @cached_property
    def known_solutions(self) -> set[bytes]:
        """The rows of X that the step starts with. The discrete operators add the children that they make."""
        populations = (self.before.population, self.before.archive) if self.before else ()
        return {x.tobytes() for each in populations if each is not None for x in each.X + 0.0}

    def evaluate(self, X: Floats) -> Population:
        """Evaluate a batch. The population takes `X` over, so it can no longer be written to."""
        if not self.space.is_box:
            X = np.array(X, np.float64, order="C")
        found = Population(X, *self.probe(X))
        return self.record.bred(found) if self.record else found

    def probe(self, X: Floats) -> tuple[Floats, Floats]:
        """The objectives and violations of a batch, counted, but not listed by an explanation.

        It makes no population, so it suits an inner loop, and the algorithm may go on changing `X`.
        Discrete variables are rounded in place, so that `X` holds what was evaluated.
        """
        if not self.space.is_box:
            X = self._repaired(X if X.flags.writeable else X.copy())
        if self.log is None:
            F = self._problem.evaluate(X)
            G = self._problem.constraints(X) if self._problem.n_con else np.empty((len(X), 0))
        else:
            F, G = self._recorded(self.log, np.ascontiguousarray(X, np.float64))
        violation, failed = violations(F, G)
        self.evaluations += len(X)
        self.failed += failed
        return F, violation

    def probe_one(self, x: Floats) -> tuple[Floats, float]:
        """`probe` for one solution. A user's function is spared the work that only a batch needs."""
        problem = self._function_here
        if problem is None or self.log is None or self.source:
            F, violation = self.probe(x[None])
            return F[0], violation[0]
        if not self.space.is_box:
            x = self._repaired(x[None])[0]
        if self.evaluations >= self.budget:
            raise BudgetSpent
        values = self.log.result(self.evaluations, x, problem.evaluate_one)
        f = values[: problem.n_obj].copy()
        total = violation_of(f, values[problem.n_obj :])
        self.evaluations += 1
        self.failed += total == math.inf
        return f, total

    def sample(self, count: int) -> Population:
        """Uniform random solutions. As a run's first draw, they are the same for every algorithm."""
        X, how = self.space.sample(count, self.rng), "is drawn at random within the bounds"
        if self.initial is not None:
            given, rest = np.split(self.initial, [count])
            X[: len(given)], self.initial = given, rest if len(rest) else None
            how = "is one of the starting points that you gave" + " or drawn at random" * (len(given) < count)
        if self.record:
            self.record.breeding(how)
        return self.evaluate(self.space.to_search(X))

    @cached_property
    def _function_here(self) -> BlackBox | None:
        """The problem, if it is a user's function that is called in this process."""
        problem = self._problem
        return problem if isinstance(problem, BlackBox) and not problem.has_workers else None

    def _repaired(self, X: Floats) -> Floats:
        """Makes `X` valid in place, and returns it as the problem takes it."""
        self.space.repair(X, self.rng)
        values = self.space.from_search(X)
        if values is not X:
            X[:] = self.space.to_search(values)
        return values

    def _recorded(self, log: EvaluationLog, X: Floats) -> tuple[Floats, Floats]:
        if self.evaluations + len(X) > self.budget:
            raise BudgetSpent
        values, n_obj = log.results(self.evaluations, X, self.source or self._in_parts), self._problem.n_obj
        return values[:, :n_obj].copy(), values[:, n_obj:].copy()

    def _in_parts(self, X: Floats, places: Ints) -> Iterator[Evaluated]:
        return self._problem.evaluate_in_parts(X)


def _with_logarithmic_bounds(problem: Problem) -> Problem:
    seen = object.__new__(type(problem))  # `copy.copy` would build a typed problem again
    lower, upper = map(problem.decision_space.to_search, (problem.lower, problem.upper))
    for side in (lower, upper):
        side.setflags(write=False)
    vars(seen).update(vars(problem), lower=lower, upper=upper)
    return seen
