"""The components in the browser: `go` navigates, and the others, such as `player` and `sliders`, draw."""

from functools import cache
from hashlib import blake2b
from html import escape
from pathlib import Path
from urllib.parse import urlencode

import plotly
import streamlit as st
from streamlit.components.v1 import declare_component
from streamlit.components.v2.types import ComponentRenderer

from moo.dashboard.app_files import ASSETS
from moo.dashboard.exports import markup
from moo.dashboard.ui import presenting


def component(name: str) -> ComponentRenderer:
    return _register(name, _scripts(name))


def preload() -> None:
    """Plotly takes a browser a second to read, which it can spend while the server loads the engine."""
    _preloader(_scripts("player"))(height=1)


@cache
def _scripts(name: str) -> str:
    """An element that tells the bridge where the component's script and Plotly are."""
    # Components of the first kind are never mounted: declaring one makes Streamlit serve its folder.
    # Browsers cache such files, so each name changes with what the folder holds.
    base = _address("component")
    ours = declare_component(f"scripts_{_version()}", path=ASSETS)
    theirs = declare_component(
        f"plotly_{plotly.__version__}", path=Path(plotly.__file__).parent / "package_data"
    )
    script = f"{base}/{ours.name}/{markup.folder(name).name}/{name}.js"
    library = f"{base}/{theirs.name}/plotly.min.js"
    return f'<div data-script="{escape(script)}" data-plotly="{escape(library)}"></div>'


def go_to(page: str, query: dict[str, str]) -> None:
    """Open another page, or this one, at a link. Explore's `page` is the empty string."""
    _go()(data={"address": f"{_address(page)}?{urlencode(query | presenting.query())}"}, height=1)


def _address(path: str) -> str:
    """Relative to the page that the browser loaded, so that it keeps a base path or a proxy's prefix."""
    return f"./{path}"


@cache
def _go() -> ComponentRenderer:
    return st.components.v2.component("moo_go", js=markup.read("go.js"))


@cache
def _preloader(scripts: str) -> ComponentRenderer:
    return st.components.v2.component("moo_preload", html=scripts, js=markup.read("bridge.js"))


@cache
def _register(name: str, scripts: str) -> ComponentRenderer:
    return st.components.v2.component(
        f"moo_{name}",
        html=scripts + markup.body(name),
        css=_styles(name),
        js=markup.bridge(name),
        isolate_styles=False,  # a shadow root breaks Plotly's styles, hover and click
    )


def _styles(name: str) -> str:
    if name in ("live_chart", "sliders"):  # a page has many, and they use nothing of the player's
        return markup.read(f"{name}.css")
    if name == "page_tools":
        return markup.key_styles() + markup.read("page_tools.css")
    return markup.styles("slides" if name == "player" else name)


@cache
def _version() -> str:
    scripts = b"".join(path.read_bytes() for path in sorted(ASSETS.rglob("*.js")))
    return blake2b(scripts, digest_size=6).hexdigest()
