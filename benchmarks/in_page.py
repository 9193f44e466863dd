"""Measurements that run inside a page."""

from typing import Any

from playwright.sync_api import Page

from tests.browser.driver import TIMEOUT_MS


def measure(page: Page, awaited: str, script: str, argument: object = None) -> Any:
    """What a script's promise gives. Playwright would wait for it for ever, so this raises in the end."""
    limited = f"""([argument, milliseconds, message]) => Promise.race([
        ({script})(argument),
        new Promise((_, reject) => setTimeout(reject, milliseconds, new Error(message))),
    ])"""
    message = f"Waited {TIMEOUT_MS // 1000} s for {awaited} at {page.url}"
    return page.evaluate(limited, [argument, TIMEOUT_MS, message])
