"""Compare: two to four lanes from the same start, played in lockstep."""

import streamlit as st

from moo.ui import about, files_menu, sidebar, toolbar
from moo.ui.experiments.luck import is_it_luck
from moo.ui.player import player
from moo.ui.visit import open_page

visit = open_page("compare")

with st.sidebar:
    sidebar.problem(visit)
    sidebar.lanes(visit)
    sidebar.seed_and_budget(visit)
    sidebar.curves(visit)

with toolbar.heading(visit):
    files_menu.button(visit)
    is_it_luck(visit)
player(visit)
about.everything_shown(visit)
