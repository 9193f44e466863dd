"""Explore: one algorithm on one problem."""

import streamlit as st

from moo.ui import about, files_menu, sidebar, toolbar
from moo.ui.inside import inside
from moo.ui.overlay import overlay
from moo.ui.player import player
from moo.ui.visit import open_page

visit = open_page("explore")

with st.sidebar:
    sidebar.problem(visit)
    sidebar.lane(visit, 0)
    sidebar.seed_and_budget(visit)
    sidebar.curves(visit)
    overlay(visit)

with toolbar.heading(visit):
    files_menu.button(visit)
if visit.place.inside:
    inside(visit)
else:
    player(visit)
about.everything_shown(visit)
