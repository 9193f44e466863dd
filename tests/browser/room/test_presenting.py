"""The clicker, Escape, the list of keys and the QR code."""

from io import BytesIO

import zxingcpp
from PIL import Image
from playwright.sync_api import expect


def scanned(page):
    """What a decoder reads from the screen at a quarter of its size, as from the back of a room."""
    expect(page.get_by_role("img", name="QR code")).to_have_attribute("data-link", without_mode(page))
    (code,) = zxingcpp.read_barcodes(Image.open(BytesIO(page.screenshot())).reduce(4), try_invert=False)
    return code.text


def without_mode(page):
    return page.evaluate("location.href").replace("&present=true", "")


def test_a_clicker_steps_through_a_run_and_the_code_follows_the_link(dashboard):
    page = dashboard.open("/?algorithm=nsga2&pop_size=8&generations=60").page
    press = page.keyboard.press
    dashboard.slider("Population").focus()
    for key, generations in (("PageDown", (1, 2, 5, 10, 20, 60, 60)), ("PageUp", (20, 10))):
        for generation in generations:
            press(key)
            dashboard.shows(generation)
    expect(dashboard.slider("Population")).to_have_value("8")
    dashboard.sidebar.get_by_role("spinbutton", name="Population").focus()
    for key in ("PageDown", "?"):  # while typing, these are not ours
        press(key)
    assert dashboard.rest().generation == 10
    assert page.get_by_role("dialog").count() == 0

    dashboard.press("Present")
    page.wait_for_url("**present=true*")
    page.emulate_media(color_scheme="dark")
    dashboard.press("QR code")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("moo --host")
    for generation in (20, 60):
        press("PageDown")
        page.wait_for_url(f"**generation={generation}*")
        assert scanned(page) == without_mode(page)

    press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    press("?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Page Down")
    press("Escape")
    page.get_by_role("button", name="Files").click()
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text("Animation")
    press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_be_hidden()
    press("n")
    expect(page.get_by_test_id("design-card")).to_be_visible()
    press("Escape")
    expect(page.get_by_test_id("design-card")).to_be_hidden()
    dashboard.rest()
    expect(dashboard.sidebar).to_be_hidden()
    press("Escape")
    expect(dashboard.sidebar).to_be_visible()
    page.wait_for_url(lambda url: "present" not in url)


def test_a_clicker_goes_through_a_lesson_to_the_next_and_back_without_skipping_one(dashboard):
    page = dashboard.open("/lessons?present=true").page
    page.set_viewport_size({"width": 1920, "height": 1080})
    press, answer = page.keyboard.press, page.get_by_text("A second rule must then choose")
    expect(page.get_by_text("The line is the Pareto front")).to_be_in_viewport()
    page.get_by_role("combobox", name="Lesson").focus()
    for stage in ("Offspring", "Fronts", "The cut", "Survivors"):
        press("PageDown")
        expect(dashboard.player.locator(".readout")).to_contain_text(stage)
    expect(answer).to_be_hidden()
    press("PageDown")
    expect(answer).to_be_in_viewport(ratio=1)
    for _ in range(3):  # an impatient lecturer
        press("PageDown")
    expect(page.get_by_role("heading", level=2)).to_contain_text("Two ways to thin a front")
    expect(dashboard.player).to_contain_text("keeping 8 of 16")
    dashboard.rest().player.get_by_role("slider").press("Home")
    expect(dashboard.player).to_contain_text("The pool")
    assert dashboard.rest().query == {"lesson": "crowding", "present": "true"}
    press("PageUp")
    expect(dashboard.player).to_contain_text("Parents")
