"""Makes past generations again, and checks that they come out as they did."""

from typing import Any

from moo.algorithms.algorithm import Algorithm
from moo.core.calls.evaluation_log import EvaluationLog
from moo.core.population import Population
from moo.runs import saved
from moo.runs.explanation import Explanation
from moo.runs.history import Generation, History
from moo.runs.stepper import Stepper

Algorithms = dict[int, Algorithm[Any]]  # by the first generation that each makes; a branch adds one
_WHY_DIFFERENT = (
    "A noisy function needs its recorded results, so give the run more history_bytes. An algorithm must "
    "draw its random numbers from context.rng."
)


class LostGeneration(ValueError):
    """A generation that a thinned history dropped, and that a replay does not bring back."""


def algorithm_of(algorithms: Algorithms, generation: int) -> Algorithm[Any]:
    return algorithms[max(first for first in algorithms if first <= generation)]


class Replayer:
    """Gives any generation of a history. With a `read_only_reason`, it gives only those that are held."""

    def __init__(
        self, history: History, stepper: Stepper, algorithms: Algorithms, read_only_reason: str
    ) -> None:
        self._history, self._stepper, self._algorithms = history, stepper, algorithms
        self._read_only_reason = read_only_reason
        self._last = history.latest  # that was replayed, so that reading in order replays each once
        self._arrives: dict[int, bool] = {}  # for a held generation, whether a replay arrives at it

    def generation(self, number: int) -> Generation:
        found = self._history.at_or_before(number)
        if found.number < self._last.number <= number:
            found = self._last
        while found.number < number:
            found = self._last = self._replay(found, number)
        return found

    def explanation(self, made: Generation) -> Explanation:
        """The step that made this generation, with recording on."""
        number = made.number
        previous = self.generation(number - 1) if number else None
        rows = self._stepper.record(algorithm_of(self._algorithms, number), previous, self._log_of(number))
        explanation = Explanation(number, rows, self._stepper.problem.decision_space)
        if not _alike(explanation.candidates[explanation.survivors], made.state.population):
            raise ValueError(
                f"generation {number} came out differently when replayed, so it cannot be explained. "
                + _WHY_DIFFERENT
            )
        return explanation

    def _log_of(self, number: int) -> EvaluationLog | None:
        """A copy for a replay, which may add to it."""
        log = self._history.logs.get(number)
        return log.copy() if log else None

    def _again(self, previous: Generation) -> Generation:
        number = previous.number + 1
        return self._stepper.make(algorithm_of(self._algorithms, number), previous, self._log_of(number))

    def _replay(self, previous: Generation, wanted: int) -> Generation:
        again = None if self._read_only_reason else self._again(previous)
        if again is None or not self._is_genuine(again):
            why = self._read_only_reason or f"It came out differently. {_WHY_DIFFERENT}"
            before, after = self._history.at_or_before(wanted), self._history.at_or_after(wanted)
            raise LostGeneration(
                f"generation {wanted} was dropped to save memory, and cannot be replayed. {why} "
                f"The nearest generations that are held are {before.number} and {after.number}."
            )
        return again

    def _is_genuine(self, replayed: Generation) -> bool:
        """Processors differ in the last digit, so it is enough to arrive at the next held generation."""
        if replayed.checksum == self._history.checksums[replayed.number]:
            return True
        held = self._history.at_or_after(replayed.number)
        if held.number not in self._arrives:
            while replayed.number < held.number:
                replayed = self._again(replayed)
            pairs = (replayed.state.population, held.state.population), (replayed.archive, held.archive)
            self._arrives[held.number] = all(_alike(*pair) for pair in pairs)
        return self._arrives[held.number]


def _alike(a: Population | None, b: Population | None) -> bool:
    return a is b if a is None or b is None else saved.alike(a.X, b.X) and saved.alike(a.F, b.F)
