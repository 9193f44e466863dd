"""The selection lab's controls and its player."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
import streamlit as st

from moo.core.arrays import Floats
from moo.core.parameter import SEED
from moo.figures.style import LANES, typeset
from moo.playback import lab_url, reels, url
from moo.playback.lab import (
    END,
    MOST_OWN_POINTS,
    NORMALISE,
    STRETCH,
    STRETCHES,
    Lab,
    Points,
    checked_points,
    edited,
    lab_slide,
)
from moo.playback.pools import POOLS
from moo.playback.setup import BUDGETS, Budget
from moo.selection import SELECTIONS
from moo.ui import widgets
from moo.ui.navigation import came_by_link
from moo.ui.settings import Settings, check_for_rerun
from moo.ui.slides import slides


@dataclass
class Bench(Settings[Lab]):
    """The lab's set-up, with the pool that it stands for."""

    pool: Floats = field(init=False)
    keep: int = field(init=False)
    editing: bool = False

    def use(self, points: Points) -> None:
        self.change(points="own", own=points, keep=self.keep)


def open_lab() -> Bench:
    if came_by_link() or "lab" not in st.session_state:
        number = st.session_state.lab.number + 1 if "lab" in st.session_state else 0
        lab, notices = lab_url.read(st.query_params.to_dict())
        st.session_state.lab = Bench("lab", number, lab)
        st.session_state.lab.tell(notices)
    return st.session_state.lab


def points(bench: Bench) -> None:
    def chosen(source: str) -> None:
        explore = st.session_state.get("visits", {}).get("explore")
        run, place = (explore.setup, explore.place) if explore else url.read({}, compare=False)[:2]
        own = bench.setup.own or checked_points(bench.pool[:MOST_OWN_POINTS, :3].tolist())
        own = own if source == "own" else bench.setup.own
        bench.change(points=source, own=own, run=run, generation=place.generation or 20, keep=None, step=END)

    sources = {name: pool.title for name, pool in POOLS.items()} | {
        "run": "From the run on Explore",
        "own": "Your own",
    }
    st.selectbox(
        "Points",
        sources,
        format_func=sources.__getitem__,
        **bench.watch("points", bench.setup.points, chosen),
    )
    lab = bench.setup
    if lab.points == "run" and lab.run is not None:
        most = int(BUDGETS["generation"].high)
        st.number_input("Generation", 1, most, **bench.bind("generation", lab.generation))
        st.caption(widgets.plain(f"{lab.run.labels()[0]} on {lab.run.problem.about.title}"))
        budget = Budget("generation", lab.generation)
        with st.spinner("Running up to that generation…"):
            pool = reels.lane_reel(lab.run, 0).explain(lab.generation, budget, check_for_rerun).pool
        if pool is None:
            st.warning(
                "No front was thinned in that generation, so these are the clustered points. Try another."
            )
        bench.pool, usual = (pool.F, pool.keep) if pool else (POOLS[Lab.points].F, POOLS[Lab.points].keep)
    elif lab.points == "own":
        bench.pool, usual = np.array(lab.own), len(lab.own) // 2
    else:
        bench.pool, usual = POOLS[lab.points].F, POOLS[lab.points].keep
    bench.keep = min(lab.keep or usual, len(bench.pool))


def settings(bench: Bench) -> None:
    lab = bench.setup
    titles = {name: scheme.about.title for name, scheme in SELECTIONS.items()}
    schemes = bench.bind("schemes", list(lab.schemes), lambda names: tuple(names) or lab.schemes)
    st.multiselect(
        "Schemes",
        titles,
        format_func=titles.__getitem__,
        max_selections=len(LANES),
        select_all=False,
        **schemes,
    )
    kept = bench.watch(f"keep-{len(bench.pool)}", bench.keep, lambda keep: bench.change(keep=keep))
    st.slider("Keep K", 1, len(bench.pool), help="How many of the points each scheme may keep", **kept)
    stretches = sorted({*map(float, STRETCHES), lab.stretch})
    st.select_slider(
        STRETCH.title,
        stretches,
        format_func="{:g}".format,
        help=STRETCH.help,
        **bench.bind("stretch", lab.stretch),
    )
    st.toggle(NORMALISE.title, help=NORMALISE.help, **bench.bind("normalise", lab.normalise))
    if "random" in lab.schemes:
        widgets.whole_number(SEED, bench.bind("seed", lab.seed))


def editors(bench: Bench) -> None:
    """The mouse for two objectives, and a table for the keyboard and for three."""
    count, n_obj = bench.pool.shape
    small = count <= MOST_OWN_POINTS and n_obj <= 3
    bench.editing = small and n_obj == 2 and st.toggle("Edit with the mouse", key=bench.key("editing", False))
    if not small:
        st.caption(f"Pools of up to {MOST_OWN_POINTS} points and three objectives can be edited.")
        return
    with st.expander("Edit as a table", key="lab-table", on_change="rerun") as expander:
        if not expander.open:
            return
        shown = pd.DataFrame(bench.pool, columns=[typeset(f"f{j + 1}") for j in range(n_obj)])
        table = st.data_editor(
            shown, num_rows="dynamic", hide_index=True, key=f"lab-{hash(bench.pool.tobytes())}"
        )
        if table.isna().any(axis=None):
            st.caption("Fill in the empty cells to use the table.")
        elif not np.array_equal(table.to_numpy(), bench.pool):
            try:
                bench.use(checked_points(table.to_numpy().tolist()))
            except ValueError as error:
                st.error(widgets.plain(str(error)))
            else:
                st.rerun()


def notices(bench: Bench) -> None:
    with st.container(gap="xsmall"):
        if told := bench.notices():
            st.warning("  \n".join(map(widgets.plain, told[:8])))
        adapted = (SELECTIONS[name].note(bench.pool.shape[1]) for name in bench.setup.schemes)
        if notes := " ".join(filter(None, adapted)):
            st.caption(widgets.plain(notes))


@st.fragment
def player(bench: Bench) -> None:
    link = bench.publish(lab_url.write(bench.setup), replace(bench.setup, step=0))
    slide = lab_slide(bench.setup, bench.pool, bench.keep, editing=bench.editing)

    def asked(wish: object) -> None:
        match wish:
            case {"step": int(step)} if step >= 0:
                bench.setup = replace(bench.setup, step=END if step >= slide.last else step)
            case {"edit": edit} if bench.editing:
                try:
                    bench.use(edited(bench.pool, edit, bench.setup.stretch))
                except ValueError as error:
                    bench.tell([str(error)])
                st.rerun()

    slides("lab-slides", slide, link, asked)
