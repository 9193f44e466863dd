import moo


def test_the_table_says_when_an_algorithm_cannot_use_its_budget():
    spec = {"problems": ["zdt1"], "algorithms": ["random", "nsls"], "seeds": 1, "evaluations": 5000}
    text = moo.experiment(spec, workers=1).analysis().summary().markdown().replace("\\", "")
    assert "NSLS costs 6,000 evaluations, so it stays at its random start, after 100." in text
    assert text.count("a generation of") == 1
