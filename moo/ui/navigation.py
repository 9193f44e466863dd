"""The list of pages, and the way into each."""

from contextvars import ContextVar

import streamlit as st

from moo.app_files import APP_ROOT, ASSETS
from moo.ui.visit import Visit, arrive

PAGES = {"explore": "Explore", "compare": "Compare"}

_navigating = ContextVar("navigating", default=False)


def navigate() -> None:
    st.set_page_config(page_icon=ASSETS / "icon.svg", layout="wide")
    pages = [
        st.Page(APP_ROOT / "pages" / f"{name}.py", title=title, url_path=name, default=name == "explore")
        for name, title in PAGES.items()
    ]
    page = st.navigation(pages, position="top")
    st.set_page_config(page_title=f"{page.title} · MOO Explorer")
    st.logo(ASSETS / "logo.svg", icon_image=ASSETS / "icon.svg")
    st.html(ASSETS / "page.css")
    token = _navigating.set(True)
    try:
        page.run()
    finally:
        _navigating.reset(token)


def open_page(name: str) -> Visit:
    """Every page's first call."""
    # Until someone has opened `/`, Streamlit answers a deep link with the page's script, not app.py.
    if not _navigating.get():
        navigate()
        st.stop()
    return arrive(name)
