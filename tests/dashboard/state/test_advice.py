import moo
from moo.dashboard.state.advice import advice


def test_the_advice_names_the_control_and_goes_once_it_is_followed():
    typed = moo.from_formulas({"x": (0, 1)}, ["x", "1000 * (1 - x)"])
    for problem in (moo.get_problem("re21"), typed):
        (note,) = advice(problem, moo.get_algorithm("moead"))
        assert "Switch “Normalise before selecting” on" in note
        assert "” (under More settings) on" in advice(problem, moo.get_algorithm("moead"), folded=True)[0]
        assert not advice(problem, moo.get_algorithm("moead", normalise=True))
    assert not advice(moo.get_problem("zdt1"), moo.get_algorithm("moead"))


def test_the_advice_does_not_call_a_users_function():
    calls = []
    problem = moo.from_function(lambda x: calls.append(x) or (x[0], 1000 * x[0]), [0], [1], n_obj=2)
    assert advice(problem, moo.get_algorithm("moead")) == calls == []
