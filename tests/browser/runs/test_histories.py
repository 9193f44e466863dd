import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import moo
from tests.dashboard.exports.test_history_file import log


def upload(dashboard, name, contents):
    dashboard.press("Files")
    dashboard.page.get_by_role("tab", name="Open").click()
    file = {"name": name, "mimeType": "text/plain", "buffer": contents}
    dashboard.page.locator("input[type=file]").set_input_files(file)


def test_a_history_is_asked_about_plays_beside_the_run_and_becomes_a_gif(dashboard, tmp_path):
    frame = log().rename(columns={"generation": "round"}).drop(columns="evaluations")
    dashboard.open("/?algorithm=nsga2&generations=2&pop_size=8")
    upload(dashboard, "theirs.csv", frame.to_csv(index=False).encode())
    expect(dashboard.page.get_by_text("No column is called generation")).to_be_visible()
    dashboard.choose("Generation", "round")
    with dashboard.changing():
        dashboard.page.get_by_test_id("stPopoverBody").get_by_role("button", name="Play").click()
    expect(dashboard.player).to_contain_text("theirs.csv")
    drawn = dashboard.points("Nondominated|Dominated", plot=1)
    np.testing.assert_allclose(sorted(drawn), sorted(frame[["f1", "f2"]].to_numpy()[40:].tolist()), 1e-6)

    dashboard.press("Is it luck?")
    expect(dashboard.page.get_by_role("dialog")).to_contain_text("moo.from_pymoo")
    dashboard.page.get_by_role("dialog").get_by_role("button", name="Close").click()
    expect(dashboard.page.get_by_role("dialog")).to_have_count(0)

    dashboard.press("Files")
    with dashboard.page.expect_download() as download:
        dashboard.press("Animation")
    assert Image.open(io.BytesIO(download.value.path().read_bytes())).n_frames > 5

    moo.from_history(log(), name="From Python").save(tmp_path / "run.moo")
    dashboard.page.get_by_role("tab", name="Open").click()
    with dashboard.changing():
        dashboard.page.locator("input[type=file]").set_input_files(tmp_path / "run.moo")
    expect(dashboard.player).to_contain_text("B: theirs.csv")
    expect(dashboard.player).to_contain_text("C: From Python")
