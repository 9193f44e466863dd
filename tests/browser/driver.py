"""Starts the dashboard and a Chromium, and works the pages as a user would. The benchmarks use it too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import Browser, ConsoleMessage, Locator, Playwright, expect

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT_MS = 90_000  # milliseconds: a first run compiles, and a test machine may be busy
MOO = ("-m", "moo", "--no-browser", "--port")
_NAMES = (
    "chromium-headless-shell",  # first, because it draws no window around a page and so is faster
    *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "msedge"),
)
_FLAGS = (
    # WebGL without a graphics card, and everything else drawn directly, which is then faster.
    *("--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing"),
    *("--disable-gpu-rasterization", "--disable-accelerated-2d-canvas"),
    *("--disable-background-networking", "--disable-component-update", "--disable-quic"),
)
SMOOTH_TEXT = "--font-render-hinting=none"  # for pictures: the headless shell spaces letters unevenly
# Opened at /compare, Streamlit's own page first asks whether /compare is where the server lives.
_STREAMLIT_PROBES = ("/_stcore/health", "/_stcore/host-config")


def find_chromium(playwright: Playwright) -> str | None:
    candidates = (os.environ.get("MOO_CHROMIUM", ""), *_NAMES, playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, candidates)), None)


def launch(playwright: Playwright, *flags: str) -> Browser:
    executable = find_chromium(playwright)
    if executable is None:
        raise FileNotFoundError("No Chromium: put one on the path, or name it in MOO_CHROMIUM.")
    expect.set_options(timeout=TIMEOUT_MS)
    return playwright.chromium.launch(executable_path=executable, args=(*_FLAGS, *flags))


@contextmanager
def serving(command: Sequence[str] = MOO, **options: Any) -> Iterator[str]:
    """Runs Python with `command` and a free port after it, and yields the server's address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen([sys.executable, *command, str(port)], **{"cwd": ROOT, **options})
    try:
        deadline = time.monotonic() + TIMEOUT_MS / 1000
        while not _listens(port):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The server did not start: {command}")
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def _listens(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


class Dashboard:
    """One tab. `errors` collects console errors and requests to any other host."""

    def __init__(
        self, browser: Browser, address: str, size: tuple[int, int] = (1366, 768), dark: bool = False
    ) -> None:
        self.address = address
        self.errors: list[str] = []
        # Tabs share one context, and so its cache: scripts are fetched and compiled once.
        self.page = (browser.contexts or [browser.new_context()])[0].new_page()
        self.page.set_viewport_size({"width": size[0], "height": size[1]})
        self.page.emulate_media(color_scheme="dark" if dark else "light")
        self.page.emulate_media(reduced_motion="reduce")  # so that a page with no link waits at its start
        self.page.set_default_timeout(TIMEOUT_MS)
        self.page.on("console", self._hear)
        self.page.on("pageerror", lambda error: self.errors.append(f"{error.message}\n{error.stack}"))
        self.page.on("request", lambda request: self._watch(request.url))
        # Streamlit leaves a replaced player below the new one until its rerun ends.
        self._players = self.page.get_by_test_id("player")
        self.player = self._players.first
        self.sidebar = self.page.get_by_test_id("stSidebar")

    def open(self, path: str) -> "Dashboard":
        self.page.goto(self.address + path)
        return self.rest()

    def rest(self) -> "Dashboard":
        """Waits until every frame has arrived and nothing moves."""
        expect(self._players).to_have_count(1)
        expect(self.player).to_have_attribute("data-state", "resting")
        return self

    @contextmanager
    def changing(self, attribute: str = "data-tracks") -> Iterator[None]:
        """Waits after the block until the player shows something else, and rests."""
        before = self.player.get_attribute(attribute) or ""
        yield
        expect(self.player).not_to_have_attribute(attribute, before)
        self.rest()

    def follow(self, path: str) -> None:
        """Goes to another link as the Forward button would, without loading the page again."""
        with self.changing():
            self.page.evaluate(
                "path => { history.pushState({}, '', path); dispatchEvent(new PopStateEvent('popstate')) }",
                path,
            )

    def press(self, name: str) -> None:
        self.page.get_by_role("button", name=name, exact=True).click()

    def unfold(self, title: str) -> None:
        """Opens a folded section, and waits until its contents have stopped moving."""
        summary = self.page.locator("summary").filter(has_text=title)
        summary.click()
        self.page.wait_for_function(
            "({ parentElement: section }) => section.open && !section.style.height",
            arg=summary.element_handle(),
        )

    def shows(self, generation: int) -> None:
        expect(self.player).to_have_attribute("data-generation", str(generation))

    def scrub(self, position: int) -> None:
        self.player.get_by_role("slider").fill(str(position))

    def slider(self, label: str) -> Locator:
        return self.sidebar.get_by_role("slider", name=label).locator("visible=true")

    def nudge(self, label: str, key: str = "ArrowLeft") -> None:
        with self.changing():
            self.slider(label).press(key)

    def choose(self, label: str, typed: str) -> None:
        box = self.page.get_by_role("combobox", name=label).locator("visible=true")
        box.click()
        box.fill(typed)
        self.page.get_by_role("option").filter(has_text=typed).locator("visible=true").first.click()

    def plot(self, number: int = 0) -> Locator:
        return self.player.locator(".panel .plot").nth(number)

    def points(self, name: str, plot: int = 0) -> list[list[float]]:
        """The points of the Plotly traces of that name, or of any of `a|b`."""
        return self.plot(plot).evaluate(
            """(plot, name) => plot._fullData.filter(trace => name.split("|").includes(trace.name)).flatMap(
                ({x, y, z}) => [...x].map((_, at) => z ? [x[at], y[at], z[at]] : [x[at], y[at]]))""",
            name,
        )

    def layout(self, path: str, plot: int = 0) -> Any:
        return self.plot(plot).evaluate(
            "(plot, path) => path.split('.').reduce((part, key) => part[key], plot.layout)", path
        )

    def drag(self, start: tuple[float, float], end: tuple[float, float], plot: int = 0) -> None:
        """Between two places given as shares of a chart's width and height."""
        box = self.plot(plot).bounding_box()
        assert box is not None
        (x0, y0), (x1, y1) = (
            (box["x"] + u * box["width"], box["y"] + v * box["height"]) for u, v in (start, end)
        )
        self.page.mouse.move(x0, y0)
        self.page.mouse.down()
        self.page.mouse.move(x1, y1, steps=4)
        self.page.mouse.up()

    @property
    def generation(self) -> int:
        return int(self.player.get_attribute("data-generation") or -1)

    @property
    def query(self) -> dict[str, str]:
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))

    def _hear(self, message: ConsoleMessage) -> None:
        source = message.location["url"]
        if message.type == "error" and not ("404" in message.text and source.endswith(_STREAMLIT_PROBES)):
            self.errors.append(f"{message.text} ({source})")

    def _watch(self, url: str) -> None:
        if not url.startswith((self.address + "/", "data:", "blob:")):
            self.errors.append(f"A request left the host: {url}")
