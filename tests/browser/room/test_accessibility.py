"""Every page, dialog and popover: by axe-core in both themes, and by the Tab key."""

from playwright.sync_api import expect

from tests.browser.accessibility import keyboard_faults, serious_faults

SMALL = "problem=zdt1&n_var=3&pop_size=8&generations=4"


def faults(page, within="html"):
    """By all rules in the present theme, and by contrast in the other, in which the page then stays."""
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.locator(".katex-display:not([tabindex])")).to_have_count(0)
    other = "light" if page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches") else "dark"
    page.add_style_tag(
        content="*, ::before, ::after { transition: none !important; animation: none !important }"
    )
    found = serious_faults(page, within)
    page.emulate_media(color_scheme=other)
    expect(page.get_by_test_id("stApp")).to_have_css("color-scheme", other)
    return found + serious_faults(page, within, ["color-contrast"])


def faults_above(dashboard, button, sign):
    """Of the dialog or popover that `button` opens, once it shows the text `sign`."""
    page = dashboard.page
    page.get_by_role("button", name=button).first.press("Enter")
    shown = page.get_by_role("dialog").get_by_text(sign).first
    expect(shown).to_be_visible()
    found = faults(page, "dialog, [role=dialog]")
    page.keyboard.press("Escape")
    expect(shown).to_be_hidden()
    return found


def visit(page, path, sign):
    """Without loading the scripts again."""
    page.evaluate(
        "path => { history.pushState({}, '', path); dispatchEvent(new PopStateEvent('popstate')) }", path
    )
    expect(page.locator(sign).first).to_be_visible()
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)


def test_the_checks_find_faults_that_are_put_there(dashboard):
    page = dashboard.page
    page.set_content(
        """<html lang="en"><title>Faults</title><a href="#">Start</a><div class="stBidiComponent">
        <button></button><button style="outline: none">Ringless</button>
        <button tabindex="-1">Missed</button>"""
    )
    assert [fault.split(":")[0] for fault in serious_faults(page)] == ["button-name"]
    assert [fault.split(" <")[0] for fault in keyboard_faults(page)] == ["No focus ring on", "Tab misses"]


def test_the_pages_of_runs(dashboard):
    page = dashboard.open(f"/?{SMALL}").page
    dashboard.nudge("Mean step")
    page.get_by_role("button", name="Dominated", exact=True).press("Enter")
    page.get_by_role("button", name="Options").press("Enter")
    page.keyboard.press("n")
    expect(page.get_by_test_id("design-card")).to_be_visible()
    found = faults(page) + keyboard_faults(page)
    for button, sign in {"Keys": "Play or pause", "Gallery": "ZDT1", "Files": "Animation"}.items():
        found += faults_above(dashboard, button, sign)
    found += faults_above(dashboard, "Your points", "Upload")
    dashboard.press("Files")
    page.get_by_role("tab", name="Copy as Python").click()
    expect(page.locator(".token.keyword").first).to_be_visible()
    found += faults(page, "[role=dialog]")
    page.keyboard.press("Escape")

    visit(
        page, "/compare?problem=dtlz2&n_obj=4&n_var=5&pop_size=8&generations=2", ".panel + .panel .main-svg"
    )
    dashboard.rest()
    found += faults(page) + keyboard_faults(page)
    found += faults_above(dashboard, "Axes", "") + faults_above(dashboard, "Is it luck?", "seeds")

    visit(page, f"/designs?{SMALL}", ".designs[data-state=resting]")
    page.get_by_role("button", name="Pin", exact=True).press("Enter")
    expect(page.get_by_test_id("pinned-designs")).to_be_visible()
    found += faults(page) + keyboard_faults(page)
    assert not found, "\n".join(found)


def test_the_other_pages(dashboard):
    page = dashboard.open("/lessons?present=true").page
    found = faults(page) + keyboard_faults(page) + faults_above(dashboard, "QR code", "Phones cannot")
    dashboard.press("Main menu")
    expect(page.get_by_text("Made with Streamlit")).to_be_visible()
    found += faults(page, "[data-testid=stMainMenuPopover]")
    page.keyboard.press("Escape")
    pages = {
        "/selection?keep=4": ".notes dl",
        "/selection?view=all": ".tile",
        "/problem": ".js-plotly-plot",
        "/experiments?view=papers": "table",
        "/experiments?problems=zdt1&algorithms=nsga2,spea2&seeds=2&evaluations=200": ".boxlayer .point",
    }
    for path, sign in pages.items():
        visit(page, path, sign)
        found += faults(page) + keyboard_faults(page)
    found += faults_above(dashboard, "Statistics", "") + faults_above(dashboard, "Download", "Every run")
    visit(page, "/problem", ".js-plotly-plot")
    page.get_by_role("textbox", name="Minimise").fill("f = 1 +* y")
    expect(page.locator(".st-key-outdated")).to_be_visible()
    found += faults(page)
    assert not found, "\n".join(found)
