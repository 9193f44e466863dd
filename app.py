"""Starts the dashboard: `streamlit run app.py`."""

from moo.ui.navigation import navigate

navigate()
