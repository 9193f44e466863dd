"""A user's own points, behind the population in the objective space."""

from dataclasses import dataclass, replace

import numpy as np
import plotly.graph_objects as go

from moo.core.arrays import Floats
from moo.figures.spaces import Space, extent
from moo.figures.style import INK, chart_text, figure

NAME = "Your points"


@dataclass(frozen=True, eq=False)
class Overlay:
    values: Floats  # in the user's signs
    labels: tuple[str, ...]


def under(space: Space, overlay: Overlay) -> Space:
    """The objective space with the points added, and with axes that hold them."""
    values = overlay.values[:, space.columns]
    if space.origin is not None and space.unit is not None:
        values = (values - space.origin) / space.unit
    trace = _lines(values) if space.kind == "parallel" else _markers(values, space.names, overlay.labels)
    trace.update(name=NAME, legendgroup="overlay")
    needed = extent(values.reshape(-1, 1) if space.kind == "parallel" else values)
    both = needed if space.fit is None else np.column_stack((needed, space.fit))
    chart = figure([*space.figure.data, trace]).update_layout(space.figure.layout)
    return replace(space, figure=chart, fit=np.column_stack((both.min(axis=1), both.max(axis=1))))


def _markers(values: Floats, names: tuple[str, ...], labels: tuple[str, ...]) -> go.Scatter | go.Scatter3d:
    solid, many = values.shape[1] == 3, len(values) > 500
    hover = "<br>".join(f"{name} = %{{{axis}:.5g}}" for name, axis in zip(names, "xyz", strict=False))
    size = (4 if many else 9) * (0.5 if solid else 1)
    return (go.Scatter3d if solid else go.Scatter)(
        dict(zip("xyz", values.T, strict=False)),
        mode="markers",
        marker={"symbol": "square-open", "color": INK, "size": size, "opacity": 0.5 if many else 0.9},
        text=[chart_text(label) for label in labels],
        hovertemplate=f"%{{text}}<br>{hover}<extra></extra>",
    )


def _lines(values: Floats) -> go.Scatter:
    places = np.r_[np.arange(values.shape[1]), np.nan]
    return go.Scatter(
        x=np.tile(places, len(values)),
        y=np.c_[values, np.full(len(values), np.nan)].ravel(),
        mode="lines",
        line={"color": INK, "width": 1},
        opacity=0.45,
        hoverinfo="skip",
    )
