"""Explore: one algorithm on one problem."""

from moo.dashboard.ui import about
from moo.dashboard.ui.experiments import luck
from moo.dashboard.ui.runs import files_menu, sidebar, toolbar
from moo.dashboard.ui.runs.inside import inside
from moo.dashboard.ui.runs.page_state import open_page
from moo.dashboard.ui.runs.player import player

state = open_page("explore")

sidebar.run_settings(state)
with toolbar.heading(state):
    files_menu.button(state)
    luck.dialog(state)
if state.position.inside:
    inside(state)
else:
    player(state, with_baseline=True)
about.everything_shown(state)
