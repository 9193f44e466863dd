"""Measurements that run inside a page."""

from typing import Any

from playwright.sync_api import Page

from tests.browser.driver import TIMEOUT_MS

# The seconds from `start` to the end of the first frame that is painted while `arrived()` holds.
# A new ResizeObserver is called just before the painting, after the page's own animation callbacks.
SECONDS_TO_SCREEN = """((start, arrived) => new Promise(resolve => {
    const done = () => resolve((performance.now() - start) / 1000);
    const look = () => new ResizeObserver((_, observer) => {
        observer.disconnect();
        requestAnimationFrame(arrived() ? done : look);
    }).observe(document.querySelector(".stApp"));
    requestAnimationFrame(look);
}))"""


def measure(page: Page, awaited: str, script: str, argument: object = None) -> Any:
    """What a script's promise gives. Playwright would wait for it for ever, so this raises in the end."""
    limited = f"""([argument, milliseconds, message]) => Promise.race([
        ({script})(argument),
        new Promise((_, reject) => setTimeout(reject, milliseconds, new Error(message))),
    ])"""
    message = f"Waited {TIMEOUT_MS // 1000} s for {awaited} at {page.url}"
    return page.evaluate(limited, [argument, TIMEOUT_MS, message])
