"""How soon a response curve appears, and how a drag feels: `python -m benchmarks.tuning`."""

import statistics
import subprocess
import time

from playwright.sync_api import expect, sync_playwright

from benchmarks.in_page import SECONDS_TO_SCREEN, measure
from benchmarks.playback import bare_slider_seconds
from moo.dashboard.player.tuning.sweep import COARSE_VALUES, VALUES
from moo.dashboard.warmup import compile_all
from tests.browser import driver

# Moves the pointer to the next value on the curve in each animation frame, and counts the new pictures.
COUNT_PICTURES = """([values, seconds]) => new Promise(resolve => {
    const { left, width } = document.querySelector("[data-testid=response]").getBoundingClientRect();
    const [player, start] = [document.querySelector(".player"), performance.now()];
    let moves = 0, pictures = 0, shown;
    const move = () => {
        pictures += shown !== (shown = player.dataset.preview);
        const at = Math.abs(moves++ % (2 * values - 2) - (values - 1));
        dispatchEvent(new PointerEvent("pointermove", { clientX: left + width * at / (values - 1) }));
        const passed = (performance.now() - start) / 1000;
        if (passed < seconds) requestAnimationFrame(move);
        else resolve(pictures / passed);
    };
    move();
})"""
# From a click on a value of the curve: the seconds to its front, and to the new run's own frame.
TIME_CLICK = f"""generation => {{
    const {{ dataset }} = document.querySelector(".player");
    const {{ tracks }} = dataset;
    const until = {SECONDS_TO_SCREEN};
    const own = () => dataset.tracks !== tracks && dataset.generation === `${{generation}}`;
    window.timed = new Promise(resolve => addEventListener("pointerdown", ({{ timeStamp }}) => {{
        resolve(Promise.all([until(timeStamp, () => dataset.preview || own()), until(timeStamp, own)]));
    }}, {{ once: true, capture: true }}));
}}"""


def curve_seconds(tab: driver.Dashboard) -> tuple[float, float]:
    """From the click that opens the curve to a coarse one, and to its advice."""
    tab.press("Response curve of Mean step μ")
    started = time.monotonic()
    tab.page.wait_for_function(
        "count => document.querySelector('[data-testid=response]')?.dataset.values >= count",
        arg=COARSE_VALUES,
    )
    coarse = time.monotonic() - started
    expect(tab.page.get_by_test_id("response")).to_have_attribute("data-state", "done", timeout=600_000)
    return coarse, time.monotonic() - started


def pictures_a_second(tab: driver.Dashboard) -> float:
    tab.slider("Mean step").hover()
    tab.page.mouse.down()
    rate = measure(tab.page, "the drag to end", COUNT_PICTURES, [VALUES, 4])
    tab.page.keyboard.press("Escape")
    tab.page.mouse.up()
    return rate


def click_seconds(tab: driver.Dashboard) -> list[float]:
    """The medians over values that the page has not played yet. A click is a release with no head start."""
    times = []
    for at in (2, 12, 4, 10, 5, 9, 3):
        chart = tab.rest().page.get_by_test_id("response").bounding_box()
        assert chart is not None
        tab.page.evaluate(TIME_CLICK, tab.generation)
        tab.page.mouse.click(
            chart["x"] + chart["width"] * at / (VALUES - 1), chart["y"] + chart["height"] / 2
        )
        times.append(measure(tab.page, "a new run after a click", "() => window.timed"))
        tab.page.wait_for_timeout(1000)
    return [statistics.median(each) for each in zip(*times, strict=True)]


def main() -> None:
    compile_all()  # or the server would do so in the background
    with sync_playwright() as playwright, driver.serving(stdout=subprocess.DEVNULL) as address:
        browser = driver.launch(playwright)
        bare = statistics.median(bare_slider_seconds(browser))
        tab = driver.Dashboard(browser, address).open("/?generation=250")
        coarse, whole = curve_seconds(tab)
        rate = pictures_a_second(tab)
        front, own = click_seconds(tab)
    rows = [
        (f"A coarse curve, of {COARSE_VALUES} values", f"{coarse:.1f} s", "2 s", coarse <= 2),
        ("The whole curve and its advice", f"{whole:.0f} s", "", None),
        ("Pictures a second while dragging", f"{rate:.0f}", "30", rate >= 30),
        (
            "A value on the curve to its front, over the bare page",
            f"{front / bare:.1f}",
            "1.5",
            front <= 1.5 * bare,
        ),
        ("The same, to the new run's own frame", f"{own / bare:.1f}", "", None),
    ]
    print(f"The bare page takes {bare:.2f} s from a slider to its picture.\n")
    print("| Tuning μ on the default Explore, at generation 250 | | Target | |\n|---|--:|--:|---|")
    for name, value, target, met in rows:
        print(f"| {name} | {value} | {target} | {'' if met is None else 'met' if met else 'missed'} |")


if __name__ == "__main__":
    main()
