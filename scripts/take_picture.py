"""Takes the README's picture from the running dashboard: `python -m scripts.take_picture`."""

from playwright.sync_api import expect, sync_playwright

from tests.browser import driver

if __name__ == "__main__":
    with sync_playwright() as playwright, driver.serving() as address:
        tab = driver.Dashboard(driver.launch(playwright), address).open(
            "/compare?problem=dtlz2&generation=100"
        )
        expect(tab.player.get_by_label("Coverage")).to_contain_text("%")
        tab.page.wait_for_timeout(1000)
        tab.page.screenshot(path=driver.ROOT / "docs" / "compare.png")
