"""A step-able engine for multi-objective optimisation.

>>> import moo
>>> run = moo.Run("zdt1", "nsls", seed=1).until(generation=50)
>>> moo.indicators.igd(run.front().F, run.problem.pareto_front(1000)) < 0.005
True
"""

from moo import indicators
from moo.algorithms import ALGORITHMS, get_algorithm
from moo.experiments.running import experiment
from moo.problems import PROBLEMS, from_function, get_problem
from moo.run import Run
from moo.selection import SELECTIONS, select

__all__ = [
    "ALGORITHMS",
    "PROBLEMS",
    "SELECTIONS",
    "Run",
    "experiment",
    "from_function",
    "get_algorithm",
    "get_problem",
    "indicators",
    "select",
]
