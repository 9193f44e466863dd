"""The selection lab: several schemes thin the same points, one decision at a time."""

import streamlit as st

from moo.ui import about, lab
from moo.ui.navigation import enter

enter()
bench = lab.open_lab()

with st.sidebar:
    lab.points(bench)
    lab.settings(bench)
    lab.editors(bench)

lab.notices(bench)
lab.player(bench)
about.schemes(bench.setup.schemes)
