"""Takes the manual's screenshots from the dashboard: `python -m scripts.take_screenshots [NAME …]`."""

import sys
from io import BytesIO

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from moo.problems.formulas.examples import EXAMPLES
from moo.problems.formulas.problem import FormulaProblem
from tests.browser import driver

FOLDER = driver.ROOT / "docs/images"
CAN = FormulaProblem(EXAMPLES["Tin can"]).address
PLAYED = {
    "explore": f"/?problem={CAN}&algorithm=nsga2&generations=50&generation=50&view=both",
    "compare": f"/compare?problem={CAN}&a.algorithm=nsga2&b.algorithm=random&generations=50&generation=50",
}
DRAWN = {
    "designs": f"/designs?problem={CAN}&algorithm=nsga2&generations=50&limits=2:330:&design=46",
    "problem": f"/problem?problem={CAN}",
    "selection-lab": "/selection",
}


def main() -> None:
    with sync_playwright() as playwright, driver.serving() as address:
        tab = driver.Dashboard(driver.launch(playwright, driver.SMOOTH_TEXT), address)
        for name in sys.argv[1:] or (*PLAYED, *DRAWN, "atlas"):
            if name in PLAYED:
                tab.open(PLAYED[name])
            elif name == "atlas":
                tab.page.goto(f"{address}/selection?view=atlas")
                expect(tab.page.get_by_text("over all shapes")).to_be_visible(timeout=3 * driver.TIMEOUT_MS)
            else:
                tab.page.goto(address + DRAWN[name])
                expect(tab.page.locator(".scatterlayer .point, .gl-canvas").first).to_be_attached()
            save(tab, name)


def save(tab: driver.Dashboard, name: str) -> None:
    expect(tab.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    tab.page.wait_for_timeout(2000)  # for what fades in
    picture = Image.open(BytesIO(tab.page.screenshot())).convert("RGB")
    small = picture.quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    small.save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
