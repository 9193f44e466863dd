"""Four lanes of 100 ready-made points, animated with `st.plotly_chart` as fast as it goes."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

axes = st.query_params["axes"]
scatter = go.Scatter3d if axes == "xyz" else go.Scatter


@st.fragment(run_every=float(st.query_params["every"]))
def lanes() -> None:
    frame = st.session_state["frame"] = st.session_state.get("frame", 0) + 1
    for lane, column in enumerate(st.columns(4)):
        points = np.random.default_rng([frame, lane]).random((len(axes), 100))
        trace = scatter(dict(zip(axes, points, strict=True)), mode="markers", name=str(frame))
        column.plotly_chart(go.Figure(trace))


lanes()
