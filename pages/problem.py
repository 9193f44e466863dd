"""Your problem: formulas, typeset and sampled as they are typed."""

import streamlit as st

from moo.dashboard.ui.navigation import enter
from moo.dashboard.ui.problem import preview, sidebar
from moo.dashboard.ui.problem.boxes import boxes, listen
from moo.dashboard.ui.problem.draft import open_editor
from moo.dashboard.ui.problem.python_function import python_function

enter()
editor = open_editor()

with st.sidebar:
    sidebar.examples(editor)
    sidebar.files(editor)
    sidebar.reference_front(editor)
    sidebar.language()
    python_function()

typed, understood = st.columns([2, 3], gap="medium")
with typed:
    boxes(editor)
with understood, st.container(key="preview", height=660, border=False, gap="xsmall"):
    preview.links(editor)
    preview.notices(editor)
    preview.preview(editor)
listen(editor)
