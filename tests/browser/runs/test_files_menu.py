from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import moo
from moo.dashboard.exports import offline
from tests.browser.driver import Dashboard
from tests.dashboard.exports.cases import OBJECTIVES, TITLE, VARIABLES, Awkward, linked


def downloaded(dashboard, name, within=None):
    with dashboard.page.expect_download() as download:
        (within or dashboard.page).get_by_role("button", name=name).click()
    return download.value.path()


def svg_texts(dashboard, chart):
    chart.hover()
    picture = ElementTree.parse(downloaded(dashboard, "Download as SVG", chart))
    return ["".join(text.itertext()) for text in picture.iterfind(".//{*}text")], picture


@pytest.fixture(scope="module")
def run():
    return moo.Run("zdt1", moo.get_algorithm("nsga2", pop_size=12)).until(12)


@pytest.fixture
def files_menu(dashboard):
    """The same run, paused at generation 4 of 6, with the Files menu open."""
    dashboard.open("/?algorithm=nsga2&pop_size=12&generations=6").scrub(4)
    dashboard.page.wait_for_url("**generation=4")
    dashboard.press("Files")
    return dashboard


def upload(dashboard, path):
    dashboard.page.get_by_role("tab", name="Open").click()
    dashboard.page.locator("input[type=file]").set_input_files(path)


def test_the_front_on_screen_is_downloaded_and_copied_as_python(files_menu, run):
    front = pd.read_csv(downloaded(files_menu, "Front on screen"))[["f1", "f2"]]
    np.testing.assert_allclose(front, sorted(run[4].front().F.tolist()))
    page, copied = files_menu.page, {}
    page.get_by_role("tab", name="Copy as Python").click()
    exec(page.get_by_role("tabpanel", name="Copy as Python").locator("code").text_content(), copied)
    assert copied["front"].F.tolist() == run[4].front().F.tolist()


def test_a_saved_run_opens_from_another_page_at_its_place_and_goes_on(files_menu, run):
    dashboard, saved = files_menu, downloaded(files_menu, "Save run")
    dashboard.page.keyboard.press("Escape")
    dashboard.follow("/compare?problem=zdt2&algorithm=nsga2&pop_size=12&generations=1")
    dashboard.press("Files")
    upload(dashboard, saved)
    expect(dashboard.page.get_by_role("button", name="From a file")).to_be_visible()
    dashboard.rest().shows(4)
    dashboard.scrub(6)
    with dashboard.changing():
        dashboard.press("Extend")
    dashboard.scrub(12)
    dashboard.shows(12)
    drawn = dashboard.rest().points("Nondominated|Dominated")
    np.testing.assert_allclose(sorted(drawn), sorted(run[12].F.tolist()), rtol=1e-6)


def test_a_damaged_file_is_refused_and_a_whole_one_can_be_closed(files_menu, run, tmp_path):
    page = files_menu.page
    run.save(tmp_path / "whole.moo")
    (tmp_path / "cut.moo").write_bytes((tmp_path / "whole.moo").read_bytes()[:500])
    upload(files_menu, tmp_path / "cut.moo")
    expect(page.get_by_role("alert")).to_contain_text("cut short")
    with files_menu.changing():
        upload(files_menu, tmp_path / "whole.moo")
    files_menu.press("From a file")
    with files_menu.changing():
        files_menu.press("Close file")
    expect(page.get_by_role("button", name="Files", exact=True)).to_be_visible()


def test_the_html_file_plays_with_the_network_blocked_and_names_stay_text(browser, tmp_path, monkeypatch):
    monkeypatch.setitem(moo.PROBLEMS, "awkward", Awkward)
    link = (
        "/compare?problem=awkward&a.algorithm=nsga2&b.algorithm=mopso&generations=40&generation=3&view=both"
    )
    (tmp_path / "run.html").write_bytes(offline.page(*linked(link)))
    a, b = (moo.Run("bnh", moo.get_algorithm(name, pop_size=12)).until(40) for name in ("nsga2", "mopso"))
    tab = Dashboard(browser, tmp_path.as_uri())
    page = tab.page
    page.route(lambda address: not address.startswith("file:"), lambda route: route.abort())
    tab.open("/run.html").shows(3)
    assert page.title() == f"{TITLE} · MOO Explorer"
    expect(page.get_by_role("heading")).to_contain_text(f"{TITLE} · <i>help</i>")
    titles = tab.player.locator(".panel").locator(".xtitle, .ytitle").all_text_contents()
    assert {*OBJECTIVES, VARIABLES[0]} < set(titles)
    shares = [moo.indicators.coverage(p[3].front().F, q[3].front().F) for p, q in ((a, b), (b, a))]
    cells = tab.player.get_by_role("table", name="Coverage").locator("td")
    expect(cells).to_have_text(["", *(f"{int(100 * share + 0.5)}%" for share in shares), ""])
    assert any(shares)

    tab.player.get_by_label("Speed").select_option("0.25")
    tab.press("Play")
    expect(tab.player).not_to_have_attribute("data-generation", "3")
    texts, picture = svg_texts(tab, tab.player.locator(".panel").first)  # while the points move
    assert {*OBJECTIVES, "Nondominated"} < set(texts)
    assert len(picture.findall(".//*[@class='point plotly-customdata']")) == 12
    page.keyboard.press("End")
    tab.shows(40)
    expect(tab.plot().locator(".point.plotly-customdata")).to_have_count(12)  # a click delays the redraw
    drawn = tab.rest().points("Nondominated|Dominated|Infeasible")
    np.testing.assert_allclose(sorted(drawn), sorted((a[40].F * [1, -1]).tolist()), rtol=1e-6)
    assert {"IGD", "generation"} < set(svg_texts(tab, tab.player.locator(".curve").first)[0])

    box = tab.plot().locator(".point").last.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, delay=100)
    expect(tab.player.locator(".design-card dt")).to_have_text([*OBJECTIVES, *VARIABLES])
    clicked = [float(text) for text in tab.player.locator(".design-card dd").all_text_contents()]
    assert np.isclose(np.c_[a[40].F * [1, -1], a[40].X], clicked, rtol=1e-4).all(axis=1).any()
    page.close()
    assert not tab.errors
