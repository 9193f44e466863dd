"""Plain Streamlit pages that the dashboard is measured beside."""

from collections.abc import Sequence
from pathlib import Path


def command(page: str) -> Sequence[str]:
    """What `driver.serving` needs to serve one. The project's own Streamlit settings apply to it."""
    script = str(Path(__file__).with_name(f"{page}.py"))
    quiet = ("--server.headless=true", "--logger.hideWelcomeMessage=true", "--server.fileWatcherType=none")
    return ("-m", "streamlit", "run", script, *quiet, "--server.port")
