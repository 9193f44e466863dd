"""The catalogue of algorithms."""

from typing import Any

from moo.algorithms import nsga2, nsls
from moo.algorithms.algorithm import Algorithm
from moo.core.about import look_up

ALGORITHMS: dict[str, Algorithm[Any]] = {
    algorithm.about.name: algorithm
    for algorithm in (
        *nsls.PRESETS,
        nsga2.NSGA2(),
    )
}


def get_algorithm(name: str, **parameters: object) -> Algorithm[Any]:
    """An algorithm by name, with its paper's defaults for the parameters that are not given.

    >>> get_algorithm("nsls-c", mu=0.2).selection
    'crowding'
    """
    return look_up("algorithm", name, ALGORITHMS).changed(**parameters)
