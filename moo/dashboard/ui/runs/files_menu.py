"""The Files menu of Explore and Compare: save, open, download, and copy as Python."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from io import BytesIO

import streamlit as st

from moo.dashboard.exports import animation, offline, saved_file, tables
from moo.dashboard.exports.python import python
from moo.dashboard.exports.saved_file import Opened
from moo.dashboard.player import run_cache
from moo.dashboard.player.client_state import ClientState
from moo.dashboard.player.scheduler import Interrupt
from moo.dashboard.state import url
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui.components import go_to
from moo.dashboard.ui.runs import histories, own_points
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.transfers import download_button, uploader
from moo.dashboard.ui.widgets import escape_markdown

_FILE, _JUST_OPENED, _JOINED = "opened file", "file was just opened", "set-up with a saved history"
_MIME_TYPES = {"csv": "text/csv", "html": "text/html", "gif": "image/gif", "moo": "application/octet-stream"}


def button(state: RunPageState) -> None:
    """It also says whether a file is playing."""
    file: Opened | None = st.session_state.setdefault(_FILE, saved_file.opened_at_start)
    state.change(opened=file.setup.opened if file else {})
    live = (lane for lane in range(len(state.setup.lanes)) if lane not in state.setup.history_lanes)
    with st.container(width="content"):  # a fragment would stretch, and take the heading's room
        _menu(state, file if any(map(state.setup.opened_run, live)) else None)


@st.fragment
def _menu(state: RunPageState, file: Opened | None) -> None:
    """Its contents exist only while it is open, and a download is made only when it is clicked."""
    key = f"{state.page}-{state.number}-files"
    menu = st.popover("From a file" if file else "Files", key=key, on_change="rerun")
    if not menu.open:
        return
    setup, generations = state.setup, _on_screen(state)
    if state.stopped == setup:
        with suppress(ValueError):  # stopped before there was anything
            setup = run_cache.stopped_setup(setup)
    with menu, st.container(width=640):
        if file:
            _playing(file)
        if setup.lacks_problem:  # so there is nothing to save
            _open(state)
            return
        downloads, opening, code = st.tabs(["Save", "Open", "Copy as Python"])
        with downloads:
            _downloads(state, setup, generations)
        with opening:
            _open(state)
        with code:
            st.code(python(setup, generations, file), wrap_lines=True)


def _playing(file: Opened) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        about = [f"The data come from {file.name}. A link carries only the settings.", *file.notes]
        st.markdown(escape_markdown(" ".join(about)), width="stretch")
        if st.button("Close file", help="Compute these settings afresh"):
            st.session_state[_FILE] = None
            st.rerun()


def _on_screen(state: RunPageState) -> Sequence[int]:
    """Each lane's generation, where the player was last paused."""
    lanes = len(state.setup.lanes)
    shown = ClientState.read(st.session_state.get(f"{state.page}-player", {}).get("state")).generations
    return shown if len(shown) == lanes and not state.position.inside else [state.position.generation] * lanes


def _downloads(state: RunPageState, setup: Setup, generations: Sequence[int]) -> None:
    what = "run" if len(setup.lanes) == 1 else "comparison"
    stem = _file_stem(setup)

    def offer(
        label: str, ending: str, make: Callable[[Interrupt], bytes], about: str, disabled: bool = False
    ) -> None:
        mime = _MIME_TYPES[ending.rpartition(".")[2]]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            download_button(label, make, stem + ending, mime=mime, disabled=disabled, width=150)
            st.caption(about)

    at = " | ".join(f"{each:,}" for each in (generations if len(set(generations)) > 1 else generations[:1]))
    stride, fits = tables.history_stride(setup), offline.fits(setup)
    which = "every generation" if stride == 1 else f"one generation in {stride:,}, to limit its size"
    playing = "One HTML file for slides and course pages. It needs no network."
    if not fits:
        playing = "Too large for a browser. Lower the budget or the population."
    save = partial(saved_file.save, setup, state.position)
    with st.container(gap="xsmall"):
        offer(f"Save {what}", ".moo", save, "To open here or with moo.load")
        offer(
            "Offline player",
            ".html",
            partial(offline.page, setup, state.position),
            playing,
            disabled=not fits,
        )
        offer("Animation", ".gif", partial(animation.animation, setup, state.position), "A GIF for slides")
        offer("Final front", "-front.csv", partial(tables.front, setup, None), "CSV of the result")
        offer(
            "Front on screen",
            f"-front-{generations[0]}.csv",
            partial(tables.front, setup, generations),
            f"CSV of generation {at}",
        )
        offer("History", "-history.csv", partial(tables.history, setup), f"CSV of all solutions in {which}")
        offer("Curves", "-curves.csv", partial(tables.curves, setup), "CSV of the indicators shown")
    st.caption("For a figure, point at its chart and choose PNG or SVG.")


def _file_stem(setup: Setup) -> str:
    first = setup.lanes[0].about
    if len(setup.lanes) == 1 and setup.history_lanes:
        words = first.title
    else:
        words = f"{setup.problem.about.title} {first.name if len(setup.lanes) == 1 else 'comparison'}"
        words = f"{words[:60]} seed {setup.seed}"
    return "-".join(re.findall(r"\w+", words.lower())) or "history"


def _open(state: RunPageState) -> None:
    def take(name: str, contents: bytes) -> None:
        if not saved_file.is_saved_run(name, contents):
            histories.take(name, contents)
            return
        file = saved_file.read(name, BytesIO(contents))
        histories.forget_table()
        if joined := saved_file.beside(state.setup, file):
            histories.keep_open(joined)
            st.session_state[_JOINED] = joined
            return
        st.session_state[_FILE] = file
        if file.points:
            own_points.restore(file.points, file.setup.problem, name)
        st.session_state[_JUST_OPENED] = True

    label = "A saved run (.moo), or another optimiser's history"
    uploader(label, f"{state.page}-{state.number}-upload", saved_file.MAX_UPLOAD_BYTES, take)
    histories.questions(state)
    if joined := st.session_state.pop(_JOINED, None):
        histories.open_setup(joined)
    if st.session_state.pop(_JUST_OPENED, False):
        file = st.session_state[_FILE]
        go_to("compare" if len(file.runs) > 1 else "", url.write(file.setup, file.position))
