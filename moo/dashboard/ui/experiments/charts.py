"""Charts that stay on the screen while the runs come in."""

import plotly.graph_objects as go
import streamlit as st

from moo.dashboard.ui import presenting
from moo.dashboard.ui.components import component
from moo.experiments.results import Results
from moo.figures.style import MODE_BAR, chart_text


def chart(figure: go.Figure, key: str, *, clickable: bool = False, title: str = "") -> int | None:
    """Returns the number in the custom data of a point that has just been clicked.

    Only a saved picture shows the `title`.
    """
    image = st.session_state.get("image format", "png")
    saving = {"format": image, "filename": key, "scale": 2 if image == "png" else 1}
    height = round(figure.layout.height * (1.5 if presenting.query() else 1))  # its text grows too
    # A zoom is kept until the axes show something else.
    figure.update_layout(uirevision=f"{figure.layout.xaxis.title.text} {figure.layout.yaxis.title.text}")
    message = {
        "figure": figure.to_json(),
        "config": {"toImageButtonOptions": saving, **MODE_BAR},
        "title": chart_text(title),
        "height": height,
        "clickable": clickable,
    }
    name = "chart-" + key.encode().hex()  # Streamlit reserves some signs, and a key may hold a user's title
    result = component("live_chart")(data=message, key=name, height=height, on_request_change=lambda: None)
    request = result.get("request")
    clicked = request.get("clicked") if isinstance(request, dict) else None
    return clicked if type(clicked) is int else None


def has_runs(results: Results) -> bool:
    """Says so if there are none, in place of empty axes."""
    found = any(results.run_results(cell) for cell in results.plan.distinct.values())
    if not found:
        st.caption("The charts appear when the first run is done.")
    return found
