"""The card of one design: all that is needed to build it, and what it would cost to change it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from moo.core.arrays import Floats
from moo.core.messages import join_words
from moo.core.variables import Integer, Real
from moo.dashboard.designs.columns import DesignColumn, number
from moo.dashboard.designs.price import prices
from moo.dashboard.designs.roles import roles
from moo.dashboard.designs.table import Designs, of_solutions
from moo.figures.player.drawings import Drawing
from moo.files.csv_text import csv_text
from moo.runs.run import Run

AT_BOUND = 0.005  # the share of a variable's range within which it is at a bound


def card(designs: Designs, row: int, link: str = "") -> dict[str, Any]:
    """As assets/player/design_card.js draws it. `link` opens it again, relative to the page."""
    objectives = [
        {**_line(column, row), "score": score if np.isfinite(score) else None}
        for column, score in zip(designs.of_kind("objective"), designs.F[row].tolist(), strict=True)
    ]
    drivers = {role.column for role in roles(designs) if role.kind == "drives"}
    sections = {
        "Objectives": objectives,
        "Variables": [
            _line(each, row, _bound(each, row, each in drivers)) for each in designs.of_kind("variable")
        ],
        "Constraints: margin to the limit": [_margin(each, row) for each in designs.of_kind("constraint")],
        "Labels": [_line(each, row) for each in designs.of_kind("label") if designs.lane is None],
    }
    header, values = designs.file_rows([row])
    return {
        "row": row,
        "title": f"Design {row}",
        "remark": " ".join(filter(None, [_origin(designs, row), _standing(designs, row)])),
        "sections": [{"title": title, "lines": lines} for title, lines in sections.items() if lines],
        "drawings": [_picture(each.drawing, each.cells[row]) for each in designs.columns if each.drawing],
        "prices": list(prices(designs, row)) if designs.on_front[row] else [],
        "text": "".join(f"{column.name} = {_in_full(column, row)}\n" for column in designs.columns),
        "csv": csv_text([header, values]),
        "link": link,
    }


def _line(column: DesignColumn, row: int, flag: str = "") -> dict[str, Any]:
    return {"name": column.title, "value": column.text(row), "flag": flag}


def _picture(drawing: Drawing, value: NDArray[Any]) -> dict[str, Any]:
    """In SVG's terms, where y runs downwards."""

    def path(points: Floats) -> str:
        words = " ".join(f"{x:.4g},{-y:.4g}" for x, y in points)
        return "".join(f"M{line}" for line in words.split("nan,nan") if line.strip())

    (left, right), (bottom, top) = drawing.box.tolist()
    every = drawing.outline(np.ones(len(value))) if drawing.kind == "set" else np.empty((0, 2))
    return {
        "kind": drawing.kind,
        "title": ": ".join(filter(None, [drawing.title, join_words(list(drawing.maps))])),
        "box": f"{left} {-top} {right - left} {top - bottom}",
        "all": path(every),
        "chosen": path(drawing.outline(value.astype(np.float64))),
    }


def _in_full(column: DesignColumn, row: int) -> object:
    return column.cells[row : row + 1].tolist()[0]


def _margin(column: DesignColumn, row: int) -> dict[str, Any]:
    margin = -column.cells[row]
    flag = "broken" if margin < 0 else "active" if margin <= column.tolerance else ""
    name = column.title if column.formula in ("", column.name) else f"{column.title}: {column.formula}"
    return {"name": name, "value": number(margin, 3), "flag": flag}


def _bound(column: DesignColumn, row: int, drives: bool) -> str:
    if not isinstance(column.variable, Real | Integer) or column.values is None:
        return ""
    scaled = np.log if column.is_logarithmic else np.asarray
    (low, high), values = scaled(column.variable.bounds), scaled(column.values)
    # A driver may use a sliver of bounds that are far too wide, so it is judged by its own range.
    reach = AT_BOUND * (np.ptp(values) if drives else high - low)
    for side, gap in (("lower", values[row] - low), ("upper", high - values[row])):
        if gap <= (0 if column.is_whole else reach):
            return f"at {side} bound"
    return ""


def _origin(designs: Designs, row: int) -> str:
    return "" if designs.lane is None else f"Found by lane {designs.lanes[designs.lane[row]]}."


def _standing(designs: Designs, row: int) -> str:
    if np.isinf(designs.violation[row]):
        return "Its evaluation failed."
    if designs.violation[row] > 0:
        return f"It is infeasible, with a violation of {number(designs.violation[row], 3)}."
    if designs.on_front[row]:
        return ""
    better = np.flatnonzero(designs.on_front & (designs.F[row] >= designs.F).all(axis=1))[0]
    return f"It is dominated: design {better} is at least as good in every objective."


def nothing_feasible(runs: Sequence[Run]) -> str:
    """What to say in place of a card where the front is empty."""
    run = min(runs, key=lambda each: each[-1].violation.min())
    nearest = run[-1].state.population[[int(run[-1].violation.argmin())]]
    if nearest.failed[0]:
        return "There is no design to choose, because every evaluation failed. Check the problem's functions."
    constraints = of_solutions(run, nearest).of_kind("constraint")
    margins = [_margin(each, 0) for each in constraints if each.cells[0] > 0]
    broken = join_words([f"{each['name']} (margin {each['value']})" for each in margins[:4]])
    return (
        "There is no design to choose, because none is feasible. The nearest one breaks "
        f"{broken or 'a constraint'}. Loosen the constraints, widen the bounds, or raise the budget."
    )
