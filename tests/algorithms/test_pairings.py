"""Settings that make no sense are refused or adapted, with the reason."""

import numpy as np
import pytest

import moo
from moo.core.dominance import rank


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_the_wrong_number_of_objectives_is_refused(name):
    problem, message = ("zdt1", "Choose monfo") if name == "cgo" else ("rastrigin", "two or more objectives")
    with pytest.raises(ValueError, match=message):
        moo.Run(problem, name)


@pytest.mark.parametrize("name", ["gde3", "modea", "moead-de"])
def test_differential_evolution_with_three_members_is_refused(name):
    with pytest.raises(ValueError, match="pop_size must be a whole number from 4"):
        moo.get_algorithm(name, pop_size=3)


@pytest.mark.parametrize(
    ("name", "values", "message"),
    [
        ("moead-sbs", {"pop_size": 50_000}, "pop_size must be at most 3,000"),
        ("msops2", {"pop_size": 50_000}, "pop_size must be at most 3,000"),
        ("spea2", {"pop_size": 50_000}, "at most 10,000 points"),
        ("nsga-ls", {"selection": "sbs", "local_evaluations": 50_000}, "at most 10,000 points"),
    ],
)
def test_a_size_that_would_exhaust_memory_is_refused_before_the_run(name, values, message):
    with pytest.raises(ValueError, match=message):
        moo.Run("zdt1", moo.get_algorithm(name, **values))


@pytest.mark.parametrize(
    ("name", "values", "n_obj", "words"),
    [
        *[
            (name, {"pop_size": 10, "neighbours": 20}, 2, "cannot give 20 neighbours")
            for name in ("moead", "moead-de", "moead-stm", "moead-sbs")
        ],
        ("moead-sbs", {"pop_size": 4, "neighbours": 2}, 10, "only 4 of the 10 objectives"),
        ("monfo", {"pop_size": 6}, 2, "cannot fill 10 levels"),
        ("nsga-lsp", {"pop_size": 6, "local_every": 1}, 2, "6 starts, not 10"),
        ("sms-emoa", {"pop_size": 20}, 10, "estimated"),
        ("sms-emoa", {"pop_size": 300, "selection": "farthest"}, 3, "4 at a time"),
        ("mopso", {"grid_eviction": True}, 2, "scheme is not used"),
    ],
)
def test_an_adapted_setting_is_reported_and_runs(name, values, n_obj, words):
    problem, algorithm = moo.get_problem("dtlz2", n_obj=n_obj), moo.get_algorithm(name, **values)
    assert any(words in note for note in algorithm.notes(problem))
    run = moo.Run(problem, algorithm).until(generation=2)
    assert len(run[2].X) == algorithm.pop_size
    assert run.evaluations == algorithm.pop_size + 2 * algorithm.cost(problem)


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_the_defaults_need_no_adapting(name):
    assert moo.ALGORITHMS[name].notes(moo.get_problem("rastrigin" if name == "cgo" else "dtlz2")) == []


def test_infeasible_solutions_rank_by_violation():
    assert rank(np.array([[0.0, 0], [9, 9], [5, 5]]), np.array([3.0, 1, 2])).tolist() == [2, 0, 1]


def test_an_unknown_repair_lists_the_choices():
    with pytest.raises(ValueError, match=r"Unknown repair 'wrap'.*clip, redraw, reflect"):
        moo.get_algorithm("monfo", repair="wrap")
