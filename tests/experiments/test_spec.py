import re

import pytest

from moo.experiments.spec import parse_spec, read_spec

SMALLEST = """\
# Größe
problems = ["zdt1", { name = "dtlz2", n_obj = 3 }]
algorithms = ["nsga2", { name = "nsga2", selection = "farthest" }]
seeds = 20
evaluations = 25000
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_spec_reads_the_same_however_it_was_saved(tmp_path, encoding, ending):
    (tmp_path / "spec.toml").write_bytes(
        SMALLEST.replace("\n", ending).replace(" 20", "\u00a020").encode(encoding)
    )
    plan = read_spec(tmp_path / "spec.toml").plan
    assert [
        (cell.problem_label, cell.algorithm_label, cell.algorithm.selection) for cell in plan.cells[2:]
    ] == [
        ("dtlz2", "nsga2", "crowding"),
        ("dtlz2", "nsga2 selection=farthest", "farthest"),
    ]
    assert (len(plan), list(plan.seeds), plan.cost) == (80, list(range(1, 21)), 80 * 25_000)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SMALLEST.encode("cp1252"), "Line 1 .* not UTF-8"),
        (SMALLEST.replace("25000", "25,000").encode(), "line 5.*evaluations"),
        (SMALLEST.replace('"zdt1"', "“zdt1”").encode(), "straight quotes"),
        (b"a = " + b"[" * 100_000, "too deeply"),
        (b" " * 2**21, "larger than 1 MB"),
        (b"", "problems must list"),
    ],
    ids=["code page", "comma", "curly quotes", "nesting", "size", "empty"],
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, content, message):
    (tmp_path / "spec.toml").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        read_spec(tmp_path / "spec.toml")


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"evaluatons": 100}, "'evaluatons'. Did you mean 'evaluations'?"),
        ({"evaluations": "many"}, "evaluations must be a whole number"),
        ({"evaluations": 50}, "evaluations must be at least 100"),
        ({"evaluations": 500, "generations": 5}, "evaluations or generations"),
        ({"seeds": 0}, "seeds must be"),
        ({"seeds": True}, "seeds must be"),
        ({"seeds": [1, 1]}, "seeds must be"),
        ({"seeds": [1, [2]]}, "seeds must be"),
        ({"problems": []}, "problems must list"),
        ({"problems": ["zdt1", "zdt11"]}, "In problems, entry 2: Unknown problem"),
        ({"problems": [{"name": "zdt1", "n_obj": 3}]}, "n_obj must be 2"),
        ({"problems": [{"name": "zdt1", "self": 3}]}, "Unknown size of zdt1 'self'"),
        ({"algorithms": [{"name": "nsls", "self": 3}]}, "Unknown parameter of nsls 'self'"),
        ({"sweep": {"self": [3]}}, "Unknown parameter of nsga2 'self'"),
        ({"problems": [{"n_obj": 3}]}, "name is missing"),
        ({"problems": ["rastrigin"]}, "In algorithms (nsga2, on rastrigin)"),
        ({"algorithms": [{"name": "nsls", "mu": 7}]}, "In algorithms, entry 1: mu must be"),
        ({"algorithms": [{"name": "nsls", "sigm": 0.1}]}, "Did you mean 'sigma'?"),
        ({"algorithms": [{"name": "nsls", "label": 3}]}, "label must be"),
        ({"algorithms": ["nsls", {"name": "nsls", "mu": 0.5}]}, "In algorithms: 'nsls' appears twice"),
        ({"indicators": ["idg"]}, "In indicators: Unknown indicator"),
        ({"reference_point": [1]}, "reference_point must be 2"),
        ({"baseline": "nsls"}, "Unknown baseline"),
        ({"test": "t"}, "Unknown test"),
        ({"sweep": {"mu": [0.1]}}, "In sweep: Unknown parameter of nsga2 'mu'"),
        ({"sweep": {"pop_size": 10}}, "sweep.pop_size must list"),
        ({"sweep": {"pop_size": list(range(4, 100_000))}}, "The limit is 1,000,000 runs"),
    ],
)
def test_a_mistake_names_its_key(mistake, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        parse_spec({"problems": ["zdt1"], "algorithms": ["nsga2"], **mistake})


def test_a_sweep_runs_through_its_last_parameter_fastest():
    given = {"problems": "zdt1", "algorithms": "nsls", "sweep": {"mu": [0, 0.5], "sigma": [0.1, 0.2]}}
    found = [(cell.algorithm.mu, cell.algorithm.sigma) for cell in parse_spec(given).plan.cells]
    assert found == [(0, 0.1), (0, 0.2), (0.5, 0.1), (0.5, 0.2)]
