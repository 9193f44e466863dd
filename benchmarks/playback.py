"""How fast the dashboard plays and answers, beside a bare Streamlit page: `python -m benchmarks.playback`."""

import statistics
import subprocess
import sys

from playwright.sync_api import Browser, Page, expect, sync_playwright

from benchmarks import bare
from benchmarks.in_page import SECONDS_TO_SCREEN, measure
from moo.dashboard.warmup import compile_all
from tests.browser import driver

PLAYED = {  # a link, and the axes of the bare animation that it is compared with
    "Four lanes, 2D": ("/compare?lanes=4&generations=1000", "xy"),
    "Four lanes, 3D": ("/compare?lanes=4&problem=dtlz2&generations=1000", "xyz"),
    "Ten objectives, 1,000 solutions": ("/?problem=dtlz2&n_obj=10&pop_size=1000&algorithm=nsga2", ""),
}
NUDGED = {
    "Explore at generation 0": "/?seed=1",
    "Compare at generation 0": "/compare?seed=1",
    "Explore at generation 50": "/?generation=50&seed=2",
    "Explore at generation 250": "/?generation=250&seed=3",
    "Compare at generation 50": "/compare?generation=50&seed=4",
}
NUDGES = 9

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
# Counts the pictures that the last of four charts shows in some seconds.
COUNT_CHARTS = """seconds => new Promise(resolve => {
    const [start, seen] = [performance.now(), new Set()];
    const look = () => {
        const name = document.querySelectorAll(".js-plotly-plot")[3]?._fullData?.[0].name;
        if (name) seen.add(name);
        const passed = (performance.now() - start) / 1000;
        if (passed < seconds) requestAnimationFrame(look);
        else resolve(seen.size / passed);
    };
    look();
})"""
# From the release of the mouse until `read` gives something new and that is on the screen.
TIME_CHANGE = f"""read => {{
    read = new Function(`return ${{read}}`);
    const before = read();
    window.changed = new Promise(resolve => addEventListener("pointerup", ({{ timeStamp }}) => {{
        resolve({SECONDS_TO_SCREEN}(timeStamp, () => ![before, undefined].includes(read())));
    }}, {{ once: true, capture: true }}));
}}"""
NEW_PICTURE = """(({ tracks, generation }) => generation === "%d" ? tracks : undefined)(
    document.querySelector(".player").dataset)"""
NEW_CHART = """document.querySelector(".js-plotly-plot")?.data?.[0].name"""


def frames_a_second(browser: Browser, address: str, path: str) -> float:
    """From generation 60 to the end, at a speed that asks for a new generation in every frame."""
    tab = driver.Dashboard(browser, address).open(path + "&generation=60")
    tab.player.get_by_label("Speed").select_option("4")
    rate = measure(tab.page, "playback to end", COUNT_FRAMES, tab.player.element_handle())
    tab.page.close()
    return rate


def slider_seconds(page: Page, read: str) -> list[float]:
    """Each drag ends on a value not seen before, so nothing comes from a cache."""
    seconds = []
    for _ in range(NUDGES):
        page.wait_for_timeout(2000)
        slider = page.get_by_role("slider", name="Mean step").first
        handle = slider.locator("..")
        handle.scroll_into_view_if_needed()  # a response curve pushes it down
        box = handle.bounding_box()
        assert box is not None
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.evaluate(TIME_CHANGE, read)
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 8, y)
        page.mouse.up()
        seconds.append(measure(page, "a new picture after a drag", "() => window.changed"))
    page.close()
    return seconds


def bare_frames_a_second(browser: Browser, axes: str) -> float:
    """The best of several paces, since Streamlit shows fewer pictures when it is asked for too many."""
    rates = []
    with driver.serving(bare.command("animation")) as address:
        for every in (0.1, 0.3, 1):
            page = driver.Dashboard(browser, address).page
            page.goto(f"{address}?axes={axes}&every={every}")
            page.wait_for_selector(".js-plotly-plot", state="attached")
            rates.append(measure(page, "the bare animation", COUNT_CHARTS, 6))
            page.close()
    return max(rates)


def bare_slider_seconds(browser: Browser) -> list[float]:
    with driver.serving(bare.command("slider")) as address:
        page = driver.Dashboard(browser, address).page
        page.goto(address)
        expect(page.locator(".js-plotly-plot .point")).to_have_count(100)
        return slider_seconds(page, NEW_CHART)


def playback(browser: Browser, address: str) -> None:
    print("| Playback | Frames a second | `st.plotly_chart` | Ratio | Target: 30, and 10 times |")
    print("|---|--:|--:|--:|---|")
    for name, (path, axes) in PLAYED.items():
        ours, compared = frames_a_second(browser, address, path), " | | "
        if axes:
            theirs = bare_frames_a_second(browser, axes)
            verdict = "met" if ours >= max(30, 10 * theirs) else "missed"
            compared = f"{theirs:.1f} | {ours / theirs:.0f} | {verdict}"
        print(f"| {name} | {ours:.0f} | {compared} |", flush=True)


def sliders(browser: Browser, address: str) -> None:
    print("| Slider to new picture | Median | Slowest | Over the bare page | Target: 1.5 |")
    print("|---|--:|--:|--:|---|")
    times = {"A bare Streamlit page with one chart": bare_slider_seconds(browser)}
    for name, path in NUDGED.items():
        tab = driver.Dashboard(browser, address).open(path)
        times[name] = slider_seconds(tab.page, NEW_PICTURE % tab.generation)
    least = statistics.median(next(iter(times.values())))
    for name, seconds in times.items():
        median = statistics.median(seconds)
        verdict = "" if name.endswith("250") else "met" if median <= 1.5 * least else "missed"
        print(f"| {name} | {median:.2f} s | {max(seconds):.2f} s | {median / least:.1f} | {verdict} |")


def main() -> None:
    compile_all()  # or the server would do so in the background
    with sync_playwright() as playwright, driver.serving(stdout=subprocess.DEVNULL) as address:
        browser = driver.launch(playwright)
        for section in (playback, sliders):
            if section.__name__ in (sys.argv[1:] or [section.__name__]):
                section(browser, address)
                print()


if __name__ == "__main__":
    main()
