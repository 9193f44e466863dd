"""The list of pages, and the way into each. It does not import the engine, so that it answers at once."""

from contextvars import ContextVar
from pathlib import Path

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from moo.dashboard.app_files import APP_ROOT, ASSETS
from moo.dashboard.ui import components, presenting
from moo.dashboard.ui.page_tools import page_tools

PAGES = {
    "explore": "Explore",
    "compare": "Compare",
    "designs": "Designs",
    "selection": "Selection lab",
    "experiments": "Experiments",
    "problem": "Your problem",
    "lessons": "Lessons",
}
_WITHOUT_PLAYER = ("experiments", "problem")

_navigating = ContextVar("navigating", default=False)


def navigate() -> None:
    about = (ASSETS / "about.md").read_text(encoding="utf-8")
    st.set_page_config(page_icon=ASSETS / "icon.svg", layout="wide", menu_items={"About": about})
    pages = [
        st.Page(page_file(name), title=title, url_path=name, default=name == "explore")
        for name, title in PAGES.items()
    ]
    page = st.navigation(pages, position="top")
    st.set_page_config(page_title=f"{page.title} · MOO Explorer")
    st.logo(ASSETS / "logo.svg", icon_image=ASSETS / "icon.svg")
    for sheet in ("page.css", "contrast.css", "phone.css"):
        st.html(ASSETS / sheet)
    with st.container(key="preload"):
        if "page" not in st.session_state and page.url_path not in _WITHOUT_PLAYER:
            components.preload()
    st.session_state["page_changed"] = st.session_state.get("page") != page.title
    st.session_state["page"] = page.title
    with st.container(key="present-button", horizontal=True, vertical_alignment="center", wrap=False):
        tools = st.container(width="content")
        presenting.offer(went_back=_went_back(), page_changed=st.session_state["page_changed"])
        with tools:
            page_tools()
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def page_file(name: str) -> Path:
    return APP_ROOT / "pages" / f"{name}.py"


def enter() -> None:
    """Every page's first call."""
    # Until someone has opened `/`, Streamlit answers a deep link with the page's script, not app.py.
    if not _navigating.get():
        navigate()
        st.stop()


def came_by_link() -> bool:
    """Whether the URL has something to say. On an ordinary rerun it may lag behind ours, and does not."""
    return bool(presenting.page_query()) and (_went_back() or st.session_state["page_changed"])


def came_by_menu() -> bool:
    """Whether the visitor has just arrived with no link, so that the page should show the workspace."""
    return st.session_state["page_changed"] and not presenting.page_query()


def _went_back() -> bool:
    return bool(getattr(get_script_run_ctx(), "is_history_navigation", False))
