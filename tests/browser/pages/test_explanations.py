import numpy as np
from playwright.sync_api import expect

import moo
from moo.dashboard.slides.pools import POOLS


def sorted_rows(points):
    return sorted(np.array(points, float).round(5).tolist())


def stepping(dashboard, button):
    with dashboard.changing("data-step"):
        dashboard.press(button)


def click_at(dashboard, point, to=None, plot=0):
    """Presses where the chart shows `point`, and lets go there or at `to`."""
    (x0, y0), (x1, y1) = dashboard.plot(plot).evaluate(
        """(plot, points) => points.map(point => ["x", "y"].map((name, at) => {
            const axis = plot._fullLayout[name + "axis"];
            return plot.getBoundingClientRect()[name] + axis._offset + axis.l2p(point[at]);
        }))""",
        [list(point), list(point if to is None else to)],
    )
    with dashboard.changing("data-serial"):
        dashboard.page.mouse.move(x0, y0)
        dashboard.page.wait_for_timeout(200)  # Plotly takes a click only on a point that it shows as hovered
        dashboard.page.mouse.down()
        dashboard.page.mouse.move(x1, y1)
        dashboard.page.mouse.up()


def test_the_lab_shows_each_schemes_own_decisions_and_scores_the_end(dashboard):
    F = POOLS["clustered"].F
    farthest, crowding = (moo.select(F, 8, scheme) for scheme in ("farthest", "crowding"))
    dashboard.open("/selection")
    assert dashboard.points("Kept", 0) == F[farthest.kept].tolist()
    assert dashboard.points("Kept", 1) == F[crowding.kept].tolist()
    assert dashboard.plot().evaluate("plot => plot.data.find(t => t.name === 'Kept').text") == list(
        "12345678"
    )
    disputed = F[np.setdiff1d(crowding.kept, farthest.kept)]
    assert sorted_rows(dashboard.points("Kept here, but not by all", 1)) == sorted_rows(disputed)
    expect(dashboard.player.locator(".notes").first).to_contain_text(
        f"{moo.indicators.igd(F[farthest.kept], F):#.3g}"
    )
    expect(dashboard.player).to_contain_text("Crowding distance leaves a hole in the middle")
    assert [bool(dashboard.points("Hole", plot)) for plot in (0, 1)] == [False, True]

    stepping(dashboard, "Restart")
    for _ in range(3):
        stepping(dashboard, "Step forward")
    expect(dashboard.player.locator(".notes")).to_have_text(
        [each.decisions()[2].caption for each in (farthest, crowding)]
    )
    assert dashboard.points("This decision") == [F[farthest.kept[2]].tolist()]
    dashboard.player.get_by_label("Speed").select_option("8")
    dashboard.press("Play")
    expect(dashboard.player).to_contain_text("The result")

    with dashboard.changing("data-serial"):
        dashboard.slider("Stretch").press("End")
    stretched = F * [1000, 1]
    assert dashboard.points("Kept", 0) == stretched[moo.select(stretched, 8).kept].tolist()
    assert dashboard.points("Kept", 1) == stretched[crowding.kept].tolist()


def test_a_click_among_all_schemes_opens_two_of_them_pick_by_pick(dashboard):
    dashboard.page.goto(dashboard.address + "/selection?view=all")
    tiles = dashboard.page.get_by_test_id("tiles")
    expect(tiles.locator("img")).to_have_count(len(moo.SELECTIONS) + 1)
    first = tiles.get_by_role("button").first.locator(".title").inner_text().removeprefix("1. ")
    tiles.get_by_role("button", name="Crowding distance").click()
    expect(dashboard.rest().player.locator(".panel .title")).to_contain_text([first, "Crowding distance"])
    expect(dashboard.player).to_contain_text("Decision 1 of")
    dashboard.page.go_back()
    expect(tiles).to_contain_text("Best possible")


def test_points_are_added_moved_and_deleted_with_the_mouse_and_travel_in_the_url(dashboard):
    dashboard.open("/selection?own=0,1;0.2,0.6;0.5,0.3;1,0&keep=2")
    with dashboard.changing("data-serial"):
        dashboard.page.get_by_text("Edit in the chart").click()
    click_at(dashboard, (0.8, 0.1))
    click_at(dashboard, (0.2, 0.6), to=(0.3, 0.5), plot=1)
    click_at(dashboard, (0.5, 0.3))
    dashboard.page.reload()
    pool = sorted_rows(dashboard.rest().points("Kept|Not kept"))
    assert np.allclose(pool, [[0, 1], [0.3, 0.5], [0.8, 0.1], [1, 0]], atol=0.01)


def test_a_generation_opens_up_and_ends_in_the_population_on_show(dashboard):
    dashboard.open("/?pop_size=12&generations=9&generation=6")
    explanation = moo.Run("zdt1", moo.get_algorithm("nsls", pop_size=12)).until(generation=6).explain(6)
    dashboard.press("Look inside")
    expect(dashboard.player).to_contain_text("Generation 6 · 1 of 6: Parents")
    dashboard.rest()
    for stage in [explanation.stages[1], explanation.idea(), *explanation.stages[2:]]:
        stepping(dashboard, "Step forward")
        expect(dashboard.player.locator(".caption")).to_contain_text(stage.caption)

    F = explanation.candidates.F
    row = next(row for row in explanation.survivors if (F[row] == F).all(axis=1).sum() == 1)
    click_at(dashboard, F[row])
    expect(dashboard.player.locator(".caption")).to_contain_text(explanation.story(row).caption)
    traces = dashboard.plot().evaluate("plot => plot.data.length")
    with dashboard.changing("data-serial"):
        dashboard.page.get_by_text("Ancestry", exact=True).click()
    assert dashboard.plot().evaluate("plot => plot.data.length") > traces
    dashboard.page.get_by_text("Close-ups").click()
    expect(dashboard.player.locator(".caption")).to_contain_text(explanation.idea(row).caption)
    dashboard.choose("What would another scheme have kept?", "Crowding distance")
    expect(dashboard.player.locator(".caption")).to_contain_text(explanation.what_if("crowding").caption)

    dashboard.page.get_by_role("link", name="Open in the lab").click()
    pool = explanation.pool
    expect(dashboard.page.get_by_text(f"keeping {pool.keep} of {len(pool.F)}")).to_be_visible()
    dashboard.page.get_by_role("link", name="Explore", exact=True).click()
    dashboard.press("← Back to the run")
    expect(dashboard.page.locator(".slides")).to_have_count(0)
    dashboard.shows(6)


def test_a_branch_plays_beside_its_parent_with_the_fork_marked_and_its_url_reproduces_it(dashboard):
    dashboard.open("/?pop_size=20&generations=12&generation=5").press("Branch")
    expect(dashboard.player.locator(".panel")).to_have_count(2)
    dashboard.page.go_back()
    expect(dashboard.player.locator(".panel")).to_have_count(1)
    expect(dashboard.slider("Population")).to_have_value("20")
    dashboard.page.go_forward()
    expect(dashboard.player.locator(".panel")).to_have_count(2)
    expect(dashboard.rest().slider("Population N (fixed mid-run)")).to_be_disabled()
    dashboard.nudge("Mean step", "Home")
    assert dashboard.points("Nondominated", 0) == dashboard.points("Nondominated", 1)
    expect(dashboard.player.locator(".curve").first).to_contain_text("fork")

    dashboard.page.reload()
    dashboard.rest().scrub(12)
    dashboard.shows(12)
    parent = moo.Run("zdt1", moo.get_algorithm("nsls", pop_size=20)).until(generation=5)
    branch = parent.branch(5, mu=0).until(generation=12)
    assert np.allclose(
        sorted_rows(dashboard.rest().points("Nondominated|Dominated", 1)),
        sorted_rows(branch[12].F),
        atol=1e-4,
    )

    dashboard.press("Options")
    with dashboard.changing():
        dashboard.player.get_by_label("Draw").select_option("hv")
    x, y = np.array(dashboard.points("Dominated region")).T
    area = abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2
    assert np.isclose(area, moo.indicators.hv(parent.until(generation=12).front().F, [1.1, 1.1]), atol=1e-5)
