"""The bridge to the browser's grid of small pictures."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cache

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from moo.dashboard.app_files import ASSETS
from moo.dashboard.slides.tiles import Tile


def show_tiles(key: str, tiles: Sequence[Tile], columns: int = 0) -> object:
    """Returns the `choice` of a tile that was just clicked. With `columns` the tiles are a table."""
    data = {"tiles": [*map(asdict, tiles)], "columns": columns}
    with st.container(key="picture"):
        return _component()(key=key, data=data, on_choice_change=lambda: None).get("choice")


@cache
def _component() -> ComponentRenderer:
    js, css = ((ASSETS / "tiles" / f"tiles.{ending}").read_text(encoding="utf-8") for ending in ("js", "css"))
    html = '<div class="tiles" data-testid="tiles"></div>'
    return st.components.v2.component("moo_tiles", html=html, js=js, css=css)
