"""Records the README's animation from the dashboard: `python -m scripts.record_animation`."""

from io import BytesIO

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser import driver

LINK = "/compare?problem=dtlz2&generations=60"
GENERATIONS = (*range(13), *range(14, 31, 2), *range(35, 61, 5))
SIZE = (1024, 576)


def main() -> None:
    pictures = []
    with sync_playwright() as playwright, driver.serving() as address:
        tab = driver.Dashboard(driver.launch(playwright, driver.SMOOTH_TEXT), address).open(LINK)
        for generation in GENERATIONS:
            tab.scrub(generation)
            tab.shows(generation)
            tab.player.get_by_role("slider").blur()
            tab.rest().page.wait_for_timeout(600)  # the coverage follows the picture
            shot = Image.open(BytesIO(tab.page.screenshot())).convert("RGB")
            pictures.append(shot.resize(SIZE, Image.Resampling.LANCZOS))
    # With one palette, a frame stores only what has changed.
    palette = pictures[-1].quantize(255, Image.Quantize.MEDIANCUT)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    durations = [800, *[220] * (len(rest) - 1), 3000]
    first.save(
        driver.ROOT / "docs/images/compare.gif", save_all=True, append_images=rest, duration=durations, loop=0
    )


if __name__ == "__main__":
    main()
