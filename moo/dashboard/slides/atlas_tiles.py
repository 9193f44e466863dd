"""The atlas as a table of tiles: a row for each shape of front, and a column for each scheme."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from urllib.parse import urlencode

import numpy as np

from moo.algorithms import ALGORITHMS
from moo.core.messages import plural
from moo.core.problem import Problem
from moo.dashboard.slides.lab import Lab
from moo.dashboard.slides.lab_words import three_digits
from moo.dashboard.slides.tiles import Tile
from moo.dashboard.state import url
from moo.dashboard.state.setup import Setup
from moo.experiments.analysis.atlas import Atlas
from moo.experiments.atlas import DETAILS
from moo.experiments.execution.trial import RunResult
from moo.experiments.results import quartiles
from moo.figures.thumbnail import points_thumbnail
from moo.indicators.catalogue import INDICATORS
from moo.selection import SELECTIONS


def atlas_tiles(atlas: Atlas, *, finished: bool, extra_query: Mapping[str, str] | None) -> list[list[Tile]]:
    """The best of a row are marked only when it is `finished`. With no `extra_query`, cells are not links."""
    names = list(next(iter(atlas.shapes.values())).cells)
    abouts = [SELECTIONS[name].about for name in names]
    rows = [[Tile(), *(Tile(about.title, tooltip=about.help) for about in abouts)]]
    for shape, ranking in atlas.shapes.items():
        heading = Tile(shape, note=ranking.cells[names[0]].problem.about.title)
        rows.append([heading, *(_cell(atlas, shape, name, finished, extra_query) for name in names)])
    return [*rows, *_totals(atlas, names)]


def atlas_caption(lab: Lab) -> str:
    return (
        f"{ALGORITHMS[lab.algorithm].about.title} with {DETAILS[lab.detail].description}. A cell shows the "
        f"median run and the median {INDICATORS[lab.indicator].about.title}; lower is better. Shaded cells "
        "are the best of their row, and those that a rank-sum test with Holm's correction cannot tell from "
        "the best."
    )


def _totals(atlas: Atlas, names: list[str]) -> Iterator[list[Tile]]:
    scores, times = atlas.score_ratios, atlas.time_ratios
    yield [
        Tile("All shapes", tooltip="The geometric mean of the scores, against that of the best scheme"),
        *(Tile(value=_excess(scores[name]) or "lowest") if name in scores else Tile() for name in names),
    ]
    if times:
        yield [
            Tile("Time", tooltip="The processor time of whole runs, against that of the fastest scheme"),
            *(Tile(value=f"{times[name]:.1f} ×") if name in times else Tile() for name in names),
        ]


def _cell(atlas: Atlas, shape: str, name: str, finished: bool, extra_query: Mapping[str, str] | None) -> Tile:
    ranking = atlas.shapes[shape]
    cell = ranking.cells[name]
    run = atlas.median_run(shape, name)
    if run is None:
        return Tile(picture=_picture(cell.problem, None), note="no score" if finished else "…")
    scores, least = ranking.samples[name], min(ranking.medians.values())
    low, median, high = map(three_digits, quartiles([*scores.values()]))
    rival = next(each for each in (*ranking.medians, *ranking.cells) if each != name)
    indicator = INDICATORS[atlas.indicator].about.title
    tooltip = (
        f"{SELECTIONS[name].about.title}, {shape.lower()}: the median {indicator} of "
        f"{plural(len(scores), 'seed')} is {median}, with quartiles {low} and {high}."
    )
    tile = Tile(
        picture=_picture(cell.problem, run),
        value=median,
        note=_excess(ranking.medians[name] / least) if least else "",
        tooltip=tooltip,
        best=finished and name in ranking.leaders,
    )
    if extra_query is None:
        return tile
    setup = Setup(
        cell.problem,
        (cell.algorithm, ranking.cells[rival].algorithm),
        run.seed,
        align="generation",
        generations=cell.generations,
        indicators=tuple(dict.fromkeys((atlas.indicator, "igd", "gap"))),
    )
    query = url.write(setup, url.PlayerPosition(run.generations, axes="front")) | dict(extra_query)
    hint = f"Click to open it in Compare, beside {SELECTIONS[rival].about.title}."
    return replace(tile, tooltip=f"{tooltip} {hint}", link=f"compare?{urlencode(query)}")


def _excess(ratio: float) -> str:
    """
    >>> _excess(1), _excess(1.123), _excess(7.26)
    ('', '+12%', '7.3 ×')
    """
    return "" if ratio == 1 else f"{ratio - 1:+.0%}" if ratio < 2 else f"{ratio:.1f} ×"


@lru_cache(maxsize=512)
def _picture(problem: Problem, run: RunResult | None) -> str:
    """All runs on a problem share their axes. With many objectives these leave room for poor runs."""
    front = problem.pareto_front(150 if problem.n_obj <= 3 else 30)
    assert front is not None  # every shape has a true front
    least, span = front.min(axis=0), np.ptp(front, axis=0)
    box = np.array([least, least + span * (1 if problem.n_obj <= 3 else 2.5)])
    return points_thumbnail(front[:0] if run is None else run.front, front, box=box)
