"""A candidate's line of main parents, back through earlier generations."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from moo.algorithms.reasons.solutions import arrows, points
from moo.core.arrays import Ints
from moo.core.population import Population
from moo.core.record import Scene
from moo.explanation.explanation import Explanation
from moo.history import Generation
from moo.selection.marks import counted, drawable

# A good solution can be thousands of generations old, and a thinned history replays each one read.
MOST_GENERATIONS_BACK = 200


def ancestry(
    explain: Callable[[int], Explanation],
    past: Callable[[int], Generation],
    generation: int,
    row: int,
    depth: int,
) -> Scene:
    """At most `depth` forebears. A child that is a copy of its parent is not counted."""
    now = explain(generation)
    row, limit = now.checked(row), max(now.generation - MOST_GENERATIONS_BACK, 0)
    point = now.candidates[[row]]
    line, born, others = [point], [], [arrows("From other parents", "plain", point[:0], point[:0])]
    end = ""
    rows = np.array([row])
    while not end:
        if not len(rows) or rows[0] not in now.offspring:  # it is older than this generation
            number = now.generation - 1
            while number > limit and _holds(past(number - 1), line[-1]):
                number -= 1
            if number >= limit:
                now = explain(number)
                rows = _copies(now.candidates, line[-1])
        if not len(rows) or rows[0] not in now.offspring:
            born.append(f"before {now.generation}")
            end = f"The oldest shown was made before generation {now.generation}."
            continue
        parents = now.parents(int(rows[0]))
        if not len(parents) or not len(_copies(parents[:1], line[-1])):
            born.append(str(now.generation))
            if not len(parents) or len(line) > depth:
                orphan = "" if len(parents) else ", and has no recorded parents"
                end = f"The oldest shown was made in generation {now.generation}{orphan}."
                continue
            others.append(arrows("From other parents", "plain", parents[1:], line[-1]))
            line.append(parents[:1])
        rows = _copies(now.candidates, line[-1])
    whole = Population.joined(line)
    marks = (
        replace(others[0], at=np.concatenate([mark.at for mark in others])),
        arrows("From the main parent", "reason", whole[1:], whole[:-1]),
        replace(points("Forebears, by generation", "reason", whole[1:]), labels=tuple(born[1:])),
        replace(points("This point", "focus", point), labels=(born[0],), rows=np.array([row])),
    )
    caption = (
        f"This point's line of main parents is traced through {counted(len(line) - 1, 'forebear')}. {end}"
    )
    return Scene("Ancestry", caption, drawable(marks))


def _copies(among: Population, solution: Population) -> Ints:
    return np.flatnonzero((among.X == solution.X).all(axis=1))


def _holds(generation: Generation, solution: Population) -> bool:
    held = (value for value in vars(generation.state).values() if isinstance(value, Population))
    return any(len(_copies(population, solution)) for population in held)
