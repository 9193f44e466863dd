import pytest
from streamlit.testing.v1 import AppTest

import moo
from moo.app_files import APP_ROOT


def opened(**query):
    page = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120)
    page.query_params.update({"generations": "1", "pop_size": "8", **query})
    page.run()
    assert not page.exception
    return page


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_every_parameter_has_a_control_with_a_tooltip_that_starts_at_its_default(name):
    page, algorithm = opened(algorithm=name), moo.get_algorithm(name, pop_size=8)
    controls = {
        each.label: each for each in (*page.sidebar.slider, *page.sidebar.selectbox, *page.sidebar.toggle)
    }
    for key, declared in algorithm.parameters.items():
        control = controls[f"{declared.title} {declared.symbol}".strip()]
        assert control.help.startswith(declared.help)
        assert control.value == algorithm.values[key]


def test_a_size_that_the_user_chose_stays_while_the_default_follows_the_objectives():
    page = opened(problem="dtlz2")
    page.sidebar.slider[0].set_value(5).run()
    assert page.sidebar.slider[1].value == 14
    page.sidebar.slider[1].set_value(20).run()
    page.sidebar.slider[0].set_value(4).run()
    assert page.sidebar.slider[1].value == 20


@pytest.mark.parametrize("query", [{"problem": "dtlz5", "n_obj": "4"}, {"problem": "wfg3", "n_obj": "3"}])
def test_the_page_says_where_only_part_of_the_front_is_known(query):
    assert "part" in opened(**query).caption[0].value


def test_a_budget_too_small_for_one_generation_is_pointed_out():
    page = opened(evaluations="200", align="evaluations")
    assert "needs 488 evaluations to reach generation 1" in page.warning[0].value
