"""A step-able engine for multi-objective optimisation.

>>> import moo
>>> run = moo.Run("zdt1", "nsls", seed=1).until(generation=50)
>>> moo.indicators.igd(run.front().F, run.problem.pareto_front(1000)) < 0.005
True

`show` and `plot` draw runs, and `experiment` tests a difference over many seeds. `from_history` takes a
finished run of another optimiser, and `from_pymoo` takes one of pymoo's algorithms or problems.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from moo import extend, indicators
    from moo.algorithms import ALGORITHMS, get_algorithm
    from moo.algorithms.pymoo_adapter import from_pymoo
    from moo.core.variables import Binary, Choice, Integer, Permutation, Real
    from moo.experiments.running import experiment
    from moo.files.points import read_points
    from moo.notebook.plot import plot
    from moo.notebook.show import show
    from moo.problems import PROBLEMS, from_formulas, from_function, get_problem
    from moo.runs.loading import load
    from moo.runs.recorded.sources import from_history
    from moo.runs.run import Run
    from moo.selection import SELECTIONS, select
    from moo.selection.choice import choose
else:

    def __getattr__(name: str) -> object:
        """Imports a name at its first use, so that `moo --help` does not wait for the compiler."""
        if name in ("extend", "indicators"):
            return import_module(f"moo.{name}")
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"moo.{home}"), name)
        raise AttributeError(f"module 'moo' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


_HOMES = {
    "algorithms": ("ALGORITHMS", "get_algorithm"),
    "algorithms.pymoo_adapter": ("from_pymoo",),
    "core.variables": ("Binary", "Choice", "Integer", "Permutation", "Real"),
    "experiments.running": ("experiment",),
    "files.points": ("read_points",),
    "notebook.plot": ("plot",),
    "notebook.show": ("show",),
    "runs.loading": ("load",),
    "problems": ("PROBLEMS", "from_formulas", "from_function", "get_problem"),
    "runs.recorded.sources": ("from_history",),
    "runs.run": ("Run",),
    "selection": ("SELECTIONS", "select"),
    "selection.choice": ("choose",),
}
__all__ = [
    "ALGORITHMS",
    "PROBLEMS",
    "SELECTIONS",
    "Binary",
    "Choice",
    "Integer",
    "Permutation",
    "Real",
    "Run",
    "choose",
    "experiment",
    "extend",
    "from_formulas",
    "from_function",
    "from_history",
    "from_pymoo",
    "get_algorithm",
    "get_problem",
    "indicators",
    "load",
    "plot",
    "read_points",
    "select",
    "show",
]
