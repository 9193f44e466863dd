import pytest
from typer.testing import CliRunner

from moo.cli import app

GOOD = '+++\ntitle = "T"\nlink = "{}"\ncontrols = ["seed"]\n+++\n# C\n## Predict\nQ\n## Answer\nA'
SMALL = GOOD.format("/?algorithm=nsga2&pop_size=8&generations=2")
HUGE = "/?problem=dtlz2&n_obj=10&pop_size=1000&generations=99999"


def site(tmp_path, **files):
    for name, text in files.items():
        (tmp_path / "mine").mkdir(exist_ok=True)
        (tmp_path / "mine" / name).write_text(text, encoding="utf-8")
    return CliRunner().invoke(app, ["site", str(tmp_path / "out"), "--lessons", str(tmp_path / "mine")])


def test_it_says_what_it_wrote_and_which_values_it_chose(tmp_path):
    result = site(tmp_path, **{"1-index.md": SMALL})
    files = [path for path in (tmp_path / "out").rglob("[!.]*") if path.is_file()]
    size = sum(path.stat().st_size for path in files) / 1e6
    assert (
        f"1 lesson with 6 choices to {tmp_path / 'out'}: {len(files)} files, {size:.1f} MB" in result.stdout
    )
    assert "seed gets the values 1, 2, 3, 4, 5, 6." in result.stderr
    assert 'href="lessons/index.html"' in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({}, "mine is not a folder"),
        ({"notes.txt": ""}, "mine has no lessons"),
        (
            {"1-a.md": "# No head", "2-b.md": SMALL, "3-c.md": GOOD.format("/?problem=zdt9")},
            "3-c.md cannot be",
        ),
        ({"1-a.md": SMALL, "2-big.md": GOOD.format(HUGE)}, "MB of points"),
    ],
)
def test_bad_lessons_are_refused_and_nothing_is_left(tmp_path, files, message):
    result = site(tmp_path, **files)
    assert result.exit_code == 2 and message in result.stderr
    assert {path.name for path in tmp_path.iterdir()} <= {"mine"}
