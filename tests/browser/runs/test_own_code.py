"""A user's own code and points on Explore, and the presentation mode."""

import re

import numpy as np
from playwright.sync_api import expect

import moo


def test_an_exception_is_shown_with_its_cause_and_the_run_so_far_still_plays(dashboard):
    dashboard.open("/?problem=raising&pop_size=10&generation=100")
    alert = dashboard.player.get_by_role("alert")
    expect(alert).to_contain_text(f"Generation {dashboard.generation + 1} could not be made.")
    expect(alert).to_contain_text("ZeroDivisionError: the **solver** diverged (faulty_problems.py, line")
    last = dashboard.generation
    dashboard.press("Step back")
    dashboard.shows(last - 1)


def test_a_slow_function_shows_progress_stops_and_goes_on(dashboard):
    page = dashboard.page
    page.goto(f"{dashboard.address}/?problem=slow&pop_size=10&generation=200")
    expect(page.get_by_text("Evaluating:")).to_be_visible()
    expect(dashboard.player).to_have_attribute("data-generation", re.compile("^[1-9]"))
    dashboard.press("Stop")
    dashboard.rest()
    stopped = dashboard.generation
    assert 1 <= stopped < 200
    page.get_by_role("link", name="Designs", exact=True).click()
    expect(page.get_by_text("The front so far of")).to_be_visible()
    link = page.get_by_test_id("design-card").get_by_role("link", name="Link")
    expect(link).to_have_attribute("href", re.compile(f"generations={stopped}&"))
    dashboard.press("Go on")
    expect(page.get_by_text("Evaluating:")).to_be_visible()
    dashboard.press("Stop")
    expect(page.get_by_text("The front so far of")).to_be_visible()
    page.get_by_role("link", name="Explore", exact=True).click()
    dashboard.rest().press("Go on")
    expect(dashboard.player).to_have_attribute("data-state", "computing")
    assert dashboard.generation >= stopped


def test_pasted_points_lie_behind_the_run_with_their_labels_and_scores(dashboard):
    dashboard.open("/?generations=3&pop_size=8")
    dashboard.press("Your points")
    box = dashboard.page.get_by_role("textbox", name="Or paste one")
    box.fill("design;a;b\n<b>one</b>;0,25;0,5\ntwo;-0,5;1,5")
    box.blur()
    legend = dashboard.player.get_by_role("button", name="Your points")
    expect(legend).to_be_visible()
    F = np.array([[0.25, 0.5], [-0.5, 1.5]])
    assert dashboard.rest().points("Your points") == F.tolist()
    assert dashboard.layout("xaxis.range")[0] < -0.5
    assert dashboard.layout("height") == dashboard.plot().evaluate("plot => plot.parentElement.clientHeight")
    igd = moo.indicators.igd(F, moo.get_problem("zdt1").pareto_front(1000))
    expect(dashboard.page.get_by_text(f"IGD: {igd:.4g}")).to_be_in_viewport()
    dashboard.page.keyboard.press("Escape")
    dashboard.plot().locator(".point").first.hover(force=True)
    expect(dashboard.plot().locator(".hovertext")).to_contain_text("<b>one</b>")
    dashboard.page.get_by_test_id("stPopoverButton").filter(has_text="Your points").click()
    dashboard.press("Remove")
    expect(legend).to_have_count(0)


def test_presenting_hides_the_sidebar_enlarges_markers_and_stays_in_the_url(dashboard):
    def marker_size():
        return dashboard.plot().evaluate("plot => plot.data.at(-1).marker.size")

    usual = dashboard.open("/?generations=3&pop_size=8") and marker_size()
    dashboard.press("Present")
    expect(dashboard.sidebar).to_be_hidden()
    dashboard.page.wait_for_url("**present=true*")
    dashboard.page.reload()
    dashboard.rest()
    expect(dashboard.sidebar).to_be_hidden()
    assert marker_size() > 1.3 * usual
    dashboard.press("End presentation")
    expect(dashboard.sidebar).to_be_visible()
    dashboard.page.wait_for_url(lambda url: "present" not in url)
