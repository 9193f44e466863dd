"""From a folder of lesson files to a folder of web pages."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from moo.core.messages import quote
from moo.dashboard.lessons.controls import as_text
from moo.dashboard.lessons.course import BrokenLesson, read_course
from moo.dashboard.lessons.lesson import Lesson
from moo.dashboard.site import pages
from moo.dashboard.site.choices import is_sampled, with_choices
from moo.dashboard.site.folder import replacing_site
from moo.dashboard.site.pictures import Json, PictureWriter
from moo.experiments.execution.job import Execute
from moo.experiments.plan import Plan
from moo.experiments.results import Results
from moo.experiments.running import run_plan


@dataclass(frozen=True)
class SiteSummary:
    lessons: int
    combinations: int  # of choices, over all lessons
    files: int
    size: int  # in bytes


def write_site(
    lessons: Path, out: Path, execute: Execute, report: Callable[[str], None] = lambda line: None
) -> SiteSummary:
    """`report` hears of each lesson and each experiment as its work begins."""

    def run(plan: Plan) -> Results:
        report(f"   {len(plan):,} runs over many seeds")
        results = run_plan(plan, None, execute, lambda _: [])
        if results.failures:
            raise ValueError(f"A run failed. {results.failures[0][3]}")
        return results

    originals, course, combinations = _read(lessons), {}, 0
    for name, lesson in originals.items():
        with _naming(name):
            course[name] = with_choices(lesson)
    with replacing_site(out) as folder:
        pictures = PictureWriter(folder / "data", run)
        for number, (name, lesson) in enumerate(course.items(), 1):
            report(f"{number}. {lesson.title}")
            for line in _samples(originals[name], lesson):
                report(line)
            with _naming(name):
                found = list(_every_picture(lesson, pictures))
            combinations += len(found)
            _write(folder / "lessons" / f"{name}.html", pages.lesson_page(course, name, found))
        _write(folder / "index.html", pages.index_page(course))
        for name, text in pages.shared_files():
            _write(folder / "shared" / name, text)
        sizes = [path.stat().st_size for path in folder.rglob("*") if path.is_file()]
    return SiteSummary(len(course), combinations, len(sizes), sum(sizes))


def _read(folder: Path) -> dict[str, Lesson]:
    if not folder.is_dir():
        raise ValueError(f"{folder} is not a folder. Name the folder that holds the lessons' .md files.")
    course = read_course(folder)
    if not course:
        raise ValueError(f"{folder} has no lessons. Name the folder that holds their .md files.")
    if broken := [each.message for each in course.values() if isinstance(each, BrokenLesson)]:
        raise ValueError("\n".join(broken))
    return {name: each for name, each in course.items() if isinstance(each, Lesson)}


@contextmanager
def _naming(lesson: str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise ValueError(f"The lesson {quote(lesson)} cannot go on the site. {error}") from None


def _samples(original: Lesson, lesson: Lesson) -> Iterator[str]:
    for key, control in original.controls.items():
        if is_sampled(control):
            values = ", ".join(lesson.controls[key].titles.values())
            yield f"   {key} gets the values {values}. To have others, list them under [choices]."


def _every_picture(lesson: Lesson, pictures: PictureWriter) -> Iterator[Json]:
    for values in product(*(each.titles for each in lesson.controls.values())):
        link = lesson.link_with(dict(zip(lesson.controls, values, strict=True)))
        luck = {"luck": pictures.luck(link)} if lesson.luck else {}
        yield {"values": [*map(as_text, values)], **pictures.picture(link), **luck}


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("xb") as file:  # on some disks, two lessons' names may be the same
        file.write(text.encode())
