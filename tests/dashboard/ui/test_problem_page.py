import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import moo
from moo.dashboard.app_files import APP_ROOT
from moo.figures.sample import sample_figure
from moo.problems.formulas.sample_check import check_sample
from tests import manual


def opened(**query):
    page = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120).switch_page("pages/problem.py")
    page.query_params.update(query)
    assert not page.run().exception
    return page


def box(page, label):
    return next(each for each in page.text_area if each.label == label)


def test_a_problem_is_its_own_visitors_alone_and_an_example_does_not_lose_it():
    before = dict(moo.PROBLEMS)
    page = opened()
    box(page, "Maximise").set_value("secret = r").run()
    assert "secret" in page.latex[0].value
    assert list(page.session_state["own problems"]) == ["My problem"]
    other = opened()
    assert "secret" not in other.latex[0].value
    assert "own problems" not in other.session_state
    assert before == moo.PROBLEMS
    page.selectbox[0].set_value("Two wells").run()
    assert "secret" not in page.latex[0].value
    next(each for each in page.button if each.label == "Back to My problem").click().run()
    assert box(page, "Maximise").value == "secret = r"


def test_the_python_example_loads_and_then_has_a_link_to_a_run(tmp_path):
    def links(page):
        return {each.proto.label: each.proto.query_string for each in page.sidebar.get("page_link")}

    page = opened()
    assert not links(page)
    file = tmp_path / "mine.py"
    file.write_text(page.sidebar.code[0].value)
    with manual.unloading():
        moo.extend.load_file(file)
        assert moo.get_problem("beam").evaluate([[2, 5]]).tolist() == [[2, -250]]
        assert "problem=beam&algorithm=nsga2" in links(opened())["Optimise beam →"]


def test_each_edited_example_gets_a_title_of_its_own_which_can_be_changed():
    page = opened()
    box(page, "Maximise").set_value("gain = r").run()
    page.selectbox[0].set_value("Two wells").run()
    assert page.text_input[0].value == "Two wells"
    box(page, "Maximise").set_value("gain = 1").run()
    assert page.text_input[0].value == "My problem 2"
    page.text_input[0].set_value("Bridge").run()
    box(page, "Maximise").set_value("gain = 2").run()
    assert page.text_input[0].value == "Bridge"


def test_a_front_is_left_out_while_the_objectives_are_others():
    page = opened(problem=moo.from_formulas({"t": (0, 1)}, ["t", "1 - t"], front=[[0, 1], [1, 0]]).address)
    box(page, "Minimise").set_value("t\n1 - t\nt^2").run()
    assert "reference front is left out" in page.warning[0].value
    box(page, "Minimise").set_value("t\n1 - t^2").run()
    assert not page.warning


@pytest.mark.parametrize(("link", "cause"), [("own.abc", "cut short"), ("zdt1", "not a typed problem")])
def test_a_bad_link_gets_a_notice_and_the_first_example(link, cause):
    page = opened(problem=link)
    assert cause in page.warning[0].value
    assert box(page, "Constraints").value == "h <= 4*r"


@pytest.mark.parametrize(
    ("formula", "constraint", "warning"),
    [
        ("sqrt(x - 0.5)", "x <= 1", "random solutions fail: sqrt(x - 0.5) is not a finite, real number at x"),
        ("1 + 1/x", "x <= 1", "bounds, 1/x is not a finite, real number at x = 0."),
        ("x", "x >= 2", "No random solution meets every constraint"),
        ("0*x", "x <= 1", "f1 is the same for every"),
    ],
)
def test_the_sample_warns_of_what_would_puzzle_in_a_run(formula, constraint, warning):
    (found,) = check_sample(moo.from_formulas({"x": (0, 1)}, [formula], constraints=[constraint])).warnings
    assert warning in found


@pytest.mark.parametrize("minimised", [0, 1, 2, 4])
def test_the_sample_is_drawn_in_the_users_signs_for_any_number_of_objectives(minimised):
    problem = moo.from_formulas({"x": (1, 2)}, ["x"] * minimised, ["10*x"], ["x <= 1.5"])
    best = sample_figure(problem, check_sample(problem).sample).data[-1]
    assert best.name == ("Nondominated" if minimised else "Best")
    if minimised < 3:
        np.testing.assert_allclose(best.z if minimised == 2 else best.y, 10 * np.array(best.x))
        assert max(best.x) <= 1.5
    else:  # 0 is best on every axis
        np.testing.assert_allclose(best.y[0::6] + best.y[4::6], 1)
