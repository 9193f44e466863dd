"""The least that Streamlit and Plotly can do: one slider and one chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

mu = st.sidebar.slider("Mean step", 0.0, 1.0, 0.5)
x = np.linspace(0, 1, 100)
st.plotly_chart(go.Figure(go.Scatter(x=x, y=x**mu, mode="markers", name=str(mu))))
