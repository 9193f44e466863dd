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
        yield launched


@pytest.fixture(scope="session")
def address():
    with driver.serving(("-m", "tests.browser.faulty_problems", "--no-browser", "--port")) as address:
        yield address


@pytest.fixture(scope="session")
def shared_process(browser, address):
    """One tab stays open, so that later tabs share its process and the scripts that it has compiled."""
    driver.Dashboard(browser, address).page.goto(f"{address}/_stcore/health")


@pytest.fixture
def dashboard(browser, address, shared_process):
    """A tab in which any console error, Python exception or request off the host fails the test."""
    tab = driver.Dashboard(browser, address)
    yield tab
    exceptions = tab.page.get_by_test_id("stException").all_inner_texts()
    tab.page.close()
    assert not exceptions
    assert not tab.errors
