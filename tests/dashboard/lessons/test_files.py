import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from moo.dashboard.app_files import APP_ROOT, ASSETS
from moo.dashboard.lessons.course import BrokenLesson, read_course
from moo.dashboard.lessons.lesson import Lesson, parse_lesson
from moo.dashboard.lessons.link import Link

LINK = "/compare?problem=zdt2&a.algorithm=nsls&b.algorithm=nsls&b.mu=0.2"
GOOD = f"""+++
title = "Steps"
link = "{LINK}"
controls = ["b.mu", "pop_size"]

[choices]
b.mu = [0.2, 1]
+++

# Größe matters

Some words.

## Predict

Which?

## Answer

This.
"""


def test_a_file_gives_its_words_its_link_and_its_controls():
    lesson = parse_lesson(GOOD)
    words = lesson.title, lesson.claim, lesson.text, lesson.question, lesson.answer
    assert words == ("Steps", "Größe matters", "Some words.", "Which?", "This.")
    assert lesson.controls["b.mu"].titles == {0.2: "0.2", 1.0: "1"}
    setup, _, notices = lesson.link_with({"b.mu": 1.0, "pop_size": 20}).read()
    assert ([(lane.mu, lane.pop_size) for lane in setup.lanes], notices) == ([(0.5, 20), (1, 20)], [])


def test_a_plain_key_moves_every_lane_though_the_link_names_each():
    link = Link.parse("/compare?a.algorithm=nsls&a.pop_size=30&b.algorithm=nsga2&b.pop_size=30")
    assert [lane.pop_size for lane in link.with_values({"pop_size": "8"}).read()[0].lanes] == [8, 8]


@pytest.mark.parametrize(
    ("address", "page"),
    [
        ("http://localhost:8501/?seed=2", "explore"),
        ("localhost:8501?seed=2", "explore"),
        ("https://example.org/moo/?seed=2&present=true", "explore"),
        ("https://example.org/moo/compare/?seed=2#top", "compare"),
        ("selection?seed=2", "selection"),
        ("/designs?seed=2", "designs"),
    ],
)
def test_a_link_is_read_whatever_server_it_was_copied_from(address, page):
    assert Link.parse(address) == Link(page, {"seed": "2"})


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("+++\ntitle", "title", r"must begin with a line \+\+\+"),
        ('"Steps"', "“Steps”", "line 2.*straight quotes"),
        ("title", "titel", "Did you mean.*title"),
        ('title = "Steps"', "", "needs a line such as title"),
        ("zdt2", "zdt22", "no problem.*zdt22"),
        ("/compare", "/experiments", "not a set-up of Explore"),
        (LINK, "/selection?points=table", "table does not travel"),
        (LINK, "/designs?source=table", "table does not travel"),
        (LINK, "/designs?weights=1,2,3", "one for each objective"),
        ('["b.mu"', '["b.muu"', r"Did you mean.*b\.mu"),
        ('"pop_size"', '"mu"', r"lanes differ in mu.*a\.mu"),
        ('["b.mu", "pop_size"]', '"b.mu"', "controls must list"),
        ("[0.2, 1]", "[0.3, 1]", "the link's own, 0.2"),
        ("[0.2, 1]", "[0.2, 7]", "mu.*7"),
        ("[0.2, 1]", "0.2", "must be a list"),
        ("b.mu = [", "seed = [", "is not a control"),
        ("\n[choices]", 'luck = "yes"\n[choices]', "luck must be true or false"),
        ("# Größe", "Größe", "The claim must follow"),
        ("## Answer", "", "## Answer"),
        ("Which?", "", "## Predict"),
    ],
)
def test_a_broken_file_is_told_what_is_wrong_and_leaves_the_others(tmp_path, old, new, message):
    (tmp_path / "1-bad.md").write_text(GOOD.replace(old, new), encoding="utf-8")
    (tmp_path / "2-good.md").write_text(GOOD, encoding="utf-8")
    bad, good = read_course(tmp_path).values()
    assert re.search(f"^1-bad.md cannot be shown.*{message}", bad.message)
    assert good == parse_lesson(GOOD)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_notepad_reads_the_same(tmp_path, encoding):
    (tmp_path / "steps.MD").write_bytes(GOOD.replace("\n", " \r\n").encode(encoding))
    assert read_course(tmp_path) == {"steps": parse_lesson(GOOD)}


def test_lessons_go_by_number_and_what_cannot_be_read_keeps_its_place(tmp_path):
    for name in ("10-late.md", "9 early.md", "extra.md", "11-late.md", ".#lock.md", "notes.txt"):
        (tmp_path / name).write_text(GOOD, encoding="utf-8")
    (tmp_path / "1-old.md").write_bytes(GOOD.encode("cp1252"))
    (tmp_path / "2-folder.md").mkdir()
    course = read_course(tmp_path)
    assert list(course) == ["old", "folder", "early", "late", "11-late.md", "extra"]
    assert [type(each) for each in course.values()] == [
        BrokenLesson,
        BrokenLesson,
        Lesson,
        Lesson,
        BrokenLesson,
        Lesson,
    ]
    assert "Save the file as UTF-8" in course["old"].message
    assert str(tmp_path) not in course["old"].message + course["folder"].message


@given(st.integers(0, len(GOOD)), st.integers(0, 12), st.text('+#=[]{}".&?/:\n\\0ab', max_size=4))
def test_any_slip_of_the_keyboard_gives_a_lesson_or_a_message(at, deleted, typed):
    try:
        lesson = parse_lesson(GOOD[:at] + typed + GOOD[at + deleted :])
    except ValueError as error:
        assert str(error).endswith((".", "?"))
    else:
        assert lesson.claim and lesson.question and lesson.answer and not lesson.link.read()[2]


def test_the_lessons_that_come_with_it_open_with_one_or_two_controls_and_are_in_the_hours_plan():
    course = read_course(ASSETS / "lessons")
    guide = (APP_ROOT / "docs/use/teach/teaching.md").read_text(encoding="utf-8")
    assert list(course) == re.findall(r"^\| \d+ \| `([\w-]+)`", guide, re.MULTILINE)
    assert {len(lesson.controls) for lesson in course.values()} == {1, 2}


def test_the_guides_example_is_a_lesson():
    guide = (APP_ROOT / "docs/use/teach/write-a-lesson.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```markdown\n(.*?)```", guide, re.DOTALL)
    assert list(parse_lesson(example).controls) == ["b.mutations", "seed"]
