"""The player's files, put together in one way for the dashboard and for the page that plays offline."""

from pathlib import Path

from moo.dashboard.app_files import ASSETS

FOLDER = ASSETS / "player"
_WITHOUT_PLOTLY = ("sliders", "page_tools")


def folder(name: str) -> Path:
    """A component has a folder of its own, or else it shares the player's."""
    own = ASSETS / Path(name).stem
    return own if (own / f"{own.name}.html").exists() else FOLDER


def read(name: str) -> str:
    return (folder(name) / name).read_text(encoding="utf-8")


def bridge(name: str) -> str:
    """Streamlit's entry point for a component."""
    return read("plain_bridge.js" if name in _WITHOUT_PLOTLY else "bridge.js")


def body(name: str) -> str:
    return read(f"{name}.html").replace("<!-- transport -->", read("transport/transport.html"))


def styles(last: str) -> str:
    sheets = ("player", "board/board", "fronts/gap_strip", "fronts/baseline", "design_card", "phone", last)
    return key_styles() + "".join(read(f"{sheet}.css") for sheet in sheets)


def key_styles() -> str:
    return (ASSETS / "keys" / "keys.css").read_text(encoding="utf-8")
