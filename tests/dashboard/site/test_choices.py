import pytest

from moo.dashboard.app_files import ASSETS
from moo.dashboard.lessons.course import read_course
from moo.dashboard.lessons.lesson import parse_lesson
from moo.dashboard.site.choices import is_sampled, with_choices


def lesson_text(link, *controls):
    head = f'+++\ntitle = "T"\nlink = "{link}"\ncontrols = {list(controls)}\n+++\n'
    return head + "# C\n## Predict\nQ\n## Answer\nA"


@pytest.mark.parametrize(
    ("link", "key", "values"),
    [
        ("/selection?points=clustered", "keep", list(range(1, 17))),
        ("/selection?points=clustered", "normalise", [False, True]),
        ("/?seed=4294967294", "seed", [4294967294, 4294967295, 0, 1, 2, 3]),
        ("/?algorithm=nsls&mu=0.2", "mu", [0, 0.2, 0.33, 0.5, 0.67, 0.83, 1]),
        ("/?generations=100", "generations", [1, 3, 7, 20, 54, 100, 400]),
    ],
)
def test_a_control_without_choices_gets_all_its_values_or_a_sample_with_the_links_own(link, key, values):
    assert list(with_choices(parse_lesson(lesson_text(link, key))).controls[key].titles) == values


def test_too_many_combinations_are_refused_with_the_remedy():
    with pytest.raises(ValueError, match=r"combinations.*fewer values under \[choices\]"):
        with_choices(parse_lesson(lesson_text("/?seed=1", "problem", "algorithm")))


def test_the_site_has_every_value_of_the_lessons_that_come_with_it():
    lessons = read_course(ASSETS / "lessons").values()
    assert not [key for lesson in lessons for key, each in lesson.controls.items() if is_sampled(each)]
