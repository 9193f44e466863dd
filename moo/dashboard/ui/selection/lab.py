"""The selection lab's controls and its player."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from moo.core.parameter import SEED
from moo.dashboard.slides import lab_url
from moo.dashboard.slides.lab import (
    END,
    MAX_KEPT,
    MAX_OWN_POINTS,
    NORMALISE,
    RUN_SOURCES,
    STRETCH,
    STRETCHES,
    VIEWS,
    Lab,
    OwnPoints,
    apply_edit,
    check_points,
    kept_csv,
    lab_cuts,
    lab_pool,
)
from moo.dashboard.slides.lab_slides import lab_slide
from moo.dashboard.slides.pools import POOLS, PointSet
from moo.dashboard.state.setup import BUDGETS
from moo.dashboard.ui import widgets
from moo.dashboard.ui.navigation import came_by_link, came_by_menu
from moo.dashboard.ui.points import points_input
from moo.dashboard.ui.settings import Settings, check_for_rerun
from moo.dashboard.ui.slides import slides
from moo.dashboard.ui.waiting import show_errors
from moo.dashboard.ui.workspace import current_workspace
from moo.experiments.atlas import ATLAS_INDICATORS
from moo.figures.style import LANES, typeset
from moo.files.points import Points
from moo.indicators.catalogue import INDICATORS
from moo.indicators.pool import MEASURES
from moo.selection import SELECTIONS


@dataclass
class LabState(Settings[Lab]):
    """The lab's set-up, with the pool that it stands for."""

    pool: PointSet = field(default=POOLS[Lab.points], init=False)
    table: Points | None = None
    editing: bool = False
    _loaded_for: object = field(default=None, init=False)

    @property
    def keep(self) -> int:
        return min(self.setup.keep or self.pool.keep, len(self.pool.F), MAX_KEPT)

    def load_pool(self) -> None:
        """Finds the pool. An unchanged one stays the same object, by which its cuts are remembered."""
        lab = self.setup
        run = lab.run and replace(lab.run, opened=st.session_state.get("opened", {}))
        wanted = (lab.points, lab.own, run, lab.lane, lab.generation, self.table)
        if wanted != self._loaded_for:
            self.pool = POOLS[Lab.points]  # in case a user's own problem fails
            self._loaded_for = None
            self.pool = lab_pool(replace(lab, run=run), check_for_rerun, self.table)
            self._loaded_for = wanted

    def use_points(self, points: OwnPoints) -> None:
        self.change(points="own", own=points, keep=self.keep)

    def use_workspace(self) -> None:
        """Takes the run or the lanes that the visitor is working on."""
        workspace = current_workspace()
        run = workspace.comparison() if self.setup.points == "compare" else workspace.run()
        lane = min(self.setup.lane, len(run.lanes) - 1)
        self.change(run=run, lane=lane, generation=workspace.position.generation or 20)


def open_lab() -> LabState:
    if came_by_link() or "lab" not in st.session_state:
        number = st.session_state.lab.number + 1 if "lab" in st.session_state else 0
        lab, notices = lab_url.read(st.query_params.to_dict())
        st.session_state.lab = LabState("lab", number, lab)
        st.session_state.lab.tell(notices)
    lab_state: LabState = st.session_state.lab
    if came_by_menu() and lab_state.setup.points in RUN_SOURCES and not current_workspace().is_empty:
        lab_state.use_workspace()
    return lab_state


def views(lab_state: LabState) -> None:
    """The choice of view, and beside it the measure that ranks all schemes."""
    lab = lab_state.setup
    with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
        widgets.segments("View", VIEWS, label_visibility="collapsed", **lab_state.bind("view", lab.view))
        if lab.view == "all":
            titles = {name: measure.title for name, measure in MEASURES.items()}
            widgets.segments(
                "Rank by", titles, label_visibility="collapsed", **lab_state.bind("measure", lab.measure)
            )
        if lab.view == "atlas":
            titles = {name: INDICATORS[name].about.title for name in ATLAS_INDICATORS}
            widgets.segments(
                "Rank by", titles, label_visibility="collapsed", **lab_state.bind("indicator", lab.indicator)
            )


def points(lab_state: LabState) -> None:
    def chosen(source: str) -> None:
        own = lab_state.setup.own
        if source == "own" and not own:
            start = lab_state.pool if np.abs(lab_state.pool.F).max() <= 1e12 else POOLS[Lab.points]
            own = check_points(start.F[:MAX_OWN_POINTS, :3].tolist())
        lab_state.change(points=source, own=own, keep=None, step=END)
        if source in RUN_SOURCES:
            lab_state.use_workspace()

    sources = {name: pool.title for name, pool in POOLS.items()} | {
        **RUN_SOURCES,
        "own": "Your own, placed by hand",
        "table": "Your table: upload or paste",
    }
    st.selectbox(
        "Points",
        sources,
        format_func=sources.__getitem__,
        **lab_state.watch("points", lab_state.setup.points, chosen),
    )
    lab = lab_state.setup
    if lab.points in RUN_SOURCES and lab.run is not None:
        labels = lab.run.labels()
        if len(labels) > 1:
            titles = [f"{style.name}: {label}" for style, label in zip(LANES, labels, strict=False)]
            chosen_lane = lab_state.bind("lane", lab.lane, among=titles)
            st.selectbox("Lane", range(len(titles)), format_func=titles.__getitem__, **chosen_lane)
        most = int(BUDGETS["generation"].high)
        st.number_input("Generation", 1, most, **lab_state.bind("generation", lab.generation))
        st.caption(widgets.escape_markdown(f"{labels[lab.lane]} on {lab.run.problem.about.title}"))
    lab_state.table = points_input("lab") if lab.points == "table" else None
    if lab.points == "table":
        st.caption("A table does not travel in the link. It stays until you close or reload this tab.")
    with show_errors(), st.spinner("Running up to that generation…" if lab.points in RUN_SOURCES else ""):
        lab_state.load_pool()


def settings(lab_state: LabState) -> None:
    lab = lab_state.setup
    if lab.view == "picks":
        titles = {name: scheme.about.title for name, scheme in SELECTIONS.items()}
        schemes = lab_state.bind("schemes", list(lab.schemes), lambda names: tuple(names) or lab.schemes)
        st.multiselect(
            "Schemes",
            titles,
            format_func=titles.__getitem__,
            max_selections=len(LANES),
            select_all=False,
            **schemes,
        )
    most = min(len(lab_state.pool.F), MAX_KEPT)
    kept = lab_state.watch(f"keep-{most}", lab_state.keep, lambda keep: lab_state.change(keep=keep))
    control = st.slider if most <= MAX_OWN_POINTS else st.number_input  # a long slider skips values
    control("Keep K", 1, most, help="How many of the points each scheme may keep", **kept)
    stretches = sorted({*map(float, STRETCHES), lab.stretch})
    st.select_slider(
        f"Stretch {widgets.escape_markdown(typeset(lab_state.pool.objective_names[0]))} by",
        stretches,
        format_func="{:g}".format,
        help=STRETCH.help,
        **lab_state.bind("stretch", lab.stretch),
    )
    st.toggle(NORMALISE.title, help=NORMALISE.help, **lab_state.bind("normalise", lab.normalise))


def seed(lab_state: LabState) -> None:
    """Only where a scheme draws random numbers."""
    if any(cut.uses_seed for cut in lab_cuts(lab_state.setup, lab_state.pool, lab_state.keep)):
        widgets.whole_number(SEED, lab_state.bind("seed", lab_state.setup.seed))


def editors(lab_state: LabState) -> None:
    """The chart for two objectives, and a table for exact values and for three."""
    F = lab_state.pool.F
    count, n_obj = F.shape
    # Edited points travel in the link, which holds no names, signs or labels.
    if lab_state.setup.points == "table" or any(lab_state.pool.maximised):
        lab_state.editing = False
        return
    small = count <= MAX_OWN_POINTS and n_obj <= 3
    lab_state.editing = (
        small
        and n_obj == 2
        and lab_state.setup.view == "picks"
        and st.toggle("Edit in the chart", key=lab_state.key("editing", False))
    )
    if not small:
        st.caption(f"Pools of up to {MAX_OWN_POINTS} points and three objectives can be edited.")
        return
    with st.expander("Edit as a table", key="lab-table", on_change="rerun") as expander:
        if not expander.open:
            return
        shown = pd.DataFrame(F, columns=[typeset(f"f{j + 1}") for j in range(n_obj)])
        table = st.data_editor(shown, num_rows="dynamic", hide_index=True, key=f"lab-{hash(F.tobytes())}")
        if table.isna().any(axis=None):
            st.caption("Fill in the empty cells to use the table.")
        elif not np.array_equal(table.to_numpy(), F):
            try:
                lab_state.use_points(check_points(table.to_numpy().tolist()))
            except ValueError as error:
                st.error(widgets.escape_markdown(str(error)))
            else:
                st.rerun()


def downloads(lab_state: LabState) -> None:
    """Each file is made when it is asked for."""
    lab, pool, keep = lab_state.setup, lab_state.pool, lab_state.keep
    if pool.note:
        return
    cuts = lab_cuts(lab, pool, keep)
    with st.sidebar.expander("Download the rows kept"):
        for name, cut in zip(lab.shown_schemes, cuts, strict=True):
            st.download_button(
                widgets.escape_markdown(SELECTIONS[name].about.title),
                partial(kept_csv, pool, cut.kept, lab_state.table),
                f"kept-{name}.csv",
                "text/csv",
                key=f"lab-kept-{name}",
                icon=":material/download:",
                disabled=bool(cut.refusal),
                on_click="ignore",
                width="stretch",
            )


def notices(lab_state: LabState) -> None:
    with st.container(gap="xsmall"):
        widgets.warn(lab_state.notices()[:8])
        if lab_state.setup.view == "atlas":  # it has no pool
            return
        if lab_state.pool.note:
            st.info(widgets.escape_markdown(lab_state.pool.note))
        adapted = (SELECTIONS[name].note(lab_state.pool.F.shape[1]) for name in lab_state.setup.shown_schemes)
        if notes := " ".join(filter(None, adapted)):
            st.caption(widgets.escape_markdown(notes))


@st.fragment
def player(lab_state: LabState) -> None:
    link = lab_state.publish(lab_url.write(lab_state.setup), replace(lab_state.setup, step=0))
    slide = lab_slide(lab_state.setup, lab_state.pool, lab_state.keep, editing=lab_state.editing)

    def on_request(request: object) -> None:
        match request:
            case {"step": int(step)} if step >= 0:
                lab_state.setup = replace(lab_state.setup, step=END if step >= slide.last else step)
            case {"edit": edit} if lab_state.editing:
                try:
                    lab_state.use_points(apply_edit(lab_state.pool.F, edit, lab_state.setup.stretch))
                except ValueError as error:
                    lab_state.tell([str(error)])
                st.rerun()

    slides("lab-slides", slide, link, on_request)
