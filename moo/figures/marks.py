"""The engine's record, drawn: points, links, arrows, boxes and balls, on any two or three axes."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from moo.core.arrays import Floats
from moo.core.record import Mark, Tone
from moo.figures.style import GAP, INFEASIBLE, INK, TRUTH, LaneStyle, chart_text, translucent
from moo.indicators.geometry import polyline

NEW = "#D9A400"
MOST_LABELS = 40  # more would hide the points

_ANGLES = np.linspace(0, 2 * np.pi, 49)
_SQUARE = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]])
_POINTS: dict[Tone, tuple[str, float]] = {
    "plain": ("circle-open", 8),
    "new": ("diamond", 7),
    "kept": ("circle", 10),
    "dropped": ("circle", 6),
    "infeasible": ("x", 8),
    "focus": ("circle-open", 20),
    "reason": ("square-open", 13),
}


def mark_traces(
    marks: Iterable[Mark], columns: Sequence[int], names: Sequence[str], lane: LaneStyle
) -> list[Any]:
    """Shapes first, so that points lie on top. What is kept has the lane's colour."""
    colours: dict[Tone, str] = dict.fromkeys(("plain", "dropped"), TRUTH)
    colours |= {"new": NEW, "kept": lane.colour, "focus": INK, "reason": GAP, "infeasible": INFEASIBLE}
    traces = []
    for mark in sorted(marks, key=lambda mark: mark.kind == "points"):
        if len(mark.at):
            at, colour = mark.at[..., columns], colours[mark.tone]
            trace = (
                _points(mark, at, colour, names, lane) if mark.kind == "points" else _shapes(mark, at, colour)
            )
            name = mark.name if mark.levels is None else f"{mark.name} (blue is best)"
            traces.append(trace.update(name=chart_text(name), legendgroup=mark.name))
    return traces


def corners(marks: Iterable[Mark], dimensions: int) -> Floats:
    """The places that the axes must hold. Directions and regions may run past them."""
    held = [mark.at.reshape(-1, dimensions) for mark in marks if mark.kind in ("points", "arrows")]
    return np.vstack([np.empty((0, dimensions)), *held])


def _points(mark: Mark, at: Floats, colour: str, names: Sequence[str], lane: LaneStyle) -> Any:
    solid = at.shape[1] == 3
    symbol, size = _POINTS[mark.tone]
    symbol = lane.symbol if mark.tone == "kept" else symbol
    size *= (0.3 if symbol == "x" else 0.55) if solid else 1
    size *= 0.75 if len(at) > 60 else 1
    marker = {"symbol": symbol, "size": size, "color": colour, "line": {"width": 2 * symbol.endswith("open")}}
    hover = [f"{name} = %{{{axis}:.5g}}" for name, axis in zip(names, "xyz", strict=False)]
    trace = _scatter(at, mode="markers")
    if mark.levels is not None:
        shades = sample_colorscale("Viridis", np.linspace(0.3, 1, int(mark.levels.max()) + 2))
        marker |= {
            "symbol": "circle",
            "color": [shades[level] for level in mark.levels],
            "line": {"width": 0},
        }
        trace.hovertext = [str(level + 1) for level in mark.levels]
        hover.append("number %{hovertext}")
    if 0 < len(mark.labels) <= MOST_LABELS:
        trace.update(mode="markers+text", text=[*map(chart_text, mark.labels)], textposition="top right")
        trace.update({} if solid else {"cliponaxis": False})
    if mark.rows is None and mark.tone in (
        "focus",
        "reason",
        "infeasible",
    ):  # they lie over points that can be clicked
        return trace.update(marker=marker, hoverinfo="skip")
    template = f"{'<br>'.join(hover)}<br>{chart_text(mark.name)}<extra></extra>"
    rows = None if mark.rows is None else mark.rows.tolist()
    return trace.update(marker=marker, hovertemplate=template, customdata=rows)


def _shapes(mark: Mark, at: Floats, colour: str) -> Any:
    solid, faint = at.shape[2] == 3, mark.tone == "plain"
    strokes = _boxes(at) if mark.kind == "boxes" else _balls(at) if mark.kind == "balls" else at
    line = {
        "color": translucent(colour, 0.5) if faint and not solid else colour,
        "width": 1 if faint else 2 + 2 * solid,
    }
    trace = _scatter(polyline(strokes), mode="lines", line=line, hoverinfo="skip")
    if mark.kind == "arrows" and not solid:
        head = {"symbol": "arrow", "angleref": "previous", "size": [0, 11, 0] * len(at), "standoff": 3}
        trace.update(
            mode="lines+markers", marker={**head, "color": colour, "opacity": 1, "line": {"width": 0}}
        )
    if mark.kind in ("boxes", "balls") and not solid and not faint:
        trace.update(fill="toself", fillcolor=translucent(TRUTH if colour == INK else colour, 0.12))
    return trace


def _boxes(at: Floats) -> Floats:
    """A rectangle, or in 3D four faces, which between them hold all twelve edges."""
    faces = [_SQUARE]
    if at.shape[2] == 3:
        faces = [np.insert(_SQUARE, axis, side, axis=1) for axis in (0, 1) for side in (0, 1)]
    return np.concatenate([at[:, :1] + face * (at[:, 1:] - at[:, :1]) for face in faces])


def _balls(at: Floats) -> Floats:
    """An outline in the plane of each pair of axes."""
    outlines = []
    for pair in combinations(range(at.shape[2]), 2):
        circle = np.zeros((len(_ANGLES), at.shape[2]))
        circle[:, pair] = np.column_stack((np.cos(_ANGLES), np.sin(_ANGLES)))
        outlines.append(at[:, :1] + circle * at[:, 1:])
    return np.concatenate(outlines)


def _scatter(at: Floats, **style: object) -> Any:
    return (go.Scatter3d if at.shape[1] == 3 else go.Scatter)(dict(zip("xyz", at.T, strict=False)), **style)
