"""The selection lab's set-up, and its slides: the same pool cut by several schemes, a decision at a time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from moo.core.arrays import Floats, Ints
from moo.core.parameter import Parameter
from moo.core.record import Decision, Mark
from moo.figures.marks import mark_traces
from moo.figures.spaces import Space, extent, plain_space
from moo.figures.style import LANES
from moo.indicators.pool import HIGHER_IS_BETTER, best_smallest_gap, pool_scores
from moo.playback.setup import Setup
from moo.playback.slide import Chart, Slide
from moo.playback.stage import key_of
from moo.selection import SELECTIONS, select

Points = tuple[tuple[float, ...], ...]

MOST_OWN_POINTS = 200  # they travel in the URL
END = 10**6  # a step past any last one
STRETCHES = (1, 2, 3, 5, 10, 30, 100, 1000)
STRETCH = Parameter(
    "stretch",
    1.0,
    "Stretch f₁ by",
    "Multiplies f₁, as a change of units would. Which schemes notice?",
    1,
    1000,
)
NORMALISE = Parameter(
    "normalise", False, "Normalise before selecting", "Scale each objective to [0, 1] first"
)


@dataclass(frozen=True)
class Lab:
    points: str = "clustered"  # a preset's name, "run" or "own"
    own: Points = ()
    run: Setup | None = None
    generation: int = 1
    keep: int | None = None  # by default, the pool's own
    schemes: tuple[str, ...] = ("farthest", "crowding")
    stretch: float = 1.0
    normalise: bool = False
    seed: int = 1
    step: int = END


def edited(F: Floats, edit: object, stretch: float) -> Points:
    """The points after the mouse has added, moved or deleted one, as the browser reports it."""
    points = [tuple(point) for point in F.tolist()]
    match edit:
        case {"row": int(row), "to": None} if 0 <= row < len(points):
            del points[row]
        case {"row": row, "to": [int(x) | float(x), int(y) | float(y)]} if row in (None, *range(len(points))):
            at = len(points) if row is None else row
            points[at : at + 1] = [(float(f"{x / stretch:.4g}"), float(f"{y:.4g}"))]
    return checked_points(points)


def checked_points(points: Sequence[Sequence[float]]) -> Points:
    if not 2 <= len(points) <= MOST_OWN_POINTS:
        raise ValueError(f"A pool of your own holds 2 to {MOST_OWN_POINTS} points, not {len(points)}.")
    if {len(point) for point in points} not in ({2}, {3}) or not (np.abs(points) <= 1e12).all():
        raise ValueError("Every point needs the same two or three values, each a number between ±1e12.")
    return tuple(tuple(map(float, point)) for point in points)


def lab_slide(lab: Lab, F: Floats, keep: int, *, editing: bool = False) -> Slide:
    stretched = F * np.r_[lab.stretch, np.ones(F.shape[1] - 1)]
    key = (stretched.tobytes(), F.shape[1], keep, lab.normalise, lab.seed)
    cuts = [_cut(*key, scheme) for scheme in lab.schemes]
    last = max(len(decisions) for _, decisions in cuts) + 1  # the pool, each decision, and the verdict
    step = min(lab.step, last)
    scores = [pool_scores(F[kept], F) for kept, _ in cuts] if step == last else []

    charts = []
    for number, (kept, decisions) in enumerate(cuts):
        if step == last:
            marks, caption = _verdict(stretched, kept, decisions, [other for other, _ in cuts]), ""
        else:
            marks, caption = _moment(stretched, decisions, step)
        space = _axes(
            stretched, lab.stretch, same_units=not editing and len(cuts) < 4
        )  # four squares are too small
        space.figure.add_traces(mark_traces(marks, space.columns, space.names, LANES[number]))
        title = SELECTIONS[lab.schemes[number]].about.title
        charts.append(Chart(space, title, LANES[number], caption, _table(scores, number) if scores else ()))

    readout = "The pool" if step == 0 else "The result" if step == last else f"Decision {step} of {last - 1}"
    caption = _summary(F, keep, [kept for kept, _ in cuts]) if step == last else _setting(F, keep)
    if editing:
        caption = "Click to add a point, drag one to move it, and click one to delete it."
    subject = key_of(lab.points, lab.stretch, lab.run, lab.generation)
    slide = Slide(subject, step, last, f"{readout} · keeping {keep} of {len(F)}", caption, charts)
    return replace(slide, editable=stretched.tolist()) if editing else slide


def _axes(F: Floats, stretch: float, *, same_units: bool) -> Space:
    """With `same_units` a circle looks like one, until an objective is stretched or the pool is very flat."""
    columns = range(min(F.shape[1], 3))
    fit = extent(F[:, columns], margin=0.12)
    space = plain_space("", columns, [f"f{j + 1}" for j in columns], [], fit, follows=True)
    if same_units and space.kind == "2d":
        width, height = np.ptp(fit, axis=1)
        ratio = stretch if 1 / 3 < width / stretch / height < 3 else width / height
        space.figure.update_xaxes(constrain="domain").update_yaxes(
            scaleanchor="x", scaleratio=ratio, constrain="domain"
        )
    return space


@lru_cache(maxsize=32)
def _cut(
    pool: bytes, n_obj: int, keep: int, normalise: bool, seed: int, scheme: str
) -> tuple[Ints, Sequence[Decision]]:
    selection = select(np.frombuffer(pool).reshape(-1, n_obj), keep, scheme, normalise=normalise, seed=seed)
    return selection.kept, selection.decisions()


def _moment(F: Floats, decisions: Sequence[Decision], step: int) -> tuple[list[Mark], str]:
    made = [decisions[number] for number in range(min(step, len(decisions)))]
    taken, removed = ([int(row) for d in made if d.kept == kept for row in d.rows] for kept in (True, False))
    marks = [
        Mark("points", "Undecided", "plain", np.delete(F, taken + removed, axis=0)),
        Mark("points", "Removed", "dropped", F[removed]),
        Mark("points", "Kept", "kept", F[taken], labels=_turns(made, taken)),
    ]
    if not 0 < step <= len(decisions):
        return marks, "Done: it has no decision left to make." if step else " "
    now = made[-1]
    focus = [Mark("points", "This decision", "focus", F[now.rows])] if len(now.rows) == 1 else []
    return [*now.marks, *marks, *focus], now.caption


def _verdict(F: Floats, kept: Ints, decisions: Sequence[Decision], every: Sequence[Ints]) -> list[Mark]:
    made = list(decisions) if len(decisions) <= 60 else []  # more numbers than that would not be drawn
    disputed = np.setdiff1d(kept, _agreed(every))
    dropped = np.delete(np.arange(len(F)), kept)
    return [
        Mark("points", "Not kept", "dropped", F[dropped], labels=_turns(made, dropped.tolist())),
        Mark("points", "Kept", "kept", F[kept], labels=_turns(made, kept.tolist())),
        Mark("points", "Kept here, but not by all", "reason", F[disputed]),
    ]


def _turns(made: Sequence[Decision], rows: Sequence[int]) -> tuple[str, ...]:
    """The number of the decision that settled each row on its own."""
    turn = {int(each.rows[0]): str(number + 1) for number, each in enumerate(made) if len(each.rows) == 1}
    return tuple(turn.get(row, "") for row in rows)


def _agreed(every: Sequence[Ints]) -> list[int]:
    return sorted(set.intersection(*(set(kept.tolist()) for kept in every)))


def _table(scores: Sequence[dict[str, float]], lane: int) -> list[tuple[str, str, bool]]:
    rows = []
    for name in scores[lane]:
        higher = name in HIGHER_IS_BETTER
        shown = [float(f"{each[name]:.3g}") for each in scores]
        best = (
            not np.isnan(shown).any()
            and len(set(shown)) > 1
            and shown[lane] == (max if higher else min)(shown)
        )
        value = "undefined" if np.isnan(shown[lane]) else f"{shown[lane]:#.3g}".rstrip(".")
        rows.append((f"{name} {'↑' if higher else '↓'}", value, best))
    return rows


def _setting(F: Floats, keep: int) -> str:
    shown = f" Three of the {F.shape[1]} objectives are drawn." if F.shape[1] > 3 else ""
    return f"Each scheme gets the same {len(F)} points and must keep {keep}.{shown}"


def _summary(F: Floats, keep: int, every: Sequence[Ints]) -> str:
    words = [f"The schemes agree on {len(_agreed(every))} of the {keep}."] if len(every) > 1 else []
    if (best := best_smallest_gap(F, keep)) is not None:
        words.append(f"No {keep} nondominated points of this pool have a smallest gap above {best:#.3g}.")
    words.append("Δ sees only nearest neighbours, so it misses a hole that the largest gap shows.")
    return " ".join([*words, "Scores ignore the stretch, and arrows point the better way."])
