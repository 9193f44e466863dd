"""The pages on a phone, worked by touch events that Chromium treats as a finger's."""

import pytest
from playwright.sync_api import expect

WIDTH, HEIGHT = 390, 844
USER_AGENT = "Mozilla/5.0 (Linux; Android 14; K) AppleWebKit/537.36 Chrome/130.0.0.0 Mobile Safari/537.36"
SMALL = "pop_size=10&generations=6"
CHART = ".js-plotly-plot, .tiles > *"
# What reaches past the screen's sides, unless it is in a box of its own that scrolls.
CUT_OFF = """main => {
    const scrolls = (box) => box !== main && (
        getComputedStyle(box).overflowX === "auto" || scrolls(box.parentElement));
    const parts = main.querySelectorAll("p, h2, button, a, select, table, .katex-html > *, .js-plotly-plot");
    return [...parts].filter((part) => {
        const { left, right } = part.getBoundingClientRect();
        return (left < 0 || right > innerWidth) && !scrolls(part.parentElement);
    }).map((part) => part.textContent.slice(0, 40));
}"""


class Finger:
    def __init__(self, page):
        self.page, self.session = page, page.context.new_cdp_session(page)
        self.session.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
        self.session.send("Emulation.setUserAgentOverride", {"userAgent": USER_AGENT})

    def tap(self, locator):
        locator.scroll_into_view_if_needed()
        self.press(*middle(locator))
        self.lift()

    def press(self, x, y):
        self.place = x, y
        self._send("touchStart", [{"x": x, "y": y}])

    def move(self, right, down):
        x, y = self.place
        for step in range(1, 7):
            self._send("touchMove", [{"x": x + right * step / 6, "y": y + down * step / 6}])
        self.place = x + right, y + down

    def lift(self):
        self._send("touchEnd", [])

    def swipe(self, locator, right, down):
        self.press(*middle(locator))
        self.move(right, down)
        self.page.wait_for_timeout(150)  # so that the page does not glide on
        self.lift()

    def _send(self, kind, points):
        self.session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@pytest.fixture
def finger(dashboard):
    dashboard.page.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    return Finger(dashboard.page)


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def assert_fits(page, finger):
    """The first chart is high up, nothing is cut off or covers a chart, and a swipe over it scrolls."""
    main, chart = page.get_by_role("main"), page.locator(CHART).first
    expect(chart).to_be_visible()
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    main.evaluate("main => main.scrollTo(0, 0)")
    assert 0 < chart.bounding_box()["y"] < HEIGHT / 4
    assert main.evaluate("main => main.scrollWidth") == WIDTH
    assert main.evaluate(CUT_OFF) == []
    assert page.locator(".modebar:visible").count() == 0
    finger.swipe(chart, 0, -80)
    assert main.evaluate("main => main.scrollTop") > 0
    main.evaluate("main => main.scrollTo(0, 0)")


def go(page, finger, title):
    finger.tap(page.get_by_test_id("stExpandSidebarButton"))
    finger.tap(page.get_by_role("link", name=title, exact=True))
    expect(page).to_have_title(f"{title} · MOO Explorer")
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.locator("[data-stale=true]")).to_have_count(0)


def test_a_student_tunes_a_slider_by_touch_visits_the_pages_and_does_a_lesson(dashboard, finger):
    page = dashboard.open(f"/?{SMALL}&generation=3&tune=mu").page
    assert_fits(page, finger)
    finger.tap(page.get_by_test_id("stExpandSidebarButton"))
    expect(page.get_by_role("link", name="Lessons")).to_be_in_viewport(ratio=1)
    slider = dashboard.slider("Mean step")
    expect(page.locator(".sliders[data-previews='15']")).to_be_visible()
    slider.scroll_into_view_if_needed()
    finger.press(*middle(slider))
    finger.move(-90, 0)
    expect(dashboard.player).not_to_have_attribute("data-preview", "")
    with dashboard.changing():
        finger.lift()
    assert float(dashboard.query["mu"]) < 0.3
    chart = dashboard.plot().bounding_box()
    assert chart["y"] < HEIGHT / 4
    assert chart["y"] + chart["height"] <= dashboard.sidebar.bounding_box()["y"]
    finger.tap(page.get_by_role("button", name="Collapse sidebar"))

    for title in ("Compare", "Designs", "Selection lab", "Your problem", "Lessons"):
        go(page, finger, title)
        assert_fits(page, finger)

    expect(page.get_by_text("Predict.")).to_be_in_viewport(ratio=1)
    finger.tap(page.get_by_role("radio", name="40"))
    expect(dashboard.player).to_contain_text("Generation 40 · 1 of 5")
    finger.tap(page.get_by_role("button", name="Step forward"))
    expect(dashboard.player).to_contain_text("2 of 5")
    finger.tap(page.get_by_text("The answer"))
    expect(page.locator("details[open]")).to_be_visible()
    page.wait_for_timeout(600)  # for the answer to unfold
    finger.tap(page.get_by_role("button", name="Next"))
    expect(dashboard.player).to_contain_text("keeping 8 of 16")
    expect(page.get_by_role("heading", level=2)).to_be_in_viewport()
    assert_fits(page, finger)
    task = page.locator(":has(> .st-key-lesson-task)")  # it lies over the second chart's scores
    expect(task).to_be_in_viewport(ratio=0.99)
    expect(task).to_have_css("background-color", "rgb(255, 255, 255)")

    grid = "problems=zdt1&algorithms=nsga2,nsls,random&evaluations=300&seeds=2"
    page.goto(f"{dashboard.address}/experiments?{grid}")
    expect(page.get_by_role("row").filter(has_text="ZDT1")).not_to_contain_text("waiting")
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)
    assert page.get_by_role("table").evaluate("table => table.getBoundingClientRect().right") <= WIDTH
    assert_fits(page, finger)


def test_a_swipe_to_the_side_turns_a_3d_chart_and_a_tap_opens_a_design(dashboard, finger):
    page = dashboard.open(f"/?{SMALL}&problem=dtlz2&generation=6").page
    assert_fits(page, finger)
    finger.swipe(dashboard.plot(), 90, 0)
    page.wait_for_url("**camera=*")

    dashboard.follow(f"/?{SMALL}&generation=6")
    finger.tap(dashboard.plot().locator(".scatterlayer .point").last)
    expect(page.get_by_test_id("design-card")).to_be_in_viewport()
