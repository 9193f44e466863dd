"""The generations that a run has made, within a memory budget."""

from dataclasses import dataclass

from moo.core.arrays import Floats
from moo.core.population import Population, State


@dataclass(frozen=True, eq=False)
class Generation:
    """A run at one moment. `X`, `F` and `violation` are the population's."""

    number: int
    evaluations: int  # spent so far
    failed: int  # how many of them gave NaN or infinity
    state: State

    @property
    def X(self) -> Floats:
        return self.state.population.X

    @property
    def F(self) -> Floats:
        return self.state.population.F

    @property
    def violation(self) -> Floats:
        return self.state.population.violation

    @property
    def archive(self) -> Population | None:
        return self.state.archive

    def front(self) -> Population:
        """The result so far: feasible and nondominated, from the archive where there is one."""
        return (self.state.population if self.archive is None else self.archive).front()


class History:
    """Keeps every generation until they outgrow `budget` bytes, then every second, every fourth, …"""

    def __init__(self, first: Generation, budget: int) -> None:
        self.budget = budget
        self.latest = first
        self.evaluations = [first.evaluations]  # for every generation, kept or not
        self.nbytes = first.state.nbytes
        self._kept = [first]
        self._stride = 1

    def append(self, generation: Generation) -> None:
        self.latest = generation
        self.evaluations.append(generation.evaluations)
        if generation.number % self._stride == 0:
            self._kept.append(generation)
            self.nbytes += generation.state.nbytes
            if self.nbytes > self.budget:
                self._stride *= 2
                self._keep(self._kept[::2])

    def at_or_before(self, number: int) -> Generation:
        """The last generation still held whose number is at most `number`."""
        return self.latest if number == self.latest.number else self._kept[number // self._stride]

    def up_to(self, last: Generation) -> "History":
        """A history that shares this one's generations as far as `last`."""
        copy = History(self._kept[0], self.budget)
        copy.latest, copy._stride = last, self._stride
        copy.evaluations = self.evaluations[: last.number + 1]
        copy._keep(self._kept[: last.number // self._stride + 1])
        return copy

    def _keep(self, generations: list[Generation]) -> None:
        self._kept = generations
        self.nbytes = sum(generation.state.nbytes for generation in generations)
