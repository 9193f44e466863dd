"""The local price of a design: what a little more of one objective costs in the others."""

from collections.abc import Iterator

import numpy as np

from moo.core.arrays import Floats
from moo.core.messages import join_words
from moo.dashboard.designs.columns import DesignColumn, number
from moo.dashboard.designs.table import Designs
from moo.selection.choice import ScaledFront

STEP = 0.1  # of the design's value, unless that is more than `LOCAL` of the front
LOCAL = 0.25
NEIGHBOURS = 0.15  # the scaled distance up to which the front is taken to go on between two designs
MAX_COSTS = 3  # in one sentence


def prices(designs: Designs, row: int) -> Iterator[str]:
    """A sentence for each objective that varies. `row` must be on the front."""
    front = ScaledFront.of_rows(designs.F, np.flatnonzero(designs.on_front))
    objectives, here = designs.of_kind("objective"), designs.F[row]
    for j in np.flatnonzero(front.varies).tolist():
        room = here[j] - front.ideal[j]
        if room <= 1e-9 * front.span[j]:
            yield f"No design has {'less' if designs.signs[j] > 0 else 'more'} {objectives[j].title}."
            continue
        size = abs(here[j]) if _has_percent(objectives[j], row) else front.span[j]
        step = size * _rounded_down(min(STEP, min(LOCAL * front.span[j], room) / size))
        there, other = _neighbour(designs.F, front, here, j, step)
        change = (there - here) * designs.signs
        loss = np.where(front.varies, there - here, 0) / np.where(front.varies, front.span, 1)
        worse = [k for k in np.argsort(-loss, kind="stable").tolist() if loss[k] > 0]
        costs = [_change(objectives[k], row, change[k]) for k in worse[:MAX_COSTS]]
        if len(worse) > MAX_COSTS:
            costs.append(f"smaller losses in {len(worse) - MAX_COSTS} more")
        where = "" if other is None else f" (design {other})"
        yield f"{_change(objectives[j], row, change[j])} means {join_words(costs) or 'no loss'}{where}."


def _neighbour(F: Floats, front: ScaledFront, here: Floats, j: int, step: float) -> tuple[Floats, int | None]:
    """The nearest design that is better by `step` in objective j, with its row.

    On a front that is a line, it is the point between two designs that is better by exactly that much.
    """
    points, unit = F[front.rows], np.where(front.varies, front.span, np.inf)
    gain = here[j] - points[:, j]
    enough = gain >= min(step * (1 - 1e-9), gain.max())
    beyond = int(np.where(enough, np.linalg.norm((points - here) / unit, axis=1), np.inf).argmin())
    before = int(np.where(enough, -np.inf, gain).argmax())
    stride = points[beyond] - points[before]
    if front.varies.sum() == 2 and np.linalg.norm(stride / unit) <= NEIGHBOURS:
        return points[before] + stride * (step - gain[before]) / (gain[beyond] - gain[before]), None
    return points[beyond], int(front.rows[beyond])


def _has_percent(objective: DesignColumn, row: int) -> bool:
    """A percentage means little for a value that can be negative."""
    return bool(objective.cells[row] > 0 and not (objective.cells < 0).any())


def _change(objective: DesignColumn, row: int, change: float) -> str:
    amount = number(abs(change), 2)
    if _has_percent(objective, row) and (percent := 100 * abs(change) / objective.cells[row]) < 1000:
        amount = f"{number(percent, 2)}%"
    return f"{amount} {'more' if change > 0 else 'less'} {objective.title}"


def _rounded_down(share: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    share *= 1 + 1e-9
    power = 10 ** np.floor(np.log10(share))
    return float(max(each * power for each in (1, 2, 5) if each == 1 or each * power <= share))
