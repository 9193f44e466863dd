"""The figures that the player plays on. They are large, and stay the same while sliders move."""

import json
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from hashlib import blake2b
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.io.json import to_json_plotly

from moo.dashboard.player.frames import FrameSpec
from moo.figures.player.chart_kinds import ChartKind
from moo.figures.player.curves import curve_figure
from moo.figures.player.own_points import OwnPoints, with_own_points
from moo.figures.player.population import Role
from moo.figures.player.spaces import Space, decision_space, extent, widen_axes
from moo.figures.player.views import VIEWS
from moo.figures.style import GAP, LANES
from moo.indicators.catalogue import INDICATORS
from moo.indicators.geometry import LAYERS
from moo.indicators.reference_frame import ReferenceFrame

Json = dict[str, Any]

MAX_CHARTS = 256  # so that each visitor of a class can have a problem or points of their own

_frame_without_runs = lru_cache(maxsize=MAX_CHARTS)(ReferenceFrame)
_decision_space = lru_cache(maxsize=32)(decision_space)  # a contour map is costly


@dataclass(frozen=True)
class SpaceChart:
    key: str  # zoom and camera are kept for as long as this stays the same
    kind: ChartKind
    title: str
    columns: list[int]  # of a frame's rows
    fit: list[list[float]] | None
    follows: bool
    figure: Json
    role_traces: list[list[Json]]  # for each lane, an empty trace for each role
    drawing: Json | None  # how one solution becomes lines, where it is not a point


@dataclass(frozen=True)
class CurveChart:
    name: str
    title: str
    help: str
    better: str
    logarithmic: bool
    uses_reference: bool


@dataclass(frozen=True)
class Charts:
    roles: dict[str, int]
    overlaid: bool
    spaces: list[SpaceChart]
    curve_figure: Json
    indicators: list[CurveChart]
    gap_colour: str = GAP
    key: str = ""


def key_of(*parts: object) -> str:
    """A short name for some values, which both the browser and Python can hold."""
    return blake2b(repr(parts).encode(), digest_size=6).hexdigest()


def as_json(chart: go.Figure) -> Json:
    return json.loads(chart.to_json())


def player_charts(
    spec: FrameSpec, objectives: tuple[int, ...], lanes: int, overlaid: bool, own: OwnPoints | None = None
) -> Charts:
    # With no true front, each run has another reference frame. Most charts do not show it.
    frame = spec.reference_frame
    shows_frame = spec.layer or (spec.view and VIEWS[spec.view].coordinates)
    if frame.depends_on_fronts and not shows_frame:
        spec = replace(spec, reference_frame=_frame_without_runs(frame.problem))
    return _charts(spec, objectives, lanes, overlaid, own)


@lru_cache(maxsize=MAX_CHARTS)
def _charts(
    spec: FrameSpec, objectives: tuple[int, ...], lanes: int, overlaid: bool, own: OwnPoints | None
) -> Charts:
    problem, layer = spec.reference_frame.problem, LAYERS.get(spec.layer)

    def chart(space: Space, columns: list[int]) -> SpaceChart:
        traces = (space.role_traces(lane, overlaid=overlaid, layer=layer) for lane in LANES[:lanes])
        return SpaceChart(
            key_of(problem.about.name, problem.n_obj, space.columns, space.figure.layout),
            space.chart_kind,
            space.title,
            columns,
            None if space.fit is None else space.fit.tolist(),
            space.follows,
            as_json(space.figure),
            [json.loads(to_json_plotly(each)) for each in traces],
            {"kind": drawing.kind, "places": drawing.places.tolist()} if (drawing := space.drawing) else None,
        )

    spaces = []
    in_frame = [*range(problem.n_obj), *(problem.n_obj + k for k in spec.variables)]
    if spec.view:
        space = _objective_space(spec, objectives, own)
        first = len(in_frame) if VIEWS[spec.view].coordinates else 0
        spaces.append(chart(space, [first + column for column in space.columns]))
    if spec.variables:
        space = _decision_space(problem, spec.variables)
        spaces.append(chart(space, [in_frame.index(column) for column in space.columns]))
    charts = Charts(
        {role.name.lower(): role.value for role in Role},
        overlaid,
        spaces,
        _curve_figure(lanes),
        [_curve_chart(name, spec.reference_frame) for name in spec.indicators],
    )
    return replace(charts, key=key_of(charts))


def _objective_space(spec: FrameSpec, objectives: tuple[int, ...], own: OwnPoints | None) -> Space:
    view, reference_frame = VIEWS[spec.view], spec.reference_frame
    space = view.space(reference_frame, objectives)

    def drawn_at(F: Any) -> Any:
        F = view.coordinates(reference_frame, F) if view.coordinates else F * reference_frame.problem.signs
        return F[:, space.columns]

    if spec.layer and INDICATORS[spec.layer].uses_reference and space.fit is not None:
        corners = drawn_at(np.array([reference_frame.ideal, reference_frame.reference_point]))
        space = widen_axes(space, extent(space.chart_kind.by_axis(corners)))
    return space if own is None else with_own_points(space, own, drawn_at(own.F))


@cache
def _curve_figure(lanes: int) -> Json:
    return as_json(curve_figure(LANES[:lanes]))


def _curve_chart(name: str, reference_frame: ReferenceFrame) -> CurveChart:
    indicator, problem = INDICATORS[name], reference_frame.problem
    estimate = indicator.uses_reference and not reference_frame.exact_hypervolume
    return CurveChart(
        name,
        indicator.about.title + (" (estimate)" if estimate else ""),
        f"{indicator.about.help} {indicator.about.details}",
        indicator.direction(problem),
        indicator.logarithmic and indicator.sign(problem) > 0,
        indicator.uses_reference,
    )
