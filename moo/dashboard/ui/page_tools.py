"""The bridge to what stands beside Present on every page: the list of keys, and the link's QR code."""

from dataclasses import asdict

import streamlit as st

from moo.dashboard.ui import presenting
from moo.dashboard.ui.components import component

KEY = "page-tools"


@st.fragment
def page_tools() -> None:
    """The browser sends its link while it shows the code, because the player changes the link there."""
    link, on = st.session_state.get(KEY, {}).get("link"), bool(presenting.query())
    code = None
    if on and isinstance(link, str):
        from moo.dashboard.exports.qr_code import qr_code  # which the first picture should not wait for

        code = asdict(qr_code(link))
    data = {"presenting": on, "code": code}
    component("page_tools")(key=KEY, data=data, width="content", on_link_change=lambda: None)
