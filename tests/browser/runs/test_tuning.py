"""Sliders, the baseline and the response curve, with a mouse and a keyboard."""

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import moo

SMALL = "pop_size=10&generations=6"


def front(generation, **values):
    algorithm = moo.get_algorithm("nsls", **{"pop_size": 10, **values})
    return moo.Run("zdt1", algorithm).until(generation).front().F


def type_value(dashboard, label, text):
    box = dashboard.sidebar.get_by_role("spinbutton", name=label).locator("visible=true")
    box.fill(text)
    box.press("Enter")


def assert_drawn(dashboard, name, F):
    np.testing.assert_allclose(np.unique(dashboard.points(name), axis=0), np.unique(F, axis=0), rtol=1e-6)


def test_a_change_at_generation_0_shows_both_final_fronts_and_can_be_pinned_undone_and_reset(dashboard):
    dashboard.open(f"/?{SMALL}")
    baseline = dashboard.page.get_by_test_id("baseline")
    type_value(dashboard, "Mean step", "0.137")
    expect(baseline).to_contain_text("μ 0.5 → 0.137: IGD")
    expect(baseline.locator("[data-finding]")).to_have_text("worse")
    dashboard.rest()
    assert_drawn(dashboard, "Baseline", front(6))
    assert_drawn(dashboard, "Final front", front(6, mu=0.137))

    dashboard.press("Pin")
    dashboard.nudge("Step spread")
    expect(baseline).to_contain_text("μ 0.5 → 0.137, σ 0.1 → 0.09")
    with dashboard.changing():
        dashboard.press("Undo")
    expect(dashboard.slider("Step spread")).to_have_value("0.1")
    dashboard.page.reload()  # as whoever is sent the link
    expect(baseline).to_contain_text("μ 0.5 → 0.137: IGD")
    dashboard.rest().press("Is it luck?")
    dialog = dashboard.page.get_by_role("dialog")
    expect(dialog).to_contain_text("It is not luck: over 20 seeds, Before (")
    with dashboard.page.expect_download() as saved:
        dialog.get_by_role("button", name="Download as a picture").first.click()
    picture = np.asarray(Image.open(saved.value.path()))
    assert (picture[:, 0] == picture[0, 0]).all(), "A label is cut off at the left edge."
    dashboard.page.keyboard.press("Escape")
    with dashboard.changing():
        dashboard.press("Reset")
    expect(dashboard.slider("Population")).to_have_value("100")

    type_value(dashboard, "Population", "2")
    expect(dashboard.sidebar).to_contain_text("Population N must be a whole number from 4 to 1,000.")
    assert "pop_size" not in dashboard.query


def test_the_front_follows_a_drag_without_the_server_and_the_release_commits(dashboard):
    page = dashboard.page
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    dashboard.open(f"/?{SMALL}&generation=3&tune=mu")
    expect(page.get_by_test_id("response")).to_have_attribute("data-state", "done")
    expect(page.get_by_test_id("response")).to_have_attribute("data-values", "15")
    chart = page.get_by_test_id("response").bounding_box()
    dashboard.slider("Mean step").hover()
    page.mouse.down()
    sent.clear()
    for mu in (0.21, 0.79):
        page.mouse.move(chart["x"] + mu * chart["width"] + 1, chart["y"])
        expect(dashboard.player.locator(".remark")).to_contain_text(f"μ = {mu}, generation 3")
    assert not sent
    with dashboard.changing():
        page.mouse.up()
    assert (dashboard.query["mu"], dashboard.query["tune"]) == ("0.79", "mu")
    assert_drawn(dashboard, "Nondominated", front(3, mu=0.79))
    assert_drawn(dashboard, "Baseline", front(3))


def test_a_slow_function_gets_its_curve_only_when_asked_and_a_slider_interrupts_it(dashboard):
    page = dashboard.page
    page.goto(f"{dashboard.address}/?problem=slow&pop_size=10&tune=mu")
    expect(dashboard.sidebar).to_contain_text("which call your function about")
    expect(dashboard.sidebar.get_by_role("button", name="Compute the curve")).to_be_visible()
    type_value(dashboard, "Mean step", "0.3")
    expect(page.get_by_test_id("baseline")).to_contain_text("μ 0.5 → 0.3")
    expect(page.get_by_test_id("response")).to_have_attribute("data-values", "0")


def test_a_size_that_the_user_chose_stays_while_the_default_follows_the_objectives(dashboard):
    dashboard.open("/?problem=dtlz2&pop_size=8&generations=1")
    for label, typed, variables in [
        ("Objectives", "5", "14"),
        ("Variables", "20", "20"),
        ("Objectives", "4", "20"),
    ]:
        with dashboard.changing():
            type_value(dashboard, label, typed)
        expect(dashboard.slider("Variables")).to_have_value(variables)
