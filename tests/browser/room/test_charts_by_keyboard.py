"""What the mouse does in a chart, done with keys."""

import numpy as np
import pytest
from playwright.sync_api import expect


def test_a_pool_is_edited_and_its_chart_zoomed(dashboard):
    page = dashboard.open("/selection?own=0,1;0.2,0.6;0.5,0.3;1,0&keep=2").page

    def pool_after(*keys):
        with dashboard.changing("data-serial"):
            for key in keys:
                page.keyboard.press(key)
        return np.array(sorted(dashboard.points("Kept|Not kept")))

    with dashboard.changing("data-serial"):
        page.get_by_label("Edit in the chart").press("Space")
    dashboard.player.locator(".panel").first.focus()
    low, high = dashboard.layout("yaxis.range")
    page.keyboard.press("i")
    page.keyboard.press("Shift+ArrowUp")
    page.wait_for_function(
        "low => document.querySelectorAll('.panel .plot')[1].layout.yaxis.range[0] > low", arg=low + 0.25
    )
    assert np.ptp(dashboard.layout("yaxis.range", plot=1)) == pytest.approx((high - low) / 1.5)
    page.keyboard.press("r")
    page.wait_for_function(
        "low => document.querySelector('.panel .plot').layout.yaxis.range[0] == low", arg=low
    )

    page.get_by_role("application").first.focus()
    assert np.allclose(pool_after("n", "n", "Delete"), [[0, 1], [0.5, 0.3], [1, 0]])
    assert np.allclose(pool_after("Enter")[1], [0.2, 0.6], atol=0.02)  # where the cursor still is
    pool = pool_after("n", "Enter", "ArrowUp", "ArrowUp", "Enter")
    assert len(pool) == 4
    assert pool[2][0] == pytest.approx(0.5, abs=0.01)
    assert 0.32 < pool[2][1] < 0.45


def test_a_cell_of_a_sweep_opens_its_run_whose_camera_turns(dashboard):
    page = dashboard.page
    sweep = "problem=dtlz2&algorithm=nsga2&x=pop_size&x_values=8,12&seeds=1&evaluations=100"
    page.goto(f"{dashboard.address}/experiments?view=sweep&{sweep}")
    chart = page.get_by_test_id("chart").first
    expect(chart).to_have_attribute("tabindex", "0")
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)
    chart.press("n")
    expect(chart.get_by_role("status")).to_contain_text("Point 2 of 2")
    expect(chart.locator(".hovertext")).to_be_visible()
    page.keyboard.press("Enter")
    assert dashboard.rest().query["pop_size"] == "12"

    page.keyboard.press("Shift+ArrowRight")
    page.wait_for_url("**camera=*")
