import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests.browser import driver


def wait_for_query(dashboard, **wanted):
    dashboard.page.wait_for_function(
        "all => Object.entries(all).every(([k, v]) => new URLSearchParams(location.search).get(k) === v)",
        arg=wanted,
    )


def test_a_deep_link_works_on_a_cold_server_started_by_streamlit(browser):
    command = ("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")
    with driver.serving(command) as address:
        tab = driver.Dashboard(browser, address).open(
            "/compare?problem=zdt3&b.mu=0.2&generations=9&generation=7"
        )
        tab.shows(7)
        expect(tab.player).to_contain_text("Crowding distance · μ = 0.2")
        expect(tab.page.get_by_role("link", name="Explore", exact=True)).to_be_visible()
        assert not tab.errors
        tab.page.close()


def test_a_wheel_holds_the_whole_app_and_serves_it_from_anywhere(browser, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=driver.ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    # `python -m` takes the package in the working directory before the checkout's.
    with (tmp_path / "moo/_app/assets/player/player.html").open("a") as markup:
        markup.write("<i>from the wheel</i>")
    with driver.serving(cwd=tmp_path) as address:
        tab = driver.Dashboard(browser, address).open("/?problem=kursawe&algorithm=random&generations=2")
        expect(tab.page.get_by_text("from the wheel")).to_be_attached()
        expect(tab.player).to_contain_text("Front (approximate)")
        assert not tab.errors
        tab.page.close()


def test_the_url_holds_the_set_up_and_the_place(dashboard):
    dashboard.open("/?generations=20")
    dashboard.scrub(5)
    dashboard.press("Options")
    dashboard.player.get_by_label("Axes").select_option("front")
    wait_for_query(dashboard, generation="5", axes="front")
    dashboard.nudge("Step spread")
    wait_for_query(dashboard, sigma="0.09")
    points = dashboard.points("Nondominated")

    dashboard.page.reload()
    dashboard.rest().shows(5)
    assert dashboard.points("Nondominated") == points
    expect(dashboard.player.get_by_label("Axes")).to_have_value("front")


def test_bad_values_get_a_notice_as_plain_text_and_the_rest_is_kept(dashboard):
    markup = "![x](https://a.test/x.png)=1&sigma=www.a.test&view=a <= b"
    dashboard.open(f"/?problem=ztd2&mu=7&seed=3&generations=5&{markup}")
    notice = dashboard.page.get_by_role("alert")
    expect(notice).to_contain_text("Did you mean 'zdt2'?")
    expect(notice).to_contain_text("mu must be a number from 0 to 1, not 7")
    assert "a <= b" in notice.inner_text().replace("\u2060", "")
    expect(notice.locator("a, img")).to_have_count(0)
    assert dashboard.query == {"problem": "zdt1", "algorithm": "nsls", "seed": "3", "generations": "5"}
    dashboard.nudge("Mean step")
    expect(notice).to_have_count(0)


def test_settings_survive_a_visit_to_another_page_or_algorithm(dashboard):
    dashboard.open("/?pop_size=38&mu=0.3&generations=20").nudge("Population")
    dashboard.scrub(12)
    wait_for_query(dashboard, pop_size="37", generation="12")
    points = dashboard.rest().points("Nondominated")

    for algorithm in ("NSGA-II", "NSLS"):
        with dashboard.changing():
            dashboard.choose("Algorithm", algorithm)
    for page, panels in (("Compare", 2), ("Explore", 1)):
        dashboard.page.get_by_role("link", name=page, exact=True).click()
        expect(dashboard.player.locator(".panel")).to_have_count(panels)
    dashboard.rest().shows(12)
    expect(dashboard.slider("Population")).to_have_value("37")
    assert dashboard.points("Nondominated") == points
    wait_for_query(dashboard, pop_size="37", mu="0.3", generation="12")


def test_a_report_close_behind_a_click_does_not_undo_it(dashboard):
    dashboard.open("/?generations=5")
    for delay in (5, 10, 20, 50):
        with dashboard.changing():
            dashboard.page.get_by_role("button", name="New seed").evaluate(
                """(button, delay) => {
                    button.click();
                    const axes = document.querySelector(".axes select");
                    setTimeout(() => axes.dispatchEvent(new Event("change")), delay);
                }""",
                delay,
            )
        expect(dashboard.sidebar.get_by_role("spinbutton", name="Seed")).to_have_value(
            dashboard.query["seed"]
        )


def test_one_back_returns_from_another_page_and_steps_are_not_in_the_way(dashboard):
    dashboard.open("/?problem=zdt3&pop_size=20&generations=9").nudge("Mean step")
    for generation in (1, 2):
        dashboard.press("Step forward")
        wait_for_query(dashboard, generation=str(generation))
    dashboard.page.get_by_role("link", name="Compare", exact=True).click()
    wait_for_query(dashboard, **{"b.selection": "crowding"})
    dashboard.page.go_back()
    expect(dashboard.player.locator(".panel")).to_have_count(1)
    dashboard.rest().shows(2)
    expect(dashboard.slider("Mean step")).to_have_value("0.49")
    dashboard.page.go_back()
    expect(dashboard.slider("Mean step")).to_have_value("0.5")
    assert dashboard.query["problem"] == "zdt3"
