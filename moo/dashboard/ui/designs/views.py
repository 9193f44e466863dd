"""The bridge to the linked views in the browser."""

import time
from collections.abc import Mapping

import numpy as np
import streamlit as st

from moo.dashboard.designs import message
from moo.dashboard.designs.table import Designs
from moo.dashboard.exports.tables import encoded
from moo.dashboard.ui.components import component
from moo.dashboard.ui.designs.page_state import DesignsPageState
from moo.dashboard.ui.waiting import show_errors
from moo.files.csv_text import csv_text

KEY = "designs-views"


@st.fragment
def views(state: DesignsPageState, designs: Designs, *, tools: bool = True) -> None:
    """Without `tools` there are only the scatter plot, the suggestions and the card."""
    report = st.session_state.get(KEY, {}).get("state")
    report = report if isinstance(report, Mapping) else {}
    held = report.get("key") == designs.key
    if held and report.get("revision") == state.revision:
        state.choices = state.choices.after_report(report).restrict_to(designs)[0]
    choices = state.choices
    data = {
        "sent": time.monotonic(),  # Streamlit does not deliver a message that equals the last
        "key": designs.key,
        "revision": state.revision,
        "serial": report.get("serial", 0),
        "link": state.link(),
        "tools": tools,
    }
    with show_errors():
        data |= message.answer(designs, choices, state.link_to if tools else lambda _: "")
        data["table"] = None if held else message.table(designs)
        component("designs")(key=KEY, data=data, on_state_change=lambda: None)

    def left() -> bytes:
        return encoded(csv_text(designs.file_rows(np.flatnonzero(choices.within_limits(designs)).tolist())))

    if tools:
        label = "CSV of the designs that are left"
        st.download_button(label, left, "designs.csv", "text/csv", on_click="ignore")
