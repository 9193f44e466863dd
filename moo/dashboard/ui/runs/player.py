"""The bridge to the player in the browser: it says what it holds, and Python sends what it lacks."""

from contextlib import nullcontext
from dataclasses import replace

import streamlit as st

from moo.dashboard.player import run_cache
from moo.dashboard.player.baseline import luck_setup
from moo.dashboard.player.client_state import ClientState, apply_request
from moo.dashboard.player.stream import next_message
from moo.dashboard.state import url
from moo.dashboard.state.changes import with_defaults
from moo.dashboard.ui.components import component, go_to
from moo.dashboard.ui.experiments import luck
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.settings import check_for_rerun, rerun_is_waiting
from moo.dashboard.ui.waiting import show_errors, show_progress


@st.fragment(key="player")
def player(state: RunPageState, *, with_baseline: bool = False) -> None:
    key = f"{state.page}-player"
    client = ClientState.read(st.session_state.get(key, {}).get("state"))
    if client.position is not None and client.link_number == state.number:
        state.position = client.position
    if with_baseline:
        state.changes.record(state.setup)
    link = state.link()
    with show_errors():
        _play(state, key, client, link)


def _play(state: RunPageState, key: str, client: ClientState, link: str) -> None:
    setup = state.setup
    if state.stopped == setup:
        try:
            setup = run_cache.stopped_setup(setup)
        except ValueError as error:
            st.info(str(error))
            return
    spinner = (
        nullcontext() if client.charts_key else st.spinner("Computing… The very first run also compiles.")
    )
    with show_progress(max(setup.costs)), spinner:
        message = next_message(
            setup,
            state.position,
            client,
            check_for_rerun,
            link,
            state.number,
            state.changes,
            rerun_is_waiting,
        )
    answer = component("player")(
        key=key, data=message.encode(), on_state_change=lambda: None, on_request_change=lambda: None
    )
    match answer.get("request"):
        case None:
            pass
        case {"branch": int(generation)} if generation >= 0:
            state.position = replace(state.position, generation=generation, at=None)
            go_to("compare", url.write(state.setup.branched(generation), state.position))
        case {"inside": int(generation)} if generation >= 0:
            state.position = replace(state.position, generation=generation, inside=True)
            st.rerun()
        case {"designs": int() | None as design}:
            chosen = {} if design is None else {url.DESIGN.name: str(design)}
            go_to("designs", url.write(state.setup, url.PlayerPosition()) | chosen)
        case {"undo": True}:
            state.setup = state.changes.undo(state.setup)
            st.rerun()
        case {"reset": True}:
            state.setup = with_defaults(state.setup)
            st.rerun()
        case {"pin": bool(pinned)}:
            state.changes.pin(pinned)
            st.rerun()
        case {"luck": True}:
            if (baseline := state.changes.baseline(state.setup)) and (
                pair := luck_setup(baseline, state.setup)
            ):
                luck.start(state, pair, of_change=True)
            st.rerun()
        case request:
            try:
                state.setup = apply_request(state.setup, request)
                state.tell([])
            except ValueError as error:
                state.tell([f"{error} The one before is still in use."])
            st.rerun()
