from playwright.sync_api import expect

import moo


def test_a_lecturer_presents_a_lesson_moves_on_goes_back_and_opens_it_in_full(dashboard):
    page = dashboard.open("/lessons?lesson=crowding&keep=6").page
    claim, answer = page.get_by_role("heading", level=2), page.get_by_text("Crowding distance keeps none")
    expect(claim).to_contain_text("Two ways to thin a front")
    expect(dashboard.player).to_contain_text("The pool · keeping 6 of 16")
    expect(answer).to_be_hidden()
    page.get_by_text("The answer").click()
    expect(answer).to_be_visible()

    small = claim.bounding_box()["height"]
    dashboard.press("Present")
    expect(page.get_by_text("Notes", exact=True)).to_be_visible()
    assert claim.bounding_box()["height"] > small
    end = page.get_by_role("button", name="End presentation")
    end.hover()
    page.wait_for_timeout(700)  # longer than a tooltip takes to open
    assert page.get_by_test_id("stTooltipContent").count() == 0

    dashboard.choose("Lesson", "5. Cost")
    expect(dashboard.player).to_contain_text("Generation 0 of 40")
    expect(page.get_by_text("At equal generations NSLS")).to_be_hidden()
    box = dashboard.rest().player.bounding_box()
    assert box["y"] + box["height"] <= page.viewport_size["height"]
    with dashboard.changing():
        page.get_by_role("radio", name="Evaluations").click()
    page.keyboard.press("ArrowRight")  # the clicked control leaves the arrows to the player
    expect(dashboard.player.locator(".remark")).to_contain_text(["generation 0", "generation 1"])
    dashboard.scrub(10_000)
    expect(dashboard.player.locator(".remark")).to_contain_text(["generation 3", "generation 199"])
    assert dashboard.query == {"lesson": "cost", "align": "evaluations", "present": "true"}

    dashboard.press("Previous")
    expect(claim).to_contain_text("Units matter")
    expect(dashboard.player).to_contain_text("keeping 7 of 21")
    page.go_back()
    expect(dashboard.player).to_contain_text("of 10,000 evaluations")

    page.get_by_role("link", name="Open this set-up in full").click()
    page.wait_for_url("**/compare?*")
    expect(page.get_by_role("button", name="Is it luck?")).to_be_visible()
    expect(dashboard.rest().player).to_contain_text("of 10,000 evaluations")
    assert {"b.algorithm": "nsga2", "a.pop_size": "50", "present": "true"}.items() <= dashboard.query.items()


def test_the_lesson_on_choosing_moves_the_card_with_the_importance_and_keeps_its_own_link(dashboard):
    page = dashboard.page
    page.goto(f"{dashboard.address}/lessons?lesson=choosing")
    F = moo.Run("welded_beam", "nsga2", 1).until(generation=250).front().F
    card = page.get_by_test_id("design-card")
    expect(card).to_have_attribute("data-design", str(moo.choose(F, weights=[1, 1])))
    page.get_by_role("radio", name="cost × 10").click()
    expect(card).to_have_attribute("data-design", str(moo.choose(F, weights=[10, 1])))
    page.get_by_role("button", name="Knee: design").click()
    expect(card).to_have_attribute("data-design", str(moo.choose(F)))
    assert dashboard.query == {"lesson": "choosing", "weights": "10,1"}


def test_on_a_phone_a_lesson_chosen_from_the_list_below_the_text_opens_at_its_top(dashboard):
    page = dashboard.page
    page.set_viewport_size({"width": 390, "height": 844})
    dashboard.open("/lessons?lesson=dominance").choose("Lesson", "Tuning")
    expect(dashboard.player).to_contain_text("Generation 0 of 100")
    dashboard.rest()
    expect(page.get_by_role("heading", level=2)).to_be_in_viewport(ratio=1)
