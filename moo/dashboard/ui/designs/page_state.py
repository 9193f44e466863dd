"""A visitor's state on the Designs page."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from moo.dashboard.designs.choices import Choices, read_runs
from moo.dashboard.designs.table import Designs
from moo.dashboard.player import run_cache
from moo.dashboard.state import url
from moo.dashboard.state.query import QueryReader
from moo.dashboard.state.setup import BUDGETS, Setup
from moo.dashboard.state.url import PlayerPosition
from moo.dashboard.ui.navigation import came_by_link, came_by_menu, enter
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.workspace import current_workspace, follow_page

SOURCES = {"run": "Run", "lanes": "Lanes", "table": "Table"}
_KEY = "designs"

_revisions = count()


@dataclass
class DesignsPageState(RunPageState):
    source: str = "run"
    choices: Choices = field(default_factory=Choices)
    revision: int = field(default_factory=_revisions.__next__)  # rises when Python overrules the browser
    shown: tuple[object, Designs] | None = None  # what the designs were made from, and the designs

    def choose(self, **fields: Any) -> None:
        self.choices, self.revision = replace(self.choices, **fields), next(_revisions)

    def use_source(self, source: str) -> None:
        workspace, self.source = current_workspace(), source
        if source != "table":
            self.setup = workspace.comparison() if source == "lanes" else workspace.run()
            self.position = workspace.position

    def link(self) -> str:
        """A change in the sidebar is a step for Back. A limit or a chosen design is not."""
        choices = self.choices
        steps = self.source, self.setup, choices.weights, choices.shortlist, choices.scheme
        return self.publish(self._query(choices), steps)

    def link_to(self, choices: Choices) -> str:
        return f"?{urlencode(self._query(choices))}"

    def _query(self, choices: Choices) -> dict[str, str]:
        if self.source == "table":
            return {"source": "table"} | choices.query()
        return url.write(self._linked_setup(), PlayerPosition()) | choices.query()

    def _linked_setup(self) -> Setup:
        """A link to a stopped run ends where that did, since a longer run has other designs."""
        if self.stopped == self.setup:
            with suppress(ValueError):  # stopped before there was anything
                budget = run_cache.stopped_setup(self.setup).budget
                declared = BUDGETS[budget.unit]
                amount: dict[str, Any] = {declared.name: max(budget.amount, int(declared.low))}
                return replace(self.setup, **amount)
        return self.setup


def open_page() -> DesignsPageState:
    """The page's first call."""
    enter()
    state: DesignsPageState | None = st.session_state.get(_KEY)
    number = state.number + 1 if state else 0
    if came_by_link():
        state = _from_link(st.query_params.to_dict(), number)
    elif state is None or came_by_menu():
        state = _from_workspace(state, number)
    st.session_state[_KEY] = state
    follow_page(state)
    return state


def _from_link(query: dict[str, str], number: int) -> DesignsPageState:
    setup, position, notices = read_runs(query)
    (choices, more), reader = Choices.from_query(query), QueryReader(query)
    source = reader.choice("source", ["table"], "lanes" if setup.lanes[1:] else "run")
    workspace = current_workspace()
    current = workspace.comparison() if workspace.comparing else workspace.run()
    # The workspace also has what no link holds, such as an opened file.
    if source == "table" or url.write(current, position) == url.write(setup, position):
        setup, position = current, workspace.position
    state = DesignsPageState(_KEY, number, setup, position, (), source=source, choices=choices)
    state.tell([*notices, *more, *reader.notices])
    return state


def _from_workspace(before: DesignsPageState | None, number: int) -> DesignsPageState:
    """Choices stay for as long as they fit the designs, and a table until the run is changed."""
    workspace = current_workspace()
    setup = workspace.comparison() if workspace.comparing else workspace.run()
    state = DesignsPageState(_KEY, number, setup, workspace.position, ())
    state.source = "lanes" if workspace.comparing else "run"
    if before:
        state.choices, state.shown = before.choices, before.shown
        if before.source == "table" and before.setup == setup:
            state.source = "table"
    return state
