"""Data in, Plotly figure out. Nothing here knows about pages."""
