import io

import pandas as pd
import pytest
from typer.testing import CliRunner

import moo
from moo.cli import app
from moo.extend import load_file

START = "import moo\nfrom moo.extend import *\n"
LINE = "moo.from_function(lambda x: (x[0], 1 - x[0]), [0], [1])"
STAY = "class Stay(Algorithm):\n    {}\n    def step(self, state, context): return state\n"
FAILING = """\
calls = []
print("chatter")
def f(x):
    calls.append(x)
    if len(calls) > 25:
        raise {}
    return x[0], 1 - x[0]
rod = moo.from_function(f, [0], [1], n_obj=2)
"""


@pytest.fixture
def write(tmp_path):
    def write(text, name="mine.py", encoding="utf-8"):
        (tmp_path / name).write_text(START + text, encoding=encoding)
        return str(tmp_path / name)

    return write


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = (1,\nb = 2", "mine.py, line 3: '(' was never closed"),
        ("def f():\n    1 / 0\nf()", "ZeroDivisionError: division by zero (mine.py, line 4)"),
        ("import absent", "No module named 'absent' (mine.py, line 3)"),
        ("raise SystemExit(3)", "SystemExit: 3 (mine.py, line 3)"),
        ("p = moo.from_function(abs, [1], [0])", "lower must not be above upper (mine.py, line 3)"),
        ("base = moo.get_problem('zdt1')\nquick = moo.get_algorithm('nsls', mu=0.1)", "defines no problem"),
        (f"fine = {LINE}\nZDT1 = {LINE}", "mine.py, line 4: the name 'zdt1' is taken by a built-in problem"),
        (f"rod = {LINE}\nRod = {LINE}", "line 4: the name 'rod' is taken by mine.py, line 3"),
        ("class Half(Benchmark): pass", "line 3, Half: TypeError: Can't instantiate"),
        (STAY.format("about = About('My own', '', '')"), "line 3, Stay: The name 'My own' goes into links"),
        (STAY.format("about = 'stay'"), "about must be About("),
        (STAY.format("pop_size = 1"), "pop_size must be a whole number from 4"),
        ("\0", "not Python source"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_adds_nothing(write, text, message):
    before = [*moo.PROBLEMS, *moo.ALGORITHMS]
    result = CliRunner().invoke(app, ["--load", write(text), "list"])
    assert (result.exit_code, result.stdout, [*moo.PROBLEMS, *moo.ALGORITHMS]) == (2, "", before)
    assert message in result.stderr


def test_a_python_file_in_the_place_of_a_problem_is_pointed_to_load(write):
    result = CliRunner().invoke(app, ["run", write(f"rod = {LINE}"), "nsga2"])
    assert result.exit_code == 2
    assert "Give it with --load" in result.stderr


def test_a_missing_file_and_a_name_in_two_files_are_refused(write, tmp_path):
    with pytest.raises(ValueError, match=r"Cannot read .*absent\.py"):
        load_file(tmp_path / "absent.py")
    load_file(write(f"rod = {LINE}"))
    with pytest.raises(ValueError, match=r"other\.py, line 3: the name 'rod' is taken by mine\.py"):
        load_file(write(f"rod = {LINE}", "other.py"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_only_the_files_own_public_things_are_added(write, encoding):
    text = f"""
from moo.algorithms.nsga2 import NSGA2
from moo.selection.farthest import FARTHEST
class Family(Benchmark): pass
class Slope(Family):
    def __init__(self, steep): self.steep = steep; super().__init__()
    def objectives(self, X): return X * self.steep
class Flat(moo.PROBLEMS["zdt1"]): '''Größe'''
{STAY.format("pass")}
Gentle, _hidden, flat, stay = Slope(0.5), {LINE}, Flat(), Stay()
again = Gentle
"""
    added = load_file(write(text, "random.py", encoding))
    assert added == [("problem", "flat"), ("algorithm", "stay"), ("problem", "gentle")]
    gentle = moo.get_problem("gentle", n_var=2)
    assert (gentle.address, gentle.evaluate([[2, 4]]).tolist()) == ("gentle", [[1, 2]])
    assert (moo.PROBLEMS["flat"].about.help, moo.PROBLEMS["zdt1"].about.name) == ("Größe", "zdt1")
    with pytest.raises(ValueError, match="n_var must be 2"):
        moo.get_problem("gentle", n_var=3)


@pytest.mark.parametrize(
    ("raised", "status", "message"),
    [
        ("ValueError('no mesh')", 1, "Generation 3 failed. ValueError: no mesh (mine.py, line 8)"),
        ("KeyboardInterrupt", 130, "Stopped."),
    ],
)
def test_a_run_that_is_cut_short_says_why_and_writes_what_it_has(write, raised, status, message):
    file = write(FAILING.format(raised))
    result = CliRunner().invoke(app, ["run", "rod", "nsga2", "--pop-size", "8", "--load", file])
    assert (result.exit_code, message in result.stderr) == (status, True)
    line = moo.from_function(lambda x: (x[0], 1 - x[0]), [0], [1])
    front = moo.Run(line, moo.get_algorithm("nsga2", pop_size=8)).until(2).front()
    assert pd.read_csv(io.StringIO(result.stdout)).f1.tolist() == pytest.approx(sorted(front.F[:, 0]))


@pytest.mark.parametrize(
    ("before", "after"), [("SLOPE = 1", "SLOPE = 2"), ("return state", "return State(state.population)")]
)
def test_a_folder_resumes_after_a_new_comment_but_not_after_new_code(write, tmp_path, before, after):
    text = "SLOPE = 1\nrod = moo.from_function(lambda x: (x[0], -SLOPE * x[0]), [0], [1])\n"
    text += STAY.format("pass")
    used = ("rod", "nsga2") if "SLOPE" in before else ("zdt1", "stay")
    spec = {"problems": used[0], "algorithms": used[1], "seeds": 1, "generations": 1, "indicators": "size"}
    for version in (text, "# a remark\n" + text):
        load_file(write(version))
        assert len(moo.experiment(spec, tmp_path / "out", workers=1).runs()) == 1
    load_file(write(text.replace(before, after)))
    with pytest.raises(ValueError, match="loaded code was"):
        moo.experiment(spec, tmp_path / "out", workers=1)
