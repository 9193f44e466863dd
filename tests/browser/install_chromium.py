"""Installs Playwright's Chromium if this machine has none. Without one, the browser tests skip."""

import subprocess
import sys

from playwright.sync_api import sync_playwright

from tests.browser.driver import find_chromium

if __name__ == "__main__":
    with sync_playwright() as playwright:
        found = find_chromium(playwright)
    if not found and subprocess.call([sys.executable, "-m", "playwright", "install", "chromium"]):
        print("No Chromium could be installed, so the browser tests will skip.")
