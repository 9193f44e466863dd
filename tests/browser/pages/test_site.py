"""The static site, from a disk and from a sub-path of a web space, with every other request refused."""

from urllib.parse import unquote, urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

import moo
from moo.dashboard.site.build import write_site
from moo.dashboard.slides.pools import POOLS
from moo.experiments.running import executor
from tests.browser.accessibility import serious_faults
from tests.browser.driver import Dashboard

RUN = "algorithm=nsga2&pop_size=8&generations=3"
LESSONS = {
    "1-runs #1": (
        f"/compare?problem=zdt1&n_var=3&{RUN}&indicators=igd&axes=front",
        'controls = ["seed", "problem"]\nluck = true\n[choices]\nseed = [1, 2]\nproblem = ["zdt1", "zdt2"]',
    ),
    "2-lab": ("/selection?points=clustered&keep=3&step=0", 'controls = ["keep"]\n[choices]\nkeep = [2, 3]'),
    "3-all": ("/selection?points=clustered&view=all", ""),
    "4-designs": (
        f"/designs?problem=bnh&{RUN}&weights=1,1",
        'controls = ["weights"]\n[choices]\nweights = ["1,1", "10,1"]',
    ),
    "5-inside": ("/?n_var=2&algorithm=nsga2&pop_size=4&generation=1&inside=true", ""),
}
WORDS = "# <i>Claim</i> of {name}\nNotes on $f_1$.\n## Predict\nWhich </script>?\n## Answer\nThis one."


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    lessons, out = tmp_path_factory.mktemp("lessons"), tmp_path_factory.mktemp("site")
    for name, (link, head) in LESSONS.items():
        text = f'+++\ntitle = "<b>{name}"\nlink = "{link}"\n{head}\n+++\n{WORDS.format(name=name)}'
        (lessons / f"{name}.md").write_text(text, encoding="utf-8")
    write_site(lessons, out, executor(1))
    return out


@pytest.fixture
def visit(browser):
    """A tab in which an error or a request beyond `address` fails the test."""
    tabs = []

    def open_tab(address, **options):
        tabs.append(Dashboard(browser, address, **options))
        tabs[-1].page.route(lambda url: not url.startswith(address), lambda route: route.abort())
        return tabs[-1]

    yield open_tab
    for tab in tabs:
        tab.page.close()
        assert not tab.errors


def engine_run(problem, seed, selection="crowding"):
    return moo.Run(problem, moo.get_algorithm("nsga2", pop_size=8, selection=selection), seed).until(
        generation=3
    )


def same_points(drawn, F):
    return np.allclose(sorted(drawn), sorted(F.tolist()), rtol=1e-6)


def loaded_without_notice(tab):
    expect(tab.page.locator("[aria-busy]")).to_have_attribute("aria-busy", "false")
    assert not tab.page.locator(".notices").inner_text()


def choose(tab, title):
    tab.page.get_by_role("radio", name=title, exact=True).check()
    loaded_without_notice(tab)


def turn(tab, claim):
    if tab.page.locator(".answer").count():
        expect(tab.page.get_by_text("This one.")).to_be_hidden()
        tab.page.keyboard.press("PageDown")
        expect(tab.page.get_by_text("This one.")).to_be_in_viewport()
    tab.page.keyboard.press("PageDown")
    expect(tab.page.get_by_role("heading", level=1)).to_have_text(f"<i>Claim</i> of {claim}")
    loaded_without_notice(tab)


def test_a_lecturer_clicks_through_every_kind_of_lesson_from_a_disk_and_sees_the_engines_numbers(site, visit):
    tab = visit(site.as_uri())
    page, loaded = tab.page, []
    page.on("request", lambda request: "/data/" in request.url and loaded.append(request.url))
    page.goto(f"{tab.address}/index.html?present=true")
    expect(page.get_by_role("link", name="<b>3-all")).to_be_visible()
    expect(page.get_by_role("button", name="End presentation")).to_be_visible()  # the script has started
    turn(tab, "1-runs #1")
    assert len(loaded) == 1
    expect(page.get_by_text("Which </script>?")).to_be_visible()
    expect(page.get_by_text("This one.")).to_be_hidden()
    expect(page.locator(".axes select")).to_have_value("front")
    for generation in (1, 2, 3):
        page.keyboard.press("PageDown")
        tab.shows(generation)
    for problem, seed, moved in (("zdt1", 2, "2"), ("zdt2", 2, "ZDT2"), ("zdt2", 1, "1")):
        with tab.changing():
            choose(tab, moved)
        for lane, scheme in enumerate(("farthest", "crowding")):
            run = engine_run(moo.get_problem(problem, n_var=3), seed, scheme)
            assert same_points(tab.points("Nondominated|Dominated", lane), run[-1].F)
    assert tab.query == {"present": "true", "problem": "zdt2"}
    page.go_back()
    expect(page.get_by_role("radio", name="2", exact=True)).to_be_checked()

    tab.press("Is it luck?")
    expect(page.locator("dialog .boxlayer .trace")).to_have_count(2)
    scores = [
        moo.indicators.igd(engine_run(run.problem, seed).front().F, run.problem.pareto_front())
        for seed in range(1, 21)
    ]
    drawn = page.locator("dialog .plot").first.evaluate("plot => [...plot._fullData[1].x]")
    assert sorted(drawn) == pytest.approx(sorted(scores), rel=0.01)
    page.keyboard.press("Escape")
    expect(page.locator("dialog")).to_have_count(0)

    turn(tab, "2-lab")
    page.keyboard.press("Escape")
    expect(page.locator("math")).to_be_visible()
    assert tab.query == {}
    page.keyboard.press("End")
    choose(tab, "2")
    expect(tab.player).to_contain_text("The result · keeping 2 of 16")
    F = POOLS["clustered"].F
    assert same_points(tab.points("Kept"), F[moo.select(F, 2, "farthest").kept])

    turn(tab, "3-all")
    expect(page.locator(".tile.best").first).to_be_visible()
    page.get_by_role("link", name="Next").press("Enter")
    front, card = engine_run("bnh", 1).front().F, page.get_by_test_id("design-card")
    expect(card).to_have_attribute("data-design", str(moo.choose(front, weights=[1, 1])))
    page.get_by_role("radio", name="× 10").check()
    expect(card).to_have_attribute("data-design", str(moo.choose(front, weights=[10, 1])))
    page.get_by_role("button", name="Least f").last.click()
    expect(card).to_have_attribute("data-design", str(front[:, 1].argmin()))

    turn(tab, "5-inside")
    expect(tab.rest().player).to_contain_text("Click a point")
    page.wait_for_function("document.querySelector('.plot').data")
    page.keyboard.press("n")
    expect(tab.player).not_to_contain_text("Click a point")
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("the next or the previous lesson")


def test_a_student_opens_a_link_on_a_phone_under_a_sub_path(site, visit):
    tab = visit("http://127.0.0.1/~me/course", size=(390, 844), dark=True)
    page = tab.page

    def serve(route):  # in place of a server
        name = unquote(urlsplit(route.request.url).path).removeprefix("/~me/course/")
        route.fulfill(path=site / name)

    page.route(f"{tab.address}/**", serve)
    tab.open("/lessons/runs%20%231.html?seed=2&problem=zdt9")
    expect(page.get_by_role("radio", name="2", exact=True)).to_be_checked()
    expect(page.locator(".notices")).to_contain_text("offers zdt1, zdt2, not “zdt9”")
    with tab.changing():
        choose(tab, "ZDT2")
    assert tab.query == {"seed": "2", "problem": "zdt2"}
    page.evaluate("scrollTo(0, 0)")
    assert tab.plot().bounding_box()["y"] < 844 / 4
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.get_by_text("The answer").click()
    expect(page.get_by_text("This one.")).to_be_visible()
    assert not serious_faults(page)
