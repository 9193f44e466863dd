"""The sidebar's sections. Each draws its widgets and writes their values to the state's set-up."""

import secrets
from collections.abc import Mapping
from contextlib import nullcontext, suppress
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.algorithms import ALGORITHMS
from moo.core.parameter import SEED, Parameter, Value
from moo.dashboard.player.tuning.slider import Slider
from moo.dashboard.state import url
from moo.dashboard.state.changes import default_values, with_lanes
from moo.dashboard.state.histories import HistoryLane, played_by
from moo.dashboard.state.history_setups import live_lane, sized_for
from moo.dashboard.state.query import dashboard_limits
from moo.dashboard.state.setup import (
    BUDGETS,
    LANE_COUNT,
    MAX_CURVES,
    Setup,
    first_compatible,
    shared_problem,
)
from moo.dashboard.ui import menus, problems, widgets
from moo.dashboard.ui.runs import histories, sliders
from moo.dashboard.ui.runs.initial import starting_population
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.figures.style import LANES
from moo.indicators.catalogue import choose_indicators
from moo.selection import SELECTIONS


def run_settings(state: RunPageState) -> None:
    """The sidebar of Explore and Compare. What few visitors change is folded away."""
    comparing, first = state.page == "compare", state.setup.lanes[0]
    usual = st.sidebar.container()
    # A link that sets a switch shows it. After that, only the visitor folds and unfolds the section.
    switched = not (comparing or isinstance(first, HistoryLane)) and any(
        isinstance(default, bool) and first.values[name] != default
        for name, default in default_values(first).items()
    )
    more = st.sidebar.expander("More settings", expanded=st.session_state[state.key("more", switched)])
    with usual:
        problem(state, more)
        if comparing:
            _lanes(state)
        else:
            _lane(state, 0, more)
        seed_and_budget(state, more)
    with more:
        _curves(state)
        if not state.setup.history_lanes:
            starting_population(state)


def problem(state: RunPageState, more: DeltaGenerator) -> None:
    histories.keep_open(state.setup)
    before = state.setup.problem
    labels = problems.offered(before)
    key = state.key("problem", before.address)
    if st.session_state[key] not in labels:
        st.session_state[key] = before.address
    name = st.selectbox(
        "Problem",
        labels,
        format_func=labels.__getitem__,
        filter_mode="contains",
        key=key,
        persist_state="session",
    )

    sizes: dict[str, int] = {}
    played = played_by(state.setup.lanes)
    usual = sized_for(shared_problem(name), played[0]) if played else None
    wanted, shown = sliders.wanted_sizes(state), []
    for size in shared_problem(name).sizes:
        declared = shared_problem(name, **sizes).sizes[size]
        value = int(declared.default)
        if usual and name != before.address:  # a history keeps its lane only if the sizes fit
            with suppress(ValueError):
                value = int(declared.check(getattr(usual, size)))
        if name == before.address and getattr(before, size) != before.sizes[size].default:
            with suppress(ValueError):  # a size that the user chose stays while it is allowed
                value = int(declared.check(getattr(before, size)))
        with suppress(ValueError):
            value = int(dashboard_limits(declared).check(wanted.get(size, value)))
        if declared.low < declared.high:
            shown.append(Slider.of(declared, value, int(declared.default)))
        sizes[size] = value
    with nullcontext() if any(each.name == "n_obj" for each in shown) else more:
        sliders.sizes(state, shown)

    chosen = shared_problem(name, **sizes)
    if chosen is not before:
        state.change(problem=chosen)
        if (name, chosen.n_obj) != (before.address, before.n_obj):
            state.change(chart="", objectives=(), variables=(), scale=None, reference=(), layer="")
        if max(state.setup.variables, default=0) >= chosen.n_var:
            state.change(variables=())


def _lanes(state: RunPageState) -> None:
    had = state.setup.lanes
    counts = {count: str(count) for count in range(int(LANE_COUNT.low), int(LANE_COUNT.high) + 1)}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Lanes", width="content")
        key = state.key("lanes", len(had))
        count = widgets.segments("Lanes", counts, key=key, label_visibility="collapsed")
    together = state.watch("all-lanes", state.changes_all_lanes, partial(setattr, state, "changes_all_lanes"))
    st.toggle(
        "Change all lanes", help="A new algorithm or value then goes to every lane. Schemes stay", **together
    )
    live = [each for each in had if not isinstance(each, HistoryLane)]
    model = live[0] if live else live_lane(had[0], state.setup.problem)
    added = tuple(url.default_lane(number, model) for number in range(len(had), count))
    forks = tuple((number, fork) for number, fork in state.setup.forks if number < count)
    state.change(lanes=(had + added)[:count], forks=forks)
    names = [
        f"{style.glyph} {style.name}: {name}"
        for style, name in zip(LANES, _tab_names(state.setup), strict=False)
    ]
    if state.open_lane is None:  # a link opens on the lane that it is about
        tuned = state.setup.tuned
        state.open_lane = tuned[0] if tuned else max(dict(state.linked_forks), default=0)
    opened = names[state.open_lane if state.open_lane < count else 0]
    for number, tab in enumerate(st.tabs(names, default=opened)):
        with tab:
            _lane(state, number, tab)
            if number and not {0, number} & state.setup.history_lanes:
                _fork(state, number)


def _tab_names(setup: Setup) -> list[str]:
    """Their algorithms, or where those are all the same, their schemes."""
    titles = [lane.about.title for lane in setup.lanes]
    if len(set(titles)) == 1 and "selection" in setup.lanes[0].parameters:
        titles = [SELECTIONS[str(lane.values["selection"])].about.title for lane in setup.lanes]
    return [widgets.escape_markdown(title) for title in titles]


def _fork(state: RunPageState, number: int) -> None:
    def fork_at(generation: int | None) -> None:
        state.setup = state.setup.forked(number, generation)

    fork = state.setup.fork(number)
    on = state.watch(
        f"{number}-forks", fork is not None, lambda on: fork_at(state.position.generation if on else None)
    )
    st.toggle(
        f"Branch from {LANES[0].name}",
        help="Share its first generations, then go on with these settings",
        **on,
    )
    if fork is not None:
        widgets.whole_number(url.FORK, state.watch(f"{number}-fork", fork, fork_at))


def _lane(state: RunPageState, number: int, switches: DeltaGenerator) -> None:
    setup, branch = state.setup, state.setup.fork(number) is not None
    algorithm, notices = first_compatible(setup.problem, setup.lanes[number])
    if notices and not branch:
        state.tell(notices)
    state.setup = with_lanes(
        setup, (algorithm if n == number else each for n, each in enumerate(setup.lanes))
    )
    algorithm = state.setup.lanes[number]
    if isinstance(algorithm, HistoryLane):
        histories.lane(state, number)
        return
    labels = menus.algorithm_labels()
    st.selectbox(
        "Algorithm",
        labels,
        format_func=labels.__getitem__,
        filter_mode="contains",
        disabled=branch,
        **state.watch(f"{number}-algorithm", algorithm.about.name, partial(_choose_algorithm, state, number)),
    )

    def control(declared: Parameter) -> None:
        changed = partial(_choose_value, state, number, declared.name)
        name = f"{number}-{algorithm.about.name}-{declared.name}"
        binding = state.watch(name, algorithm.values[declared.name], changed)
        widgets.control(declared, locked=branch and not declared.live, **binding)

    # The scheme first, then the sliders, and the other choices last.
    if "selection" in algorithm.parameters:
        control(algorithm.parameters["selection"])
    sliders.parameters(state, number)
    for declared in algorithm.parameters.values():
        if not declared.is_numeric and declared.name != "selection":
            with switches if isinstance(declared.default, bool) else nullcontext():
                control(declared)


def _choose_algorithm(state: RunPageState, number: int, name: str) -> None:
    """The population size belongs to the lane. Each algorithm remembers its own other parameters."""
    state.open_lane, lanes = number, list(state.setup.lanes)
    for lane in state.lanes_changed_with(number):
        before = state.remembered[lane, lanes[lane].about.name] = lanes[lane]
        state.forget(f"{lane}-{before.about.name}-")
        wanted = state.remembered.get((lane, name), ALGORITHMS[name]).changed(pop_size=before.pop_size)
        if state.changes_all_lanes and "selection" in wanted.parameters.keys() & before.parameters.keys():
            wanted = wanted.changed(selection=before.values["selection"])
        lanes[lane], notices = first_compatible(state.setup.problem, wanted, before)
        if notices:
            state.tell(notices)
    state.setup = with_lanes(state.setup, lanes)


def _choose_value(state: RunPageState, number: int, name: str, value: Value) -> None:
    state.open_lane = number
    sliders.set_value(
        state, [number] if name == "selection" else state.lanes_changed_with(number), name, value
    )


def seed_and_budget(state: RunPageState, more: DeltaGenerator) -> None:
    usual, budget = state.setup.default_unit, state.setup.budget
    declared = BUDGETS[budget.unit]
    if len(state.setup.history_lanes) < len(state.setup.lanes):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
            _number(SEED, state.bind("seed", state.setup.seed))
            help = "One run proves little: try another start"
            st.button("New seed", help=help, on_click=lambda: state.change(seed=2 + secrets.randbelow(9998)))
    _number(declared, state.bind(declared.name, budget.amount))
    with more:
        widgets.segments(
            "Budget in",
            {unit: each.title for unit, each in BUDGETS.items()},
            help="Lanes are aligned by it too" if len(state.setup.lanes) > 1 else None,
            **state.bind("align", budget.unit, lambda unit: None if unit == usual else unit),
        )


def _number(declared: Parameter, binding: Mapping[str, Any]) -> None:
    """A field this narrow has no buttons for stepping, which *New seed* and *Extend* make needless."""
    st.number_input(declared.title, int(declared.low), int(declared.high), width=110, **binding)


def _curves(state: RunPageState) -> None:
    titles = {each.about.name: each.about.title for each in choose_indicators(state.setup.problem)}
    st.multiselect(
        "Curves",
        titles,
        format_func=titles.__getitem__,
        max_selections=MAX_CURVES,
        select_all=False,
        help="Their formulas, and what each misses, are under the charts",
        **state.bind("indicators", list(state.setup.shown_indicators), tuple, among=titles),
    )
