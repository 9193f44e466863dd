"""Where the designs come from: the run, the lanes of Compare, or a table."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from moo.dashboard.designs import table
from moo.dashboard.designs.card import nothing_feasible
from moo.dashboard.designs.table import Designs
from moo.dashboard.player import run_cache
from moo.dashboard.player.baseline import is_users_function
from moo.dashboard.state.setup import Setup, first_compatible
from moo.dashboard.ui import widgets
from moo.dashboard.ui.designs.page_state import SOURCES, DesignsPageState
from moo.dashboard.ui.points import held_points, points_input
from moo.dashboard.ui.runs import sidebar
from moo.dashboard.ui.settings import check_for_rerun
from moo.dashboard.ui.waiting import show_errors, show_progress, stop_button
from moo.dashboard.ui.widgets import escape_markdown
from moo.figures.style import LANES

KEY = "designs"


def choice(state: DesignsPageState) -> None:
    help = "The final front of Explore's run, the joint front of Compare's lanes, or a table of your own"
    widgets.segments(
        "Designs from", SOURCES, help=help, **state.watch("source", state.source, state.use_source)
    )
    if state.source == "table":
        points_input(KEY)
        return
    before = state.setup.problem
    usual, more = st.container(), st.expander("More settings")
    with usual:
        sidebar.problem(state, more)
    if (problem := state.setup.problem) is not before:
        lanes, notices = zip(*(first_compatible(problem, lane) for lane in state.setup.lanes), strict=True)
        state.change(lanes=lanes)
        state.tell(notices[0])
    with more:
        sidebar.seed_and_budget(state, more)


def designs(state: DesignsPageState) -> Designs | None:
    """Draws the heading. Where there are no designs, it says why."""
    found = None
    # One container whatever it holds: an element that came and went here would remount the views.
    with st.container(key="subject", gap="xsmall"):
        with show_errors():
            found = _uploaded(state) if state.source == "table" else _optimised(state)
        widgets.warn(state.notices()[:8])
    return found


def _uploaded(state: DesignsPageState) -> Designs | None:
    points = held_points(KEY)
    if points is None:
        st.info(
            "Upload or paste a table in the sidebar, with a row for each design, and say which columns are "
            "its objectives. A link holds your choices, but not the table."
        )
        return None
    try:
        return _kept(state, points, partial(table.of_points, points))
    except ValueError as error:
        st.error(escape_markdown(str(error)))
        return None


def _optimised(state: DesignsPageState) -> Designs | None:
    setup, stopped = state.setup, state.stopped == state.setup
    title = escape_markdown(setup.problem.about.title)
    with st.container(horizontal=True, vertical_alignment="center"):
        heading = st.container(width="stretch").empty()
        if is_users_function(setup.problem):
            heading.markdown(f"**{title}**" if stopped else f"**{title}** · Stop shows the designs so far.")
            stop_button(state)
    if stopped:
        try:
            setup = run_cache.stopped_setup(setup)
        except ValueError as error:
            st.info(str(error))
            return None
    with show_progress(max(setup.costs)), st.spinner("Optimising… The very first run also compiles."):
        runs = run_cache.whole_runs(setup, check_for_rerun)
    labels = [f"{style.name}: {label}" for style, label in zip(LANES, setup.labels(), strict=False)]
    spent = sum(run.evaluations for run in runs)
    what = (
        f"The joint front of {len(runs)} lanes"
        if len(runs) > 1
        else f"The {'front so far' if stopped else 'final front'} of {setup.labels()[0]}"
    )
    seed = "" if len(setup.history_lanes) == len(runs) else f" · seed {setup.seed}"
    rest = escape_markdown(f"{what}{seed} · {spent:,} evaluations")
    heading.markdown(f"**{title}** · {rest}")
    widgets.warn(_failures(setup))
    if not any(len(run.front()) for run in runs):
        st.warning(escape_markdown(nothing_feasible(runs)))
        return None
    make = (
        partial(table.of_lanes, runs, labels)
        if len(runs) > 1
        else lambda: table.of_solutions(runs[0], runs[0].front())
    )
    lanes = range(len(runs))
    return _kept(state, [(setup.run_key(n), setup.opened_run(n), runs[n].generation) for n in lanes], make)


def _failures(setup: Setup) -> list[str]:
    failures = (run_cache.lane_cached_run(setup, lane).failure for lane in range(len(setup.lanes)))
    return [f"{failure} These are the designs so far." for failure in dict.fromkeys(failures) if failure]


def _kept(state: DesignsPageState, origin: object, make: Callable[[], Designs]) -> Designs:
    """The same designs for the same origin. Among other designs, a row means nothing and is forgotten."""
    if state.shown is None or state.shown[0] != origin:
        made, before = make(), state.shown and state.shown[1]
        if before:
            state.choose(design=None, pins=())
            if [each.name for each in before.columns] != [each.name for each in made.columns]:
                state.choose(limits=(), weights=())
        state.choices, notices = state.choices.restrict_to(made)
        state.tell([*state.notices(), *notices])
        state.shown = origin, made
    return state.shown[1]
