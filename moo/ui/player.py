"""The bridge to the player in the browser: it reports what it holds, and Python sends what it lacks."""

from contextlib import nullcontext
from functools import cache
from html import escape
from pathlib import Path

import plotly
import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from moo.app_files import ASSETS
from moo.playback.report import Report, granted
from moo.playback.stage import key_of
from moo.playback.stream import message
from moo.ui.visit import Visit

_SCRIPTS = ASSETS / "player"


def player(visit: Visit) -> None:
    # Components of the first kind are never mounted: declaring one makes Streamlit serve its folder.
    # Browsers cache such files, so each name changes with what the folder holds.
    base = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), "component"]))
    scripts = declare_component(f"scripts_{_scripts_version()}", path=_SCRIPTS)
    library = declare_component(
        f"plotly_{plotly.__version__}", path=Path(plotly.__file__).parent / "package_data"
    )
    _play(visit, _component(f"/{base}/{scripts.name}/", f"/{base}/{library.name}/plotly.min.js"))


@st.fragment
def _play(visit: Visit, mount: ComponentRenderer) -> None:
    key = f"{visit.page}-player"
    report = Report.read(st.session_state.get(key, {}).get("report"))
    if report.place is not None and report.visit == visit.number:
        visit.place = report.place
    visit.publish()
    waiting = nullcontext() if report.stage else st.spinner("Computing… The very first run also compiles.")
    with waiting:
        # Touching the session is where Streamlit stops a rerun that a newer one has replaced.
        data = message(visit.setup, visit.place, visit.number, report, lambda: key in st.session_state)
    answer = mount(key=key, data=data, on_report_change=lambda: None, on_ask_change=lambda: None)
    if wish := answer.get("ask"):
        try:
            visit.setup = granted(visit.setup, wish)
            visit.tell([])
        except ValueError as error:
            visit.tell([f"{error} The one before is still in use."])
        st.rerun()


@cache
def _component(scripts: str, library: str) -> ComponentRenderer:
    addresses = f'<div data-scripts="{escape(scripts)}" data-plotly="{escape(library)}"></div>'
    return st.components.v2.component(
        "moo_player",
        html=addresses + _read("player.html"),
        css=_read("player.css"),
        js=_read("bridge.js"),
        isolate_styles=False,  # a shadow root breaks Plotly's styles, hover and click
    )


@cache
def _scripts_version() -> str:
    return key_of([path.read_bytes() for path in sorted(_SCRIPTS.glob("*.js"))])


def _read(name: str) -> str:
    return (_SCRIPTS / name).read_text(encoding="utf-8")
