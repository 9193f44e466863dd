"""A visitor's state on a page that plays runs."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from moo.algorithms.algorithm import Algorithm
from moo.dashboard.exports import saved_file
from moo.dashboard.player.baseline import is_users_function
from moo.dashboard.player.tuning.sweep_job import SweepJob
from moo.dashboard.slides.inside import InspectorState
from moo.dashboard.state import baseline_url, url
from moo.dashboard.state.changes import Changes
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import PlayerPosition
from moo.dashboard.ui.navigation import came_by_link, came_by_menu, enter, page_file
from moo.dashboard.ui.settings import Settings
from moo.dashboard.ui.workspace import current_workspace, follow_page


@dataclass
class RunPageState(Settings[Setup]):
    position: PlayerPosition
    linked_forks: tuple[tuple[int, int], ...]
    inspector: InspectorState = field(default_factory=InspectorState)
    explained: object = None  # the generation whose candidates `inspector` refers to
    changes: Changes = field(default_factory=Changes)
    # Each algorithm as it was last set, by lane and name.
    remembered: dict[tuple[int, str], Algorithm[Any]] = field(default_factory=dict)
    open_lane: int | None = None  # the tab that stays open when the tabs' names change
    changes_all_lanes: bool = False
    answered: dict[str, int] = field(default_factory=dict)  # by sliders' key, the number of the last command
    tunes_on_change: bool = True  # until the visitor closes a response curve
    sweep_job: SweepJob | None = None

    @property
    def stopped(self) -> Setup | None:
        """The set-up on which the visitor stopped the work. It stays stopped on the other pages too."""
        return st.session_state.get("stopped setup")

    @stopped.setter
    def stopped(self, setup: Setup | None) -> None:
        st.session_state["stopped setup"] = setup

    def lanes_changed_with(self, lane: int) -> list[int]:
        lanes = range(len(self.setup.lanes)) if self.changes_all_lanes else [lane]
        return [each for each in lanes if each not in self.setup.history_lanes]

    def link(self) -> str:
        query = url.write(self.setup, self.position)
        if not is_users_function(self.setup.problem):  # which is never called for a baseline
            query |= baseline_url.write(self.changes, self.setup)
        return self.publish(query, self.setup)


def open_page(page: str) -> RunPageState:
    """The first call of a page that plays runs."""
    enter()
    page_states: dict[str, RunPageState] = st.session_state.setdefault("page_states", {})
    state, compare = page_states.get(page), page == "compare"
    number = state.number + 1 if state else 0
    if came_by_link():
        setup, position, notices = url.read(st.query_params.to_dict(), compare=compare)
        state = RunPageState(page, number, setup, position, setup.forks)
        state.changes, baseline_notices = baseline_url.read(st.query_params.to_dict(), setup)
        state.tell(notices + baseline_notices)
    elif state is None or came_by_menu():
        workspace = current_workspace()
        if saved_file.opened_at_start and workspace.comparing and not (page_states or compare):
            st.switch_page(page_file("compare"))  # a first visit shows all that `moo open` was given
        setup = workspace.comparison() if compare else workspace.run()
        position = replace(workspace.position, inside=workspace.position.inside and not compare)
        if state is None or state.setup != setup:
            state = RunPageState(page, number, setup, position, setup.forks)
        state.position = position
    page_states[page] = state
    follow_page(state)
    return state
