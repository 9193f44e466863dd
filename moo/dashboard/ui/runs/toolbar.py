"""The row above the player: what is shown, the choice of views, and what a viewer must be told."""

from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.core.messages import plural
from moo.core.problem import Problem
from moo.dashboard.state.advice import advice
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import CHOICES
from moo.dashboard.ui import presenting, widgets
from moo.dashboard.ui.navigation import page_file
from moo.dashboard.ui.runs import own_points
from moo.dashboard.ui.runs.gallery import gallery
from moo.dashboard.ui.runs.introduction import introduction
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.waiting import stop_button
from moo.figures.player.drawings import whole_drawing
from moo.figures.player.views import VIEWS
from moo.figures.style import LANES, typeset
from moo.problems.formulas.address import PREFIX
from moo.runs.recorded.stand_ins import RecordedProblem

_NO_AXIS = -1


def heading(state: RunPageState) -> DeltaGenerator:
    """Returns the row of tools, for a page to add buttons of its own."""
    # One container whatever it holds: an element that came and went here would remount the player.
    with st.container(gap="xxsmall"):
        row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
        with row.container(key="subject", horizontal=True, vertical_alignment="center"):
            _subject(state)
        tools = row.container(horizontal=True, vertical_alignment="center", width="content")
        with tools:
            _tools(state)
            own_points.button(state)
        setup = state.setup
        widgets.warn([*state.notices()[:8], *_warnings(setup)])
        if not (state.position.inside or setup.lacks_problem):
            st.container(key="introduction").caption(widgets.escape_markdown(introduction(setup)))
        if notes := list(dict.fromkeys(_notes(setup))):
            st.markdown(f":small[{widgets.escape_markdown(' '.join(notes))}]")
        own_points.scores_line(setup)
    return tools


def dependencies(state: RunPageState) -> object:
    """All that the page shows outside the player and the sliders, and that a parameter's value can change."""
    setup = state.setup
    from_file = [setup.opened_run(lane) is not None for lane in range(len(setup.lanes))]
    texts = [*state.notices(), *_warnings(setup), *_notes(setup)]
    return texts, setup.budget, setup.default_unit, state.stopped == setup, from_file


def _subject(state: RunPageState) -> None:
    problem = state.setup.problem
    if st.button("Gallery", help="Choose a problem by the shape of its front"):
        gallery(state)
    about = problem.about
    st.markdown(
        f"**{widgets.escape_markdown(about.title)}** · {widgets.escape_markdown(about.help)}", width="stretch"
    )
    if problem.family == Problem.family:
        stop_button(state)


def _tools(state: RunPageState) -> None:
    setup, problem = state.setup, state.setup.problem
    if problem.address.startswith(PREFIX):
        query = {"problem": problem.address} | presenting.query()
        st.page_link(page_file("problem"), label="Edit the formulas →", query_params=query)
    if len(setup.lanes) > 1:
        overlaid = state.bind("layout", setup.layout == "overlaid", CHOICES["layout"].__getitem__)
        st.toggle("Overlaid", **overlaid)
    if problem.n_obj > 1 and problem.n_var:
        st.toggle("Decision space", **state.bind("view", setup.view == "both", CHOICES["view"].__getitem__))
    choosing_variables = bool(setup.shown_variables) and problem.n_var > 2 and not whole_drawing(problem)
    if len(setup.charts) > 1 or choosing_variables:
        with st.popover("Axes"):
            if len(setup.charts) > 1:
                _objectives(state)
            if choosing_variables:
                st.markdown("Variables")
                _axes(state, "variables", problem.variable_names, setup.shown_variables)


def _objectives(state: RunPageState) -> None:
    setup, problem = state.setup, state.setup.problem

    def choose(name: str) -> None:
        on_axes = problem.n_obj > 3 and not VIEWS[name].coordinates
        state.change(chart=name, objectives=(0, 1, 2) if on_axes else ())

    titles = {name: view.title for name, view in VIEWS.items() if name in setup.charts}
    widgets.segments("Objectives", titles, **state.watch("chart", setup.shown_chart, choose, among=titles))
    if setup.objectives:
        _axes(state, "objectives", problem.objective_names, setup.objectives)


def _axes(state: RunPageState, field: str, names: Sequence[str], chosen: tuple[int, ...]) -> None:
    """Two or three columns. Choosing one that another axis has swaps the two."""

    axes = [*chosen, _NO_AXIS][:3]
    titles = dict(enumerate(map(typeset, names)))

    def choose(axis: int, column: int) -> None:
        swapped = [axes[axis] if each == column else each for each in axes]
        swapped[axis] = column
        state.change(**{field: tuple(each for each in swapped if each != _NO_AXIS)})

    with st.container(horizontal=True, wrap=False):
        for axis, label in enumerate(("First axis", "Second", "Third")):
            options = titles
            if axis == 2:  # with no third axis, there is nothing to swap with
                free = {k: title for k, title in titles.items() if len(chosen) == 3 or k not in chosen}
                options = {_NO_AXIS: "None"} | free
            binding = state.watch(
                f"{field}-{axis}", axes[axis], partial(choose, axis), among=options.values()
            )
            st.selectbox(label, options, format_func=options.__getitem__, width=100, **binding)


def _warnings(setup: Setup) -> Iterator[str]:
    budget = setup.budget
    if setup.initial and setup.initial.problem is setup.problem and not setup.start:
        yield (
            f"The starting population is left out: its {len(setup.initial.X):,} rows do not fit. "
            "Raise the population."
        )
    for lane in setup.lanes:
        cost = lane.cost(setup.problem)
        if cost and budget.unit == "evaluations" and budget.amount < lane.pop_size + cost:
            yield (
                f"{lane.about.title} needs {lane.pop_size + cost:,} evaluations to reach generation 1. "
                f"Raise the budget above {budget.amount:,}."
            )


def _notes(setup: Setup) -> Iterator[str]:
    if len(set(setup.costs)) > 1:
        costs = ", ".join(
            f"{cost:,} in {style.name}" for cost, style in zip(setup.costs, LANES, strict=False)
        )
        yield f"Evaluations in an average generation: {costs}."
        if setup.budget.unit == "evaluations":
            yield "To be fair, the lanes share one budget and are aligned by evaluations."
        else:
            yield "Aligned by generation, they have not done the same work: this is not a fair race."
    if setup.start:
        yield f"Generation 0 has {plural(len(setup.start.X), 'solution')} from {setup.start.name}."
    if not setup.forks and len(set(setup.lanes)) < len(setup.lanes):
        yield "Lanes with the same settings make the same run. Change one in the sidebar."
    for number, fork in setup.forks:
        first, budget = setup.lanes[0], setup.budget
        ends = (
            budget.amount
            if budget.unit == "generation"
            else (budget.amount - first.pop_size) // setup.costs[0]
        )
        if fork >= ends:
            yield f"The run ends before lane {LANES[number].name} branches off. Extend it to see the branch."
        elif setup.lanes[number] == first:
            yield (
                f"Lane {LANES[number].name} branches from {LANES[0].name} at generation {fork:,}. "
                "Change its scheme or a parameter in the sidebar to see what would have happened."
            )
    if isinstance(setup.problem, RecordedProblem):
        yield "For a true front, choose the history's problem in the sidebar."
    elif setup.history_lanes:
        yield f"The history is measured on {setup.problem.about.title}, the problem in the sidebar."
    elif setup.problem.true_front() is None:
        yield "No true front is known here, so the indicators that need one are not offered."
    elif setup.problem.front_note:
        yield setup.problem.front_note
    for lane in setup.lanes:
        yield from lane.notes(setup.problem)
        yield from advice(setup.problem, lane, folded=len(setup.lanes) == 1)
