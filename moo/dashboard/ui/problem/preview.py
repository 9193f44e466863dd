"""The typed problem as we understood it, and the ways to take it to the other pages."""

from copy import copy

import streamlit as st

from moo.dashboard.designs.optimise import suitable_algorithm
from moo.dashboard.state import url
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui import presenting
from moo.dashboard.ui.components import go_to
from moo.dashboard.ui.navigation import PAGES, page_file
from moo.dashboard.ui.problem.draft import Editor
from moo.dashboard.ui.widgets import escape_markdown, warn
from moo.dashboard.ui.workspace import current_workspace
from moo.figures.sample import sample_figure
from moo.figures.style import MODE_BAR
from moo.problems.formulas.address import PREFIX


def links(editor: Editor) -> None:
    problem = editor.ready
    address = problem.address if problem else ""
    workspace = copy(current_workspace())  # for its seed and algorithms
    if problem:
        workspace.use_problem(problem)
    queries = {
        "explore": url.write(workspace.run(), url.PlayerPosition()),
        "compare": url.write(workspace.comparison(), url.PlayerPosition()),
        "selection": {"points": "run", "run.problem": address, "run.generation": "20"},
        "experiments": {"problems": address},
    }
    if problem and problem.n_obj == 1:  # there is no front to thin
        del queries["selection"]
    with st.container(horizontal=True, vertical_alignment="center", key="open-in", gap="xsmall"):
        help = "Run an algorithm that suits this problem, and choose a design from its result"
        optimise = st.button("Optimise", type="primary", help=help, disabled=problem is None)
        st.markdown("or open it in", width="content")
        for page, query in queries.items():
            st.page_link(
                page_file(page),
                label=f"{PAGES[page]} →",
                query_params=query | presenting.query(),
                disabled=problem is None,
            )
        if optimise and problem:
            setup = Setup(problem, (suitable_algorithm(problem),), workspace.run().seed)
            go_to("designs", url.write(setup, url.PlayerPosition()))


def notices(editor: Editor) -> None:
    with st.container():
        words = [*editor.notices()]
        if editor.front_error and not editor.error:
            words.append(f"The reference front is left out. {editor.front_error}")
        warn(words)
        in_use = current_workspace().run().problem
        if not in_use.address.startswith(PREFIX):
            st.caption(
                f"The other pages show {escape_markdown(in_use.about.title)}, which has no formulas to edit. "
                "Type here, and they will show your problem instead."
            )


def preview(editor: Editor) -> None:
    problem, sample_check = editor.problem, editor.sample_check
    if problem is None or sample_check is None:
        return
    with st.container(key="outdated" if editor.error else "current", gap="xsmall"):
        st.latex(problem.about.formula)
    with st.container():
        warn(() if editor.error else sample_check.warnings[:4])
    with st.container(key="picture", height="stretch"):
        figure = sample_figure(problem, sample_check.sample)
        st.plotly_chart(figure, key="sample", height="stretch", config=MODE_BAR)
    sample = sample_check.sample
    feasible = f", of which {sample.feasible.sum():,} are feasible" if problem.n_con else ""
    state = "As it was before the mistake: " if editor.error else ""
    st.caption(f"{state}{len(sample):,} random solutions{feasible}. A run goes further.")
