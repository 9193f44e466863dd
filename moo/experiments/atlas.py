"""The atlas as an experiment: one algorithm with each selection scheme, on each shape of front."""

from dataclasses import dataclass, replace
from typing import Any

from moo.core import pymoo_extra
from moo.experiments.plan import Plan
from moo.experiments.spec import parse_spec
from moo.selection import SELECTIONS

# Few variables, so that short runs reach the front and the scheme decides their score.
SHAPES: dict[str, dict[str, str | int]] = {
    "Convex": {"name": "zdt1", "n_var": 10},
    "Concave": {"name": "dtlz2", "n_obj": 2},
    "Disconnected": {"name": "zdt3", "n_var": 10},
    "Degenerate": {"name": "dtlz5"},
    "Badly scaled": {"name": "re21"},
    "3 objectives": {"name": "dtlz2", "n_obj": 3},
    "5 objectives": {"name": "dtlz2", "n_obj": 5},
    "10 objectives": {"name": "dtlz2", "n_obj": 10},
}
ATLAS_INDICATORS = ("igd", "igd_plus", "gap")  # all are distances, so their ratios have a meaning


@dataclass(frozen=True)
class AtlasDetail:
    title: str
    pop_size: int
    generations: int
    seeds: int
    with_pymoo: bool = False  # its schemes are too slow for a coarse atlas

    @property
    def description(self) -> str:
        return f"{self.seeds} seeds, {self.pop_size} solutions and {self.generations} generations"


DETAILS = {
    "coarse": AtlasDetail("Coarse", 40, 100, 8),
    "fine": AtlasDetail("Fine", 100, 250, 20, with_pymoo=True),
}


def atlas_spec(algorithm: str, detail: AtlasDetail, *, normalise: bool = False) -> dict[str, Any]:
    """With the schemes that are loaded, a user's own among them."""
    schemes = [name for name in SELECTIONS if detail.with_pymoo or not name.startswith(pymoo_extra.PREFIX)]
    shared = {"name": algorithm, "pop_size": detail.pop_size, "normalise": normalise}
    return {
        "problems": [{**problem, "label": shape} for shape, problem in SHAPES.items()],
        "algorithms": [{**shared, "selection": name, "label": name} for name in schemes],
        "generations": detail.generations,
        "seeds": detail.seeds,
        "indicators": list(ATLAS_INDICATORS),
        "average": "median",
    }


def atlas_plan(spec: dict[str, Any]) -> Plan:
    """Only the end of each run is scored, since the atlas draws no curves."""
    plan = parse_spec(spec).plan
    cells = (replace(cell, scoring=replace(cell.scoring, checkpoints=0)) for cell in plan.cells)
    return Plan(tuple(cells), plan.seeds)
