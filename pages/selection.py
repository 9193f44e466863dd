"""The selection lab: several schemes thin the same points, one decision at a time."""

import streamlit as st

from moo.ui import about, lab
from moo.ui.navigation import enter
from moo.ui.patience import faults_shown

enter()
bench = lab.open_lab()

with st.sidebar:
    lab.points(bench)
    lab.settings(bench)
    lab.editors(bench)

lab.notices(bench)
with faults_shown():
    lab.player(bench)
    lab.downloads(bench)
about.schemes(bench.setup.schemes)
