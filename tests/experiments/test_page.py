import pytest
from streamlit.testing.v1 import AppTest

from moo.app_files import APP_ROOT
from moo.ui.experiments.work import Work


@pytest.fixture
def started(monkeypatch):
    """The plans that the page would have run."""
    plans = []
    monkeypatch.setattr(Work, "start", lambda work: plans.append(work.plan))
    return plans


def opened(**query):
    page = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120).switch_page("pages/experiments.py")
    page.query_params.update(query)
    page.run()
    assert not page.exception
    return page


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ({"problems": ",".join(f"zdt1 n_var={n}" for n in range(2, 22)), "seeds": "100"}, "limit is 3"),
        ({"seeds": "100", "evaluations": "10000000"}, "limit is 1"),
        ({"algorithms": "nsga2 pop_size=5000"}, "On this page"),
        ({"algorithms": "nsls mu"}, "write each setting as"),
        ({"problems": "rastrigin"}, "needs two or more objectives"),
        ({"view": "sweep", "x_values": "0.1, 7"}, "mu must be"),
    ],
)
def test_what_cannot_be_run_is_refused_before_anything_starts(started, query, message):
    assert message in opened(**query).warning[0].value
    assert not started


@pytest.mark.parametrize(
    "query",
    [
        *({"chart": chart} for chart in ("boxes", "curves", "ranks", "attainment", "tests")),
        {"view": "sweep"},
        {"view": "sweep", "algorithm": "monfo", "x": "selection", "y": "extensive"},
        {"view": "papers"},
    ],
)
def test_every_view_starts_on_arrival_and_draws_before_its_first_run_is_in(started, query):
    assert not opened(**query).warning
    assert len(started) == 1


def test_a_link_cannot_name_a_folder_or_a_scheduler(started, tmp_path):
    page = opened(out=str(tmp_path / "out"), scheduler="nowhere")
    assert page.warning[0].value.count("means nothing here") == 2


def test_a_whole_paper_and_changed_settings_wait_to_be_asked_for(started):
    page = opened(view="papers", paper="monfo", rows="whole")
    assert not started
    page.sidebar.button[0].click().run()
    page.sidebar.number_input[0].set_value(2).run()
    assert "earlier settings" in page.info[0].value
    assert [len(plan) for plan in started] == [12 * 5 * 30]
