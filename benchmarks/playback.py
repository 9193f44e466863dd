"""How fast the dashboard plays and answers, beside a bare Streamlit page: `python -m benchmarks.playback`."""

import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright

from tests.browser import driver

PLAYED = {
    "Two lanes, 2D": "/compare?generations=1000",
    "Two lanes, 3D": "/compare?problem=dtlz2&generations=1000",
    "Ten objectives, 1,000 solutions": "/?problem=dtlz2&n_obj=10&pop_size=1000&algorithm=nsga2",
}
NUDGED = {
    "Explore as it opens": "/",
    "Explore at generation 50": "/?generation=50&seed=2",
    "Explore at generation 250": "/?generation=250&seed=3",
    "Compare at generation 50": "/compare?generation=50&seed=4",
}
NUDGES = 9
BARE_PAGE = """
import numpy as np, plotly.graph_objects as go, streamlit as st
mu = st.sidebar.slider("Mean step", 0.0, 1.0, 0.5)
x = np.linspace(0, 1, 100)
st.plotly_chart(go.Figure(go.Scatter(x=x, y=x**mu, mode="markers", name=str(mu))))
"""

# Counts the animation frames in which the generation on show has changed.
COUNT_FRAMES = """player => new Promise(resolve => {
    const start = performance.now();
    let frames = 0, shown = player.dataset.generation, last = start;
    const look = () => {
        if (shown !== player.dataset.generation) {
            [frames, shown, last] = [frames + 1, player.dataset.generation, performance.now()];
        }
        if (player.dataset.state === "moving" || !frames) requestAnimationFrame(look);
        else resolve(1000 * frames / (last - start));
    };
    player.querySelector("[data-do=toggle]").click();
    look();
})"""
# From the release of the mouse to the frame after the one in which `read` first gives something new.
TIME_CHANGE = """read => {
    read = new Function(`return ${read}`);
    const before = read();
    window.changed = new Promise(resolve => addEventListener("pointerup", ({ timeStamp }) => {
        const done = () => resolve((performance.now() - timeStamp) / 1000);
        const look = () => requestAnimationFrame([before, undefined].includes(read()) ? look : done);
        look();
    }, { once: true, capture: true }));
}"""
NEW_PICTURE = """(({ tracks, generation }) => generation === "%d" ? tracks : undefined)(
    document.querySelector(".player").dataset)"""
NEW_CHART = """document.querySelector(".js-plotly-plot")?.data?.[0].name"""


def frames_a_second(browser: Browser, address: str, path: str) -> float:
    """From generation 60 to the end, at a speed that asks for a new generation in every frame."""
    tab = driver.Dashboard(browser, address).open(path + "&generation=60")
    tab.player.get_by_label("Speed").select_option("4")
    rate = tab.player.evaluate(COUNT_FRAMES)
    tab.page.close()
    return rate


def slider_seconds(page: Page, read: str) -> list[float]:
    """Each drag ends on a value not seen before, so nothing comes from a cache."""
    seconds = []
    for _ in range(NUDGES):
        page.wait_for_timeout(2000)
        slider = page.get_by_test_id("stSlider").filter(has_text="Mean step").first
        box = slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
        assert box is not None
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.evaluate(TIME_CHANGE, read)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 8, y)
        page.mouse.up()
        seconds.append(page.evaluate("window.changed"))
    page.close()
    return seconds


def bare_slider_seconds(browser: Browser) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "bare.py")
        script.write_text(BARE_PAGE)
        command = ("-m", "streamlit", "run", str(script), "--server.headless=true")
        with driver.serving((*command, "--logger.hideWelcomeMessage=true", "--server.port")) as address:
            page = driver.Dashboard(browser, address).page
            page.goto(address)
            expect(page.locator(".js-plotly-plot .point")).to_have_count(100)
            return slider_seconds(page, NEW_CHART)


def main() -> None:
    with sync_playwright() as playwright, driver.serving() as address:
        browser = driver.launch(playwright)
        print("| Playback | Frames a second |\n|---|---|")
        for name, path in PLAYED.items():
            print(f"| {name} | {frames_a_second(browser, address, path):.0f} |", flush=True)

        print(
            "\n| Slider to new picture | Median | Slowest | Median over the bare page's |\n|---|---|---|---|"
        )
        times = {"A bare Streamlit page with one chart": bare_slider_seconds(browser)}
        for name, path in NUDGED.items():
            tab = driver.Dashboard(browser, address).open(path)
            times[name] = slider_seconds(tab.page, NEW_PICTURE % tab.generation)
        bare = statistics.median(next(iter(times.values())))
        for name, seconds in times.items():
            median = statistics.median(seconds)
            print(f"| {name} | {median:.2f} s | {max(seconds):.2f} s | {median / bare:.1f} |")


if __name__ == "__main__":
    main()
