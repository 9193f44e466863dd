"""Compare: two to four lanes from the same start, played in lockstep."""

import streamlit as st

from moo.dashboard.ui import about
from moo.dashboard.ui.experiments import luck
from moo.dashboard.ui.runs import files_menu, sidebar, toolbar
from moo.dashboard.ui.runs.page_state import open_page
from moo.dashboard.ui.runs.player import player

state = open_page("compare")

sidebar.run_settings(state)
with toolbar.heading(state):
    files_menu.button(state)
    luck.is_it_luck(state)
if state.setup.lacks_problem:
    st.info("Our algorithms need the history's problem. Choose it in the sidebar, or open a second history.")
else:
    player(state, with_baseline=True)
about.everything_shown(state)
