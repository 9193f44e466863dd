import io
import re

import numpy as np
import pandas as pd
from playwright.sync_api import expect

import moo
from moo.problems.formulas.examples import EXAMPLES
from moo.problems.formulas.problem import FormulaProblem

LAMINATE = FormulaProblem(EXAMPLES["Laminate, with an integer"])


def resting(page):
    views = page.get_by_test_id("designs")
    expect(views).to_have_attribute("data-state", "resting")
    return views


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return pd.read_csv(download.value.path(), index_col="design")


def test_optimise_leads_from_formulas_to_a_design_that_a_link_opens_again(dashboard):
    page, card = dashboard.page, dashboard.page.get_by_test_id("design-card")
    page.goto(f"{dashboard.address}/problem?problem={LAMINATE.address}")
    dashboard.press("Optimise")
    views = resting(page)
    run = moo.Run(LAMINATE, moo.get_algorithm("nsga2", selection="farthest", normalise=True)).until(250)
    table = run.table()
    expect(card).to_have_attribute("data-design", str(moo.choose(run.front().F, weights=[1, 1])))

    views.get_by_label("plies at most").fill("9")
    left = table[table.plies <= 9]
    expect(views.get_by_test_id("designs-left")).to_have_text(f"{len(left)} of {len(table)} designs left")
    best = left.stiffness.idxmax()
    views.get_by_role("button", name=f"Most stiffness: design {best}").click()
    expect(card).to_have_attribute("data-design", str(best))
    with page.expect_download() as download:
        views.get_by_role("button", name="Download as SVG").click()
    picture = download.value.path().read_text(encoding="utf-8")
    assert all(name in picture for name in ("stiffness", "Chosen", "Outside the limits"))
    assert picture.count('class="point"') > len(table)
    card.get_by_role("button", name="Pin").click()
    expect(views.get_by_test_id("pinned-designs")).to_contain_text(f"Design {best}")
    pd.testing.assert_frame_equal(
        downloaded(page, card.get_by_role("button", name="CSV")), table.loc[[best]], check_names=False
    )

    page.goto(card.get_by_role("link", name="Link").get_attribute("href"))
    expect(resting(page)).to_have_attribute("data-left", str(len(left)))
    expect(card).to_have_attribute("data-design", str(best))


def test_a_drag_narrows_every_view_of_an_uploaded_table(dashboard):
    page, x = dashboard.page, np.linspace(0, 1, 21)
    page.goto(f"{dashboard.address}/designs?source=table")
    text = pd.DataFrame({"f1": x, "f2": (1 - x) ** 3, "name": [f"<b>{k}</b>" for k in range(21)]}).to_csv(
        index=False
    )
    page.locator("input[type=file]").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    views = resting(page)
    box = views.locator(".axis .line").first.bounding_box()
    page.mouse.move(box["x"], box["y"] + 0.225 * box["height"])
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + 0.575 * box["height"], steps=3)
    page.mouse.up()
    expect(views.get_by_test_id("designs-left")).to_have_text("7 of 21 designs left")
    names = views.locator(".table tbody td:last-child")
    expect(names).to_have_text([f"<b>{k}</b>" for k in range(9, 16)])
    views.get_by_role("button", name="f₂", exact=True).click()
    expect(names.first).to_have_text("<b>15</b>")
    resting(page)
    found = downloaded(page, page.get_by_role("button", name="CSV of the designs that are left"))
    pd.testing.assert_frame_equal(found, pd.read_csv(io.StringIO(text)).loc[9:15], check_names=False)


def test_an_uploaded_tour_starts_the_run_and_is_drawn_with_its_card(dashboard):
    page, card = dashboard.page, dashboard.page.get_by_test_id("design-card")
    dashboard.open("/?problem=tsp&n_var=6&pop_size=4&generations=2&generation=0&view=both")
    dashboard.choose("Algorithm", "GDE3")
    expect(page.get_by_test_id("stAlert")).to_contain_text(re.compile("mean nothing.*These suit it: NSGA-II"))
    problem, tour = moo.get_problem("tsp", n_var=6), [5, 0, 3, 1, 4, 2]
    text = pd.DataFrame([tour] * 4, columns=problem.variable_names).to_csv(index=False)
    dashboard.unfold("More settings")
    dashboard.sidebar.get_by_text("Starting population").click()
    with dashboard.changing():
        file = {"name": "tours.csv", "mimeType": "text/csv", "buffer": text.encode()}
        dashboard.sidebar.locator("input[type=file]").set_input_files(file)
    drawn = dashboard.plot(1).evaluate("plot => [plot.data.at(-1).x, plot.data.at(-1).y]")
    assert np.allclose(np.transpose(drawn)[:7], problem.cities[0][[*tour, 5]])
    dashboard.plot().locator(".point").last.click(force=True)
    expect(card).to_contain_text("5 0 3 1 4 2")
    expect(card.get_by_role("img", name="Tour")).to_be_visible()
    expect(page).to_have_url(re.compile("design=0"))
    dashboard.press("Designs →")
    expect(resting(page).get_by_test_id("design-card")).to_be_visible()


def test_a_link_opens_the_card_of_a_lanes_design(dashboard):
    dashboard.open(
        "/compare?problem=srn&algorithm=nsga2&b.algorithm=gde3&pop_size=12&generations=5&generation=4&b.design=2"
    )
    front = moo.Run("srn", moo.get_algorithm("gde3", pop_size=12)).until(4).front()
    card = dashboard.page.get_by_test_id("design-card")
    expect(card).to_contain_text("In generation 4 of lane B.")
    expect(card.locator("dd").first).to_have_text(f"{front.F[2, 0]:.5g}")
    card.get_by_role("button", name="Close").click()
    expect(dashboard.page).not_to_have_url(re.compile("design="))
