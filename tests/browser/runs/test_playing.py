import io
import re

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import moo


def same_points(drawn, F):
    drawn, F = np.array(drawn), np.asarray(F, np.float32)
    return drawn.shape == F.shape and np.array_equal(drawn[np.lexsort(drawn.T)], F[np.lexsort(F.T)])


def population(dashboard, plot=0):
    return dashboard.points("Nondominated|Dominated", plot)


@pytest.mark.parametrize(("page", "problem"), [("/", "zdt1"), ("/compare", "dtlz2")])
def test_play_step_scrub_and_slider_show_the_engines_own_points(dashboard, page, problem):
    dashboard.open(f"{page}?problem={problem}&generations=60")
    run = moo.Run(problem, "nsls").until(generation=60)
    assert same_points(population(dashboard), run[0].F)

    dashboard.press("Play")
    expect(dashboard.player).not_to_have_attribute("data-generation", re.compile("^[01]$"))
    dashboard.press("Pause")
    paused = dashboard.rest().generation
    assert 1 < paused < 60
    assert same_points(population(dashboard), run[paused].F)

    dashboard.press("Step forward")
    dashboard.shows(paused + 1)
    dashboard.press("Step back")
    dashboard.shows(paused)
    dashboard.scrub(12)
    dashboard.shows(12)
    expect(dashboard.player).to_contain_text(f"Generation 12 of 60 · {run[12].evaluations:,} evaluations")
    expect(dashboard.player.locator("[data-score=igd]").first).to_have_text(
        f"{run.indicators('igd').igd[12]:#.4g}"
    )

    dashboard.nudge("Mean step")
    dashboard.shows(12)
    changed = moo.Run(problem, moo.get_algorithm("nsls", mu=0.49)).until(generation=12)
    assert same_points(population(dashboard), changed[12].F)
    baselines = dashboard.player.locator("[data-indicator=igd] .plot").evaluate(
        "plot => plot.data.filter(trace => trace.meta.baseline).map(trace => trace.y)"
    )
    assert np.allclose(baselines, [run.indicators("igd").igd])
    if page == "/compare":
        assert same_points(population(dashboard, 1), moo.Run(problem, "nsls-c").until(generation=12)[12].F)


def test_the_keyboard_drives_the_player_and_a_finished_run_extends(dashboard):
    keyboard = dashboard.open("/?generations=30").page.keyboard
    for key, generation in [("ArrowRight", 1), ("ArrowRight", 2), ("ArrowLeft", 1), ("End", 30), ("Home", 0)]:
        keyboard.press(key)
        dashboard.shows(generation)
    for key in "+++ ":
        keyboard.press(key)
    expect(dashboard.player.get_by_label("Speed")).to_have_value("8")
    dashboard.shows(30)
    with dashboard.changing():
        dashboard.press("Extend")
    expect(dashboard.player).to_contain_text("Generation 30 of 60")
    expect(dashboard.sidebar.get_by_role("spinbutton", name="Generations")).to_have_value("60")
    dashboard.press("Restart")
    dashboard.shows(0)

    with dashboard.changing():
        dashboard.press("New seed")
    seed = dashboard.query["seed"]
    keyboard.press(" ")  # plays, and does not press the button again
    dashboard.shows(60)
    assert dashboard.rest().query["seed"] == seed


def test_axes_follow_a_far_population_or_fit_the_front_and_count_the_rest(dashboard):
    dashboard.open("/?problem=zdt4&generations=20")
    assert dashboard.layout("yaxis.range")[1] > moo.Run("zdt4", "nsls")[0].F[:, 1].max() > 100
    dashboard.press("Options")
    dashboard.player.get_by_label("Axes").select_option("Fit the true front")
    expect(dashboard.player).to_contain_text("100 points lie outside")
    assert dashboard.layout("yaxis.range")[1] < 1.2


@pytest.mark.parametrize(("problem", "view"), [("zdt1", "xaxis.range"), ("dtlz2", "scene.camera.eye")])
def test_zoom_and_camera_are_linked_and_survive_all_but_a_new_problem(dashboard, problem, view):
    dashboard.open(f"/compare?problem={problem}&generations=20&generation=8")
    before = dashboard.layout(view)
    dashboard.drag((0.4, 0.4), (0.6, 0.6))
    dashboard.page.wait_for_function("!document.querySelector('.player').player.grid.charts[0].dragged")
    dashboard.page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    chosen = dashboard.layout(view, 1)
    assert chosen != pytest.approx(before)

    dashboard.press("Step forward")
    dashboard.shows(9)
    dashboard.press("Play")
    dashboard.shows(20)
    dashboard.nudge("Mean step")
    assert dashboard.layout(view, 0) == pytest.approx(chosen)
    assert dashboard.layout(view, 1) == pytest.approx(chosen)
    dashboard.page.get_by_text("Overlaid").click()
    expect(dashboard.player.locator(".panel")).to_have_count(1)
    assert dashboard.rest().layout(view) == pytest.approx(chosen)

    with dashboard.changing():
        dashboard.choose("Problem", "DTLZ4" if problem == "dtlz2" else "ZDT2")
    after = dashboard.layout(view)
    if problem == "dtlz2":  # the usual camera stands further back in a narrow panel
        before, after = ([eye["x"] / eye["z"], eye["y"] / eye["z"]] for eye in (before, after))
    assert after == pytest.approx(before, abs=0.05)


def blue_pixels(dashboard):
    picture = np.asarray(Image.open(io.BytesIO(dashboard.plot().screenshot())).convert("RGB"), int)
    return picture[..., 2] - picture[..., 0] > 60


@pytest.mark.parametrize("problem", ["zdt1", "dtlz2"])
def test_moving_points_line_up_with_plotlys_own(dashboard, problem):
    dashboard.open(f"/?problem={problem}&pop_size=20&generations=40&generation=40&axes=front")
    if problem == "dtlz2":
        dashboard.drag((0.5, 0.5), (0.55, 0.52))
        dashboard.page.mouse.move(0, 0)
    at_rest = blue_pixels(dashboard)
    # A scrubber that is held keeps the points on the canvas.
    dashboard.player.get_by_role("slider").evaluate(
        "input => setInterval(() => input.dispatchEvent(new Event('input')), 20)"
    )
    expect(dashboard.player).to_have_attribute("data-state", "moving")
    moving = blue_pixels(dashboard)
    assert not population(dashboard)
    assert (at_rest & moving).sum() > 0.7 * (at_rest | moving).sum() > 300


def test_without_plotlys_private_fields_the_points_still_move(dashboard):
    missing = "export const projector = () => null, plotArea = projector, liveCamera = projector;"
    dashboard.page.route(
        "**/internals.js", lambda route: route.fulfill(body=missing, content_type="text/javascript")
    )
    dashboard.open("/?generations=40").press("Play")
    expect(dashboard.player).not_to_have_attribute("data-generation", "0")
    assert len(population(dashboard)) == 100
    assert dashboard.player.locator(".curve .plot").first.evaluate("plot => plot.layout.shapes[0].x0") > 0


def test_unequal_lanes_share_a_budget_in_evaluations_until_told_otherwise(dashboard):
    dashboard.open("/compare?b.algorithm=nsga2&pop_size=10&generations=100")
    expect(dashboard.page.get_by_text("share one budget and are aligned by evaluations")).to_be_visible()
    dashboard.scrub(6010)
    expect(dashboard.player.get_by_role("status")).to_have_text("6,010 of 12,010 evaluations")
    remarks = dashboard.player.locator(".remark")
    expect(remarks).to_have_text(["generation 10", "generation 600"])
    expect(dashboard.player).to_contain_text("thinned for display")
    dashboard.unfold("More settings")
    with dashboard.changing():
        dashboard.sidebar.get_by_role("radio", name="Generations").click()
    expect(dashboard.player.get_by_role("status")).to_have_text("Generation 10 of 100")
    expect(remarks).to_have_text(["6,010 evaluations", "110 evaluations"])


def test_compare_opens_on_farthest_beside_crowding_and_marks_crowdings_gaps(dashboard):
    dashboard.open("/compare?generation=100")
    titles = dashboard.player.locator(".panel .title")
    expect(titles).to_contain_text(["NSLS · Farthest-candidate", "NSLS · Crowding distance"])
    assert len(dashboard.points("Largest gaps", 1)) > 3 * len(dashboard.points("Largest gaps", 0)) > 0
    a, b = (moo.Run("zdt1", name).until(generation=100).front().F for name in ("nsls", "nsls-c"))
    shares = [f"{moo.indicators.coverage(*pair):.0%}" for pair in ((a, b), (b, a))]
    expect(dashboard.player.get_by_label("Coverage").locator("td")).to_have_text(["", *shares, ""])
    box = dashboard.player.locator(".stage").bounding_box()  # the fronts, their gaps and the curves
    assert box["y"] + box["height"] <= 768

    with dashboard.changing():
        dashboard.sidebar.get_by_role("radio", name="4").click()
    expect(titles).to_have_count(4)
