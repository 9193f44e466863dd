"""The first screen: what plays by itself, and what gets the room."""

import pytest
from playwright.sync_api import expect

from tests.browser.serving.test_links import wait_for_query


def test_a_page_with_no_link_plays_once_and_says_what_it_shows(dashboard):
    dashboard.page.emulate_media(reduced_motion="no-preference")
    dashboard.page.goto(dashboard.address)
    expect(dashboard.page.get_by_text("Each dot is a solution, and lower left is better")).to_be_visible()
    expect(dashboard.player.get_by_role("button", name="Pause")).to_be_visible()
    dashboard.player.get_by_label("Speed").select_option("8")
    wait_for_query(dashboard, generation="250")
    dashboard.rest().press("Restart")
    dashboard.page.wait_for_function("!location.search.includes('generation')")
    dashboard.page.reload()  # the address is now a link, which opens at its place
    dashboard.rest().shows(0)


@pytest.mark.parametrize("page", ["/", "/compare"])
def test_with_reduced_motion_it_waits_and_the_front_gets_most_of_the_height(dashboard, page):
    dashboard.open(page).shows(0)
    assert dashboard.plot().locator(".nsewdrag").bounding_box()["height"] >= 0.55 * 768
    curve = dashboard.player.locator("[data-indicator=igd] .nsewdrag")
    expect(dashboard.player.locator(".curve").last).to_be_in_viewport(ratio=1)
    expect(dashboard.player).to_be_in_viewport(ratio=1)
    for folded in (dashboard.player.get_by_label("Curves by"), dashboard.sidebar.get_by_text("Budget in")):
        expect(folded).to_be_attached()
        expect(folded).to_be_hidden()
    small = curve.bounding_box()
    for grown in (True, False):
        dashboard.press("Enlarge IGD")
        dashboard.page.wait_for_function(
            "([curve, least, grown]) => curve.getBoundingClientRect().height > least === grown",
            arg=[curve.element_handle(), 3 * small["height"], grown],
        )

    # A tenth of the run takes over a third of the curve, and of the scrubber.
    dashboard.scrub(25)
    dashboard.rest().shows(25)
    assert dashboard.player.locator(".cursor").first.bounding_box()["x"] > small["x"] + small["width"] / 3
    scrubber = dashboard.player.get_by_role("slider")
    scrubber.click(position={"x": scrubber.bounding_box()["width"] / 3, "y": 10})
    expect(dashboard.player).not_to_have_attribute("data-generation", "25")
    assert 10 < dashboard.rest().generation < 25


def test_a_copied_link_holds_the_moment_and_the_camera(dashboard):
    page = dashboard.open("/?problem=dtlz2&pop_size=12&generations=5").page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.drag((0.4, 0.4), (0.6, 0.5))
    page.wait_for_url("**camera=**")
    dashboard.press("Step forward")
    dashboard.rest().shows(1)
    eye = dashboard.layout("scene.camera.eye")
    dashboard.press("Copy link")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    page.goto(page.evaluate("navigator.clipboard.readText()"))
    dashboard.rest().shows(1)
    assert dashboard.layout("scene.camera.eye") == pytest.approx(eye, abs=1e-3)


def test_a_picture_in_the_gallery_chooses_its_problem(dashboard):
    dashboard.open("/?pop_size=12&generations=1").press("Gallery")
    dashboard.page.get_by_role("dialog").get_by_text("In pieces").click()
    with dashboard.changing():
        dashboard.page.get_by_role("img", name="The front of ZDT3").click(force=True)
    assert dashboard.query["problem"] == "zdt3"
