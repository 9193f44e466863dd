import pytest
from playwright.sync_api import sync_playwright

from tests.browser import driver


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = driver.launch(playwright, "--process-per-site", "--js-flags=--no-flush-bytecode")
        except FileNotFoundError as reason:
            pytest.skip(str(reason))
        # An empty tab stays open, so that later tabs share its process and the scripts that it has compiled.
        empty = launched.new_context().new_page()
        empty.route("**", lambda route: route.fulfill(content_type="text/html", body=""))
        empty.goto("http://127.0.0.1/")
        yield launched


@pytest.fixture(scope="session")
def address():
    with driver.serving(("-m", "tests.browser.faulty_problems", "--no-browser", "--port")) as address:
        yield address


@pytest.fixture
def dashboard(browser, address):
    """A tab in which any console error, Python exception or request off the host fails the test."""
    tab = driver.Dashboard(browser, address)
    yield tab
    exceptions = tab.page.get_by_test_id("stException").all_inner_texts()
    # Streamlit remembers a closed sidebar, which must not reach the next test.
    stored = {"origin": address, "storageTypes": "local_storage"}
    tab.page.context.new_cdp_session(tab.page).send("Storage.clearDataForOrigin", stored)
    tab.page.close()
    assert not exceptions
    assert not tab.errors
