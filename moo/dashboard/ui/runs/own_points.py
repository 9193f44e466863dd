"""A visitor's own points beside the runs: their button in the toolbar, and their scores under it."""

from math import isfinite

import numpy as np
import streamlit as st

from moo.core.problem import Problem
from moo.dashboard.player import run_cache
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui.points import held_points, points_input, put_points
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.settings import check_for_rerun
from moo.dashboard.ui.waiting import show_errors
from moo.dashboard.ui.widgets import escape_markdown
from moo.figures.player.own_points import NAME, OwnPoints
from moo.files.points import Points
from moo.files.points.scores import front_of, front_scores
from moo.indicators.catalogue import INDICATORS
from moo.indicators.reference_frame import ReferenceFrame
from moo.problems import is_users_code
from moo.runs.saved import SavedPoints

KEY = "own-points"
MAX_DRAWN = 2000


def button(state: RunPageState) -> None:
    problem = state.setup.problem
    if problem.n_obj == 1:
        state.change(own_points=None)
        return
    # The table stays when the menu is closed, and a closed one costs a slider nothing.
    menu = st.popover(NAME, key=f"{state.page}-own-points", on_change="rerun")
    if menu.open:
        with menu, st.container(width=380):
            st.caption(
                "They are drawn beside the run. The nondominated ones are scored as the curves are. "
                "To play a whole run of your own optimiser, use Files → Open."
            )
            points = points_input(KEY, names=problem.objective_names, signs=problem.signs)
    else:
        points = held_points(KEY, names=problem.objective_names, signs=problem.signs)
    state.change(own_points=points and _drawn(points))


def restore(points: SavedPoints, problem: Problem, title: str) -> None:
    """Takes a saved file's points as this visitor's."""
    labels = [*points.labels, *[""] * (len(points.F) - len(points.labels))]
    put_points(KEY, title, problem.objective_names, points.F * problem.signs, labels)


def scores_line(setup: Setup) -> None:
    own = setup.own_points
    if own is None:
        return
    with show_errors():
        if run_cache.reference_frame(setup).depends_on_fronts and not is_users_code(setup.problem):
            run_cache.finish(setup, check_for_rerun)  # so that the reference point is that of the curves
        asked = (own, run_cache.reference_frame(setup), setup.shown_indicators)
        if st.session_state.get("scores of points", (None,))[0] != asked:
            st.session_state["scores of points"] = asked, _in_words(*asked)
        st.markdown(f":small[{st.session_state['scores of points'][1]}]")


def _drawn(points: Points) -> OwnPoints:
    """The same object for the same points, so that the figures are built once."""
    if st.session_state.get("drawn points", (None,))[0] is not points:
        rows = np.random.default_rng(0).permutation(len(points.F))
        drawn = np.sort(rows[:MAX_DRAWN])
        own = OwnPoints(
            points.F[drawn], tuple(points.labels[row] for row in drawn), points.F[rows[MAX_DRAWN:]]
        )
        st.session_state["drawn points"] = points, own
    return st.session_state["drawn points"][1]


def _in_words(own: OwnPoints, reference_frame: ReferenceFrame, indicators: tuple[str, ...]) -> str:
    front = front_of(own.every)
    found = {n: v for n, v in front_scores(front, reference_frame, indicators).items() if isfinite(v)}
    scores = " · ".join(f"{INDICATORS[name].about.title}: **{value:.4g}**" for name, value in found.items())
    notes = []
    if "hv" in found:
        notes.append(reference_frame.cut_warning([front]) or f"Reference point {reference_frame.point_text}.")
    if len(own.every) > MAX_DRAWN:
        notes.append(f"A random {MAX_DRAWN:,} are drawn.")
    return " · ".join([f"□ **{NAME}**", scores, *map(escape_markdown, notes)])
