"""How fast the Designs page follows a brush: `python -m benchmarks.designs`."""

import statistics
import subprocess

import numpy as np
from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.in_page import measure
from moo.files.csv_text import csv_text
from tests.browser import driver

DESIGNS, OBJECTIVES, TARGET_MS = 10_000, 10, 100
# Places on an axis, from its top. Small moves change few lines, and jumps change most of them.
DRAGS: dict[str, list[float]] = {
    "a steady drag": np.linspace(0.15, 0.98, 20).tolist(),
    "jumps over the whole axis": [0.98, 0.15] * 10,
}

# From each move of the mouse to the end of the frame that shows the new count of designs.
TIME_MOVES = """root => addEventListener("pointermove", ({ timeStamp }) => {
    const before = root.dataset.left;
    window.drawn = new Promise(resolve => {
        const done = () => resolve(performance.now() - timeStamp);
        const look = () => root.dataset.left === before ? requestAnimationFrame(look) : setTimeout(done);
        requestAnimationFrame(look);
    });
}, { capture: true })"""


def table(variables: int) -> bytes:
    """Nondominated points on a sphere."""
    rng = np.random.default_rng(1)
    F = np.abs(rng.normal(size=(DESIGNS, OBJECTIVES)))
    rows = np.c_[F / np.linalg.norm(F, axis=1, keepdims=True), rng.random((DESIGNS, variables))]
    names = [f"f{j + 1}" for j in range(OBJECTIVES)] + [f"x{k + 1}" for k in range(variables)]
    return csv_text([names, *rows.tolist()]).encode()


def brush(page: Page, places: list[float]) -> tuple[list[float], float]:
    """The milliseconds of each move, and the mean processor time that the page's thread took for one."""
    box = page.locator(".axis .line").first.bounding_box()
    assert box is not None
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return next(1000 * each["value"] for each in metrics if each["name"] == "TaskDuration")

    page.mouse.move(box["x"], box["y"] + 0.02 * box["height"])
    page.mouse.down()
    milliseconds, before = [], busy()
    for place in places:
        page.mouse.move(box["x"], box["y"] + place * box["height"])
        milliseconds.append(measure(page, "the views to follow a drag", "() => window.drawn"))
    processor = (busy() - before) / len(places)
    page.mouse.up()
    page.get_by_role("button", name="Clear the limits").click()
    return milliseconds, processor


def main() -> None:
    print(f"| Axes | Brush | Median | Slowest | Processor time | Target: {TARGET_MS} ms |")
    print("|---|---|--:|--:|--:|---|")
    with sync_playwright() as playwright, driver.serving(stdout=subprocess.DEVNULL) as address:
        browser = driver.launch(playwright)
        for variables in (0, 10):
            page = driver.Dashboard(browser, address).page
            page.goto(f"{address}/designs?source=table")
            upload = page.locator("input[type=file]")
            upload.set_input_files({"name": "sphere.csv", "mimeType": "text/csv", "buffer": table(variables)})
            views = page.get_by_test_id("designs")
            views.evaluate(TIME_MOVES)
            for name, places in DRAGS.items():
                expect(views).to_have_attribute("data-left", str(DESIGNS))
                expect(views).to_have_attribute("data-state", "resting")
                times, processor = brush(page, places)
                figures = " | ".join(
                    f"{ms:.0f} ms" for ms in (statistics.median(times), max(times), processor)
                )
                verdict = "met" if max(times) <= TARGET_MS else "missed"
                print(f"| {OBJECTIVES + variables} | {name} | {figures} | {verdict} |", flush=True)
            page.close()


if __name__ == "__main__":
    main()
