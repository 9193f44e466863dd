import re
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import moo
from tests.browser import driver


def test_every_formula_is_typeset(browser):
    script = Path(__file__).with_name("every_formula.py")
    with driver.serving(
        ("-m", "streamlit", "run", str(script), "--server.headless=true", "--server.port")
    ) as address:
        page = driver.Dashboard(browser, address).page
        page.goto(address)
        count = int(page.get_by_text(re.compile(r"^\d+ formulas$")).inner_text().split()[0])
        assert count > len(moo.PROBLEMS)
        expect(page.locator(".katex-display, .katex-error")).to_have_count(count)
        assert not page.locator(".katex-error").all_inner_texts()
        page.close()


def test_every_kind_of_problem_opens_over_its_front_with_its_formula(dashboard):
    """tests/dashboard/player/test_stream.py plays them all, without a browser."""
    kinds = {}
    for name in moo.PROBLEMS:
        problem = moo.get_problem(name)
        if front := problem.true_front():
            shapes = frozenset(piece.kind for piece in front.pieces())
            kinds.setdefault((problem.n_obj, shapes, problem.front_status), name)
    dashboard.open("/?problem=zdt2&generations=2")
    for name in kinds.values():
        problem = moo.PROBLEMS[name]
        algorithm = "cgo" if name == "rastrigin" else "random"
        dashboard.follow(
            f"/?problem={name}&algorithm={algorithm}&pop_size=8&generations=1&indicators="
            + ("best" if name == "rastrigin" else "igd")
        )
        expect(dashboard.page.get_by_role("tabpanel").locator("visible=true")).to_contain_text(
            problem.about.source
        )
        assert dashboard.plot().evaluate("plot => plot.data.some(trace => trace.legendgroup === 'truth')"), (
            name
        )
        expect(dashboard.page.locator(".katex")).to_have_count(1)
        assert not dashboard.page.get_by_role("alert").count(), name


def test_a_clicked_solution_is_marked_in_both_spaces_with_its_values(dashboard):
    dashboard.open("/?problem=lz2&view=both&variables=1,5&pop_size=10&generations=9&generation=3")
    marker = dashboard.plot().locator(".trace").last.locator(".point").first
    marker.hover(force=True)
    expect(dashboard.plot().locator(".hovertext")).to_contain_text(
        re.compile(r"f₁ = [\d.]+f₂ = [\d.]+Nondominated")
    )
    marker.click(force=True)
    card = dashboard.player.get_by_test_id("design-card")
    expect(card.locator("dd")).to_have_count(32)

    generation = moo.Run("lz2", moo.get_algorithm("nsls", pop_size=10)).until(generation=3)[3]
    (row, *_) = np.flatnonzero(np.isclose(generation.F, dashboard.points("Picked", 0)).all(axis=1))
    assert np.allclose(dashboard.points("Picked", 1), [generation.X[row, [0, 4]]])
    values = list(map(float, (text.split()[-1] for text in card.locator("dd").all_inner_texts())))
    assert np.allclose(values, [*generation.F[row], *generation.X[row]], rtol=1e-4)
    dashboard.press("Step forward")
    expect(card).to_be_hidden()
    dashboard.rest().page.keyboard.press("n")
    expect(card.locator("dd")).to_have_count(32)


def test_ten_objectives_and_a_thousand_solutions_play_and_project(dashboard):
    dashboard.open("/?problem=dtlz2&n_obj=10&pop_size=1000&generations=4")
    expect(dashboard.player).to_contain_text("Hypervolume (estimate)")
    dashboard.press("Play")
    dashboard.shows(4)
    dashboard.rest()
    assert len(dashboard.points("Nondominated") + dashboard.points("Dominated")) == 1000 * (10 + 1)
    dashboard.press("Axes")
    dashboard.page.get_by_role("radio", name="Projection").click()
    expect(dashboard.player.locator(".panel")).to_have_attribute("data-kind", "3d")
    dashboard.choose("Third", "None")
    expect(dashboard.player.locator(".panel")).to_have_attribute("data-kind", "2d")


def test_infeasible_points_and_the_archive_are_drawn_apart(dashboard):
    dashboard.open("/?problem=tnk&algorithm=mopso&view=both&generations=3")
    start = moo.Run("tnk", "mopso")[0]
    assert len(dashboard.points("Infeasible")) == (start.violation > 0).sum() > 0
    assert len(dashboard.points("Archive", 1)) == len(start.archive) > 0
    shaded = dashboard.plot(1).evaluate(
        """(plot, places) => places.map(([x, y]) => {
            const point = new DOMPoint(plot._fullLayout.xaxis.l2p(x), plot._fullLayout.yaxis.l2p(y));
            return [...plot.querySelectorAll('.contourfill path')].some(path => path.isPointInFill(point));
        })""",
        [[0.9, 0.9], [0.3, 0.3], [2, 2]],
    )
    assert shaded == [True, False, False]
    dashboard.player.get_by_role("button", name="Infeasible").click()
    expect(dashboard.plot().locator(".trace .point")).to_have_count(
        int((start.violation == 0).sum()) + len(start.archive)
    )


def test_the_page_says_when_nothing_is_feasible_and_counts_failed_evaluations(dashboard):
    dashboard.open("/?problem=impossible&generations=2")
    expect(dashboard.player).to_contain_text("nothing is feasible")
    expect(dashboard.player.locator("[data-score=hv]")).to_have_text("0")
    expect(dashboard.player.locator("[data-score=igd]")).to_have_text("undefined")
    assert len(dashboard.points("Infeasible")) == 100

    dashboard.follow("/?problem=half-failing&generations=2")
    failed = (moo.Run("zdt1", "nsls")[0].X[:, 0] > 0.5).sum()
    expect(dashboard.player).to_contain_text(f"{failed} failed evaluations")
    # With no known front, only what needs none is offered. Names stay text.
    expect(dashboard.player.get_by_role("columnheader")).to_contain_text(
        ["Hypervolume", "Spacing", "Front size"]
    )
    expect(dashboard.plot().locator(".xtitle")).to_have_text("<b>cost</b> %{y}")


def test_scale_and_reference_point_are_shown_editable_and_checked(dashboard):
    dashboard.open("/?problem=welded_beam&generations=5&generation=5")
    run = moo.Run("welded_beam", "nsls").until(generation=5)
    expect(dashboard.player).to_contain_text("Indicators use normalised objectives.")
    dashboard.press("Options")
    scale, reference = (dashboard.player.get_by_label(name) for name in ("Objectives", "Reference point"))
    expect(scale).to_have_value("normalised")
    with dashboard.changing():
        scale.select_option("raw")
    with dashboard.changing():
        reference.fill("50, 0.1")
        reference.press("Enter")
    volume = moo.indicators.hv(run.front().F, [50, 0.1])
    expect(dashboard.player.locator("[data-score=hv]")).to_have_text(f"{volume:#.4g}")
    reference.fill("50, 0,1")
    reference.press("Enter")
    expect(dashboard.page.get_by_role("alert")).to_contain_text("must be 2 finite numbers")
    assert dashboard.query["reference"] == "50.0,0.1"
    dashboard.page.get_by_role("tab", name="Indicators").click()
    expect(dashboard.page.get_by_text("What it misses:")).to_have_count(10)  # no Pareto set, so no GDPS
    assert not dashboard.page.locator(".katex-error").count()


def test_the_gallery_picks_a_problem_and_a_senseless_pairing_is_explained(dashboard):
    dashboard.open("/?generations=5").press("Gallery")
    gallery = dashboard.page.get_by_role("dialog")
    expect(gallery.get_by_role("img", name="The front of ZDT1")).to_be_visible()
    gallery.get_by_role("radio", name="One objective").click()
    with dashboard.changing():
        dashboard.press("Rastrigin")
    expect(dashboard.page.get_by_role("alert")).to_contain_text("CGO runs instead")
    expect(dashboard.player).to_contain_text("Best value")
    assert dashboard.plot().evaluate("plot => plot.data[0].type") == "contour"


def test_the_png_button_downloads_the_points_on_show(dashboard):
    dashboard.open("/?generations=5").plot().hover()
    with dashboard.page.expect_download() as download:
        dashboard.plot().get_by_role("button", name="Download as PNG").click()
    picture = np.asarray(Image.open(download.value.path()).convert("RGB"), int)
    assert (picture[..., 2] - picture[..., 0] > 60).sum() > 2000
