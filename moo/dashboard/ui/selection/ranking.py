"""The lab's view of all schemes at once."""

from dataclasses import replace

import streamlit as st

from moo.dashboard.slides import lab_url
from moo.dashboard.slides.lab_ranking import rank_schemes
from moo.dashboard.ui.selection.lab import LabState
from moo.dashboard.ui.selection.tiles import show_tiles
from moo.dashboard.ui.settings import check_for_rerun
from moo.dashboard.ui.widgets import escape_markdown


def all_schemes(lab_state: LabState, *, clickable: bool = True) -> None:
    lab = lab_state.setup
    lab_state.publish(lab_url.write(lab), replace(lab, step=0))
    ranking = rank_schemes(lab, lab_state.pool, lab_state.keep, check_for_rerun)
    hint = " Click a scheme to follow it pick by pick, beside the first." if clickable else ""
    st.markdown(f"**{escape_markdown(ranking.sentence())}**  \n{ranking.meaning()}{hint}")
    tiles = [tile if clickable else replace(tile, choice="") for tile in ranking.tiles()]
    choice = show_tiles("lab-tiles", tiles)
    if isinstance(choice, str) and choice in ranking.cuts and not ranking.cuts[choice].refusal:
        lab_state.change(view="picks", schemes=ranking.pair(choice), step=1)
        st.rerun()
