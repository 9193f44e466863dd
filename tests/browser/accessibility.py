"""What axe-core finds on a page, and what the Tab key reaches."""

from pathlib import Path

from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import Page

# Faults in what Streamlit itself draws. Each names a rule, the elements that it is waived for, and why.
STREAMLITS_OWN = [
    (
        "color-contrast",
        "[data-testid=stMainMenuPopover] span:not([role=menu] *)",
        "The line that gives Streamlit's version, under its own menu, is pale.",
    ),
    (
        "color-contrast",
        "body:has(.st-key-outdated) .st-key-open-in a p",
        "Links are disabled while a formula is wrong. That exempts them, but Streamlit does not tell axe.",
    ),
]

_RUN_AXE = """async ([within, rules, waived]) => {
    const options = { resultTypes: ["violations"], elementRef: true, runOnly: rules ?? undefined };
    const { violations } = await axe.run(within, options);
    return violations.flatMap(({ id, nodes }) => nodes
        .filter(({ impact }) => ["serious", "critical"].includes(impact))
        .filter(({ element }) => !waived.some(([rule, selector]) => rule === id && element.matches(selector)))
        .map(({ html, failureSummary }) => `${id}: ${html}\\n${failureSummary}`));
}"""
MAX_TABS = 300


def serious_faults(page: Page, within: str = "html", rules: list[str] | None = None) -> list[str]:
    """The serious and critical faults `within` a selector, by `rules` or else by all of them."""
    if not page.evaluate("'axe' in globalThis"):
        page.evaluate(AXE_SCRIPT)
    return page.evaluate(_RUN_AXE, [within, rules, STREAMLITS_OWN])


def keyboard_faults(page: Page) -> list[str]:
    """Tabs once round the page. A fault is a trap, or a control of ours that is missed or shows no focus."""
    walk = page.evaluate_handle(Path(__file__).with_name("tab_walk.js").read_text(encoding="utf-8"))
    for _ in range(MAX_TABS // 20):
        for _ in range(20):
            page.keyboard.press("Tab")
        if walk.evaluate("walk => walk.roundTrip"):
            return walk.evaluate("walk => walk.faults()")
    return [f"Tab is trapped at {page.evaluate('document.activeElement.outerHTML')[:200]}"]
