"""The selection lab: schemes on the same points, pick by pick or all at once, and in whole runs."""

import streamlit as st

from moo.dashboard.ui import about
from moo.dashboard.ui.navigation import enter
from moo.dashboard.ui.selection import atlas, lab
from moo.dashboard.ui.selection.ranking import all_schemes
from moo.dashboard.ui.waiting import show_errors

enter()
lab_state = lab.open_lab()

with st.sidebar:
    if lab_state.setup.view == "atlas":
        atlas.settings(lab_state)
    else:
        lab.points(lab_state)
        lab.settings(lab_state)
        seed_box = st.container()
        lab.editors(lab_state)

with st.container(key="subject", gap="xsmall"):
    lab.views(lab_state)
    lab.notices(lab_state)
with show_errors():
    if lab_state.setup.view == "atlas":
        atlas.atlas(lab_state)
    else:
        (all_schemes if lab_state.setup.view == "all" else lab.player)(lab_state)
        with seed_box:
            lab.seed(lab_state)
        lab.downloads(lab_state)
with st.container() if lab_state.setup.view == "picks" else st.expander("What each scheme does"):
    about.schemes(lab_state.setup.shown_schemes)
