"""What a page shows while a user's own code is slow, and when it fails."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from moo.core import progress
from moo.core.errors import cause
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.settings import check_for_rerun
from moo.dashboard.ui.widgets import escape_markdown

QUIET_SECONDS = 0.7
EVERY_SECONDS = 0.2


@contextmanager
def show_progress(cost: int) -> Iterator[None]:
    """Shows the progress of a long generation of `cost` evaluations, in which Stop or a slider is heard."""
    # Always there, since an element that came and went above the player would remount it.
    place = st.container(key="progress").empty()
    due = time.monotonic() + QUIET_SECONDS

    def hear(evaluations: int) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + EVERY_SECONDS
            check_for_rerun()
            place.progress(evaluations % cost / cost, f"Evaluating: {evaluations:,} done")

    with progress.listening(hear):
        yield
    place.empty()


def stop_button(state: RunPageState) -> None:
    """For a user's own function, which may be slow. The style sheet shows Stop only while there is work."""
    if state.stopped == state.setup:
        st.button(
            "Go on", help="Compute the rest of the run", on_click=setattr, args=(state, "stopped", None)
        )
    else:
        stop = (state, "stopped", state.setup)
        st.button("Stop", key="stop", help="Keep the run so far", on_click=setattr, args=stop)


@contextmanager
def show_errors() -> Iterator[None]:
    """Ends the block with a message where a problem, an algorithm or a scheme raises."""
    try:
        yield
    except (Exception, SystemExit) as error:
        st.error(escape_markdown(f"This could not be computed. {cause(error)}."))
