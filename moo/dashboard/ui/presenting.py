"""Presentation mode: no sidebar, and larger text and markers. It lasts from page to page."""

import streamlit as st

from moo.dashboard.app_files import ASSETS

KEY = "present"


def offer(*, went_back: bool, page_changed: bool) -> None:
    """Reads the mode from a link, and draws its button and its style."""
    asked = st.query_params.get(KEY)
    if went_back or (page_changed and asked is not None):
        st.session_state[KEY] = (asked or "").lower() in ("true", "1", "yes")
    on = bool(query())
    st.button(  # with no tooltip, which would stay open over a lesson's Next button
        "End presentation" if on else "Present",
        type="tertiary",
        on_click=st.session_state.__setitem__,
        args=(KEY, not on),
        key="present-toggle",
    )
    if on:
        st.html(ASSETS / "present.css")


def query() -> dict[str, str]:
    """What every link to one of our pages should carry."""
    return {KEY: "true"} if st.session_state.get(KEY) else {}


def page_query() -> dict[str, str]:
    """The URL's query without the mode."""
    return {key: value for key, value in st.query_params.to_dict().items() if key != KEY}
