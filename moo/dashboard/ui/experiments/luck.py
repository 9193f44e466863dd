"""Compare's “Is it luck?”: the lanes over many seeds, in a dialog that leaves the player as it is."""

import streamlit as st

from moo.dashboard.exports.python import luck_script
from moo.dashboard.player.tuning.luck import SEEDS, luck_caption, luck_plan, luck_title
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui import widgets
from moo.dashboard.ui.experiments import parts
from moo.dashboard.ui.experiments.background import BackgroundJob, watch
from moo.dashboard.ui.experiments.charts import chart, has_runs
from moo.dashboard.ui.experiments.limits import within_limits
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.experiments.analysis.pairwise_tests import PairwiseTests
from moo.experiments.results import Results
from moo.figures.seeds import bands_figure, box_figure
from moo.indicators.catalogue import INDICATORS


def is_it_luck(state: RunPageState) -> None:
    """The button, for the page's lanes."""
    if state.setup.history_lanes:
        if st.button("Is it luck?", help="How to test your own optimiser over many seeds"):
            _for_a_history(state.setup)
    elif st.button("Is it luck?", type="primary", help=f"Repeat this with {len(SEEDS)} seeds, and test it"):
        start(state, state.setup)
    dialog(state)


@st.dialog("Is it luck?", width="medium")
def _for_a_history(setup: Setup) -> None:
    st.markdown(
        "Single runs cannot tell, and a history cannot be run again with other seeds. If your algorithm is "
        f"written for pymoo, put it into this script. It runs {len(SEEDS)} seeds, tests the difference "
        "and writes a LaTeX table."
    )
    st.code(luck_script(setup, len(SEEDS)), wrap_lines=True)


def start(state: RunPageState, setup: Setup, *, of_change: bool = False) -> None:
    """Tests the lanes of `setup`, for as long as the page stays as it is."""
    _close()
    work = BackgroundJob(luck_plan(setup, of_change=of_change))
    try:
        within_limits(work.plan)
        work.start(unasked=True)  # the button does not say how long it takes
    except ValueError as error:
        work.error = str(error)
    st.session_state["luck"] = state.setup, work


def dialog(state: RunPageState) -> None:
    """It stays open over reruns."""
    if "luck" in st.session_state and (
        st.session_state["page_changed"] or st.session_state["luck"][0] != state.setup
    ):
        _close()
    if "luck" in st.session_state:
        _dialog(st.session_state["luck"][1], own_start=bool(state.setup.start))


def _close() -> None:
    if "luck" in st.session_state:
        st.session_state.pop("luck")[1].cancel()


@st.dialog("Is it luck?", width="large", on_dismiss=_close)
def _dialog(work: BackgroundJob, *, own_start: bool) -> None:
    if own_start:
        st.info("These runs start from random solutions, and not from your points.")
    if work.error and not work.job.done:
        st.error(widgets.escape_markdown(work.error))
        return
    cells = work.plan.cells
    titles = {name: INDICATORS[name].about.title for name in work.plan.indicators}

    def show(results: Results) -> None:
        answer = st.container()
        with st.container(horizontal=True, vertical_alignment="center"):
            indicator = widgets.segments(
                "Indicator", titles, default=work.plan.indicators[0], label_visibility="collapsed"
            )
            st.caption(widgets.escape_markdown(luck_caption(work.plan)))
        table = PairwiseTests(results, indicator).table()
        with answer:
            parts.verdict(table)
        if not has_runs(results):
            return
        left, right = st.columns(2)
        with left:
            chart(box_figure(results, cells, indicator, 280), "luck-boxes", title=luck_title(results))
        with right:
            chart(bands_figure(results, cells, indicator, 280), "luck-bands", title=luck_title(results))
        if not results.running:
            parts.table(table)

    watch(work, show)
