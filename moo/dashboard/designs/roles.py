"""Which variables stay nearly constant along a front, and which ones drive its trade-off."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from moo.core.arrays import Floats
from moo.core.messages import join_words, plural
from moo.dashboard.designs.columns import DesignColumn, number
from moo.dashboard.designs.table import Designs

MIN_DESIGNS = 5
NEARLY_CONSTANT = 0.05  # the middle 90% of the designs lie within this share of the variable's range
DRIVES = 0.7  # the rank correlation with an objective
LOCKSTEP = 0.98  # a correlation that shows a driver even within bounds that are far too wide
MAX_NAMED = 6


@dataclass(frozen=True)
class VariableRole:
    column: DesignColumn
    kind: Literal["drives", "varies", "constant"]
    remark: str
    strength: float


@lru_cache(maxsize=4)
def roles(designs: Designs) -> list[VariableRole]:
    """For each variable that has an axis, the strongest drivers first."""
    rows, objectives = designs.on_front, designs.of_kind("objective")
    ranks = np.column_stack([_ranks(objective.cells[rows]) for objective in objectives])
    measured = [(each, each.values[rows]) for each in designs.of_kind("variable") if each.values is not None]
    spreads = [_spread(column, values) for column, values in measured]
    narrow = NEARLY_CONSTANT * min(1, 4 * max(spreads, default=0))  # all bounds may be far too wide
    found = []
    for (column, values), spread in zip(measured, spreads, strict=True):
        correlations = _correlations(column, values, ranks)
        j = int(np.abs(correlations).round(9).argmax())
        strength = float(abs(correlations[j]))
        if spread <= narrow and (strength < LOCKSTEP or spread < 1e-4):
            found.append(VariableRole(column, "constant", _usual(column, values), 0))
        elif strength >= DRIVES:
            verb = "changes with" if column.levels else "rises with" if correlations[j] > 0 else "falls with"
            found.append(VariableRole(column, "drives", f"{verb} {objectives[j].title}", strength))
        else:
            found.append(VariableRole(column, "varies", "", strength))
    return sorted(found, key=lambda role: -round(role.strength, 9))


def sentences(designs: Designs) -> Iterator[tuple[str, str]]:
    """Each as its opening words and the rest."""
    if not designs.of_kind("variable"):
        return
    if designs.on_front.sum() < MIN_DESIGNS:
        yield "Variables:", f"it takes {MIN_DESIGNS} designs on the front to say which ones matter."
        return
    found = roles(designs)
    openings = {
        "drives": "Driving the trade-off:",
        "constant": "Nearly constant:",
        "varies": "No clear trend:",
    }
    for kind, opening in openings.items():
        names = [f"{r.column.title} ({r.remark})".removesuffix(" ()") for r in found if r.kind == kind]
        if kind == "drives" and not names and found and found[0].strength >= DRIVES / 2:
            nearest = f"{found[0].column.title}, with a rank correlation of {found[0].strength:.2f}"
            yield opening, f"no variable does so alone. The nearest is {nearest}."
        elif found and (names or kind != "varies"):
            yield opening, f"{_some(names, MAX_NAMED)}."
    for column in designs.of_kind("variable"):
        if column.cells.ndim > 1:
            yield f"{column.title}:", _array_sentence(column, column.cells[designs.on_front])


def _array_sentence(column: DesignColumn, cells: NDArray[Any]) -> str:
    if cells.dtype != np.bool_:
        return f"the front has {plural(len(np.unique(cells, axis=0)), 'different order')}."
    share = cells.mean(axis=0)
    always, never = share >= 1 - NEARLY_CONSTANT, share <= NEARLY_CONSTANT
    true, false, rest = (
        _some(column.part_labels(each), 2 * MAX_NAMED) for each in (always, never, ~always & ~never)
    )
    return f"nearly always true: {true}. Nearly always false: {false}. Driving the trade-off: {rest}."


def _some(names: list[str], most: int) -> str:
    more = [f"{len(names) - most:,} more"] if len(names) > most + 1 else names[most:]
    return join_words([*names[:most], *more]) or "none"


def _spread(column: DesignColumn, values: Floats) -> float:
    """As a share of the range between the bounds, or of its own size where no bounds are known."""
    values = values[np.isfinite(values)]
    if not len(values):
        return 0
    if column.levels:
        return float(1 - np.bincount(values.astype(np.intp)).max() / len(values))
    scaled = np.log if column.is_logarithmic else np.asarray
    whole = np.ptp(scaled(column.variable.bounds)) if column.variable else np.abs(values).max()
    return float(np.ptp(np.percentile(scaled(values), [5, 95], method="nearest")) / whole) if whole else 0


def _correlations(column: DesignColumn, values: Floats, ranks: Floats) -> Floats:
    """Spearman's with each objective. A choice has no order, so it gets the correlation ratio."""
    known = np.isfinite(values)
    values, ranks = values[known], ranks[known]
    if not column.levels:
        return _ranks(values) @ ranks
    groups = values.astype(np.intp)
    sizes = np.bincount(groups)
    explained = np.array([(np.bincount(groups, each) ** 2 / np.maximum(sizes, 1)).sum() for each in ranks.T])
    by_chance = (np.count_nonzero(sizes) - 1) / max(len(values) - 1, 1)  # many small groups explain anything
    return np.sqrt(np.maximum(explained - by_chance, 0) / max(1 - by_chance, 1e-9))


def _ranks(values: Floats) -> Floats:
    """With a mean of 0 and a length of 1. Equal values share a rank."""
    _, group, sizes = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(sizes) - sizes / 2)[group] - len(values) / 2
    return ranks / (np.linalg.norm(ranks) or 1)


def _usual(column: DesignColumn, values: Floats) -> str:
    values = values[np.isfinite(values)]
    if not len(values):
        return "empty"
    if column.levels:
        return column.levels[np.bincount(values.astype(np.intp)).argmax()]
    middle = float(np.percentile(values, 50, method="nearest"))
    return (
        f"{'about ' * bool(np.ptp(values))}{middle:.0f}" if column.is_whole else f"about {number(middle, 3)}"
    )
