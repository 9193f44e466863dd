import json
from pathlib import Path

import pytest

from moo.dashboard.site.folder import RECORD, replacing_site


def build(folder, **files):
    with replacing_site(folder) as new:
        (new / "data").mkdir()
        for name, text in files.items():
            (new / "data" / name).write_text(text)


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.is_file() and path.read_text() for path in folder.rglob("*")
    }


def test_a_second_build_replaces_its_own_files_and_keeps_all_others(tmp_path):
    (tmp_path / ".git").mkdir()
    build(tmp_path, stale="1", kept="1")
    (tmp_path / "CNAME").write_text("mine")
    (tmp_path / "data" / "notes").write_text("mine too")
    build(tmp_path, kept="2")
    found = contents(tmp_path)
    assert list(json.loads(found.pop(RECORD))["files"]) == ["data/kept"]
    assert found == {
        ".git": False,
        "CNAME": "mine",
        "data": False,
        "data/kept": "2",
        "data/notes": "mine too",
    }


@pytest.mark.parametrize(
    ("mine", "message"), [("data/old", "old has been changed since"), ("data/new", "new is in the way")]
)
def test_a_file_that_it_did_not_write_stops_the_build_and_the_old_site_stays(tmp_path, mine, message):
    build(tmp_path, old="1", other="1")
    (tmp_path / mine).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(ValueError, match=message):
        build(tmp_path, first="2", new="2", old="2")
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("out", "message"), [("", "did not write"), ("thesis", "is a file"), ("thesis/site", "cannot be written")]
)
def test_a_place_that_holds_something_else_is_refused_before_any_work(tmp_path, out, message):
    (tmp_path / "thesis").write_text("mine")
    with pytest.raises(ValueError, match=message), replacing_site(tmp_path / out):
        pytest.fail("The work began.")
    assert contents(tmp_path) == {"thesis": "mine"}


def test_an_interrupted_build_leaves_nothing(tmp_path):
    with pytest.raises(KeyboardInterrupt), replacing_site(tmp_path / "www" / "course") as new:
        (new / "index.html").write_text("half")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {}


def test_a_failure_among_the_renames_brings_the_old_site_back(tmp_path, monkeypatch):
    build(tmp_path, a="1", b="1")
    before, rename = contents(tmp_path), Path.rename

    def failing(source, target):
        if source.parts[-3:] == ("new", "data", "b"):
            raise OSError("The disk is full.")
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", failing)
    with pytest.raises(OSError, match="full"):
        build(tmp_path, a="2", b="2")
    assert contents(tmp_path) == before
