"""The lab's atlas: every scheme on every shape of front, in whole runs."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from moo.dashboard.slides import lab_url
from moo.dashboard.slides.lab import NORMALISE, Lab, atlas_algorithms
from moo.dashboard.ui import presenting, widgets
from moo.dashboard.ui.experiments import parts
from moo.dashboard.ui.experiments.background import BackgroundJob, watch
from moo.dashboard.ui.experiments.limits import within_limits
from moo.dashboard.ui.selection.lab import LabState
from moo.dashboard.ui.selection.tiles import show_tiles
from moo.dashboard.ui.widgets import escape_markdown
from moo.experiments.atlas import DETAILS, atlas_plan, atlas_spec
from moo.experiments.results import Results


@dataclass
class _AtlasJob:
    spec: dict[str, Any]
    work: BackgroundJob
    started: bool = False

    def start(self) -> None:
        self.started = True
        self.work.start()


def settings(lab_state: LabState) -> None:
    lab, titles = lab_state.setup, atlas_algorithms()
    help = "It runs with each scheme in place of its own"
    st.selectbox(
        "Algorithm",
        titles,
        format_func=titles.__getitem__,
        help=help,
        **lab_state.bind("algorithm", lab.algorithm),
    )
    help = " ".join(f"{each.title}: {each.description}." for each in DETAILS.values())
    details = {name: each.title for name, each in DETAILS.items()}
    widgets.segments("Detail", details, help=help, **lab_state.bind("detail", lab.detail))
    st.toggle(NORMALISE.title, help=NORMALISE.help, **lab_state.bind("normalise", lab.normalise))


def atlas(lab_state: LabState, *, downloads: bool = True) -> None:
    # SciPy's statistics would add a second to the start of the lab's other views.
    from moo.dashboard.slides.atlas_tiles import atlas_caption, atlas_tiles
    from moo.experiments.analysis.atlas import Atlas
    from moo.experiments.analysis.tables import Analysis

    lab = lab_state.setup
    lab_state.publish(lab_url.write(lab), lab)
    job = _job(lab)
    work = job.work

    def show(results: Results) -> None:
        found = Atlas(results, lab.indicator)
        # A test that is watched as it fills in invites stopping at a lucky moment.
        finished = len(results.arrived) == len(work.plan)
        with st.container():
            if finished:
                st.markdown(f"**{escape_markdown(found.headline())}**")
        rows = atlas_tiles(found, finished=finished, extra_query=presenting.query())
        show_tiles("atlas-tiles", [tile for row in rows for tile in row], len(rows[0]))
        st.caption(escape_markdown(f"{atlas_caption(lab)} Click a cell to open it in Compare."))
        if finished:
            st.markdown("".join(f"- {escape_markdown(sentence)}\n" for sentence in found.sentences()))

    if job.started:
        watch(work, show)
    else:
        st.button(f"Start {len(work.plan):,} runs", type="primary", on_click=job.start)
        st.caption("This atlas may take several minutes. It fills in as it goes, and you can stop it.")
        show(work.job.results())
    if downloads:
        with st.sidebar:
            parts.downloads(
                lambda: work.job.results(),
                lambda: Analysis(work.job.results(), lab.indicator, average="median").tables(),
                job.spec,
            )


def _job(lab: Lab) -> _AtlasJob:
    """One atlas runs at a time. Only the coarse one of the default algorithm starts unasked."""
    spec = atlas_spec(lab.algorithm, DETAILS[lab.detail], normalise=lab.normalise)
    job: _AtlasJob | None = st.session_state.get("atlas")
    if job is None or job.spec != spec:
        if job:
            st.session_state.pop("atlas").work.cancel()
        job = _AtlasJob(spec, BackgroundJob(within_limits(atlas_plan(spec))))
        st.session_state["atlas"] = job
        if (lab.algorithm, lab.detail) == (Lab.algorithm, Lab.detail):
            job.start()
    return job
