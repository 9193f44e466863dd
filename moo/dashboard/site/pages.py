"""The site's pages, and the scripts and styles that they share."""

from collections.abc import Iterator, Mapping
from html import escape
from string import Template
from urllib.parse import quote

from plotly.offline import get_plotlyjs

from moo.dashboard.app_files import ASSETS
from moo.dashboard.exports import markup, offline
from moo.dashboard.lessons.controls import Control, as_text
from moo.dashboard.lessons.lesson import Lesson
from moo.dashboard.site.markdown import line_to_html, to_html

MAX_BUTTONS = 6  # more choices make a slider or a list
_SHEETS = ("slides/slides", "designs/designs", "tiles/tiles", "live_chart/live_chart", "lessons", "site/site")


def shared_files() -> Iterator[tuple[str, str]]:
    """The name and the text of each."""
    yield "plotly.min.js", get_plotlyjs()
    modules = offline.script_json(offline.import_map("site/site.js"))
    yield "site.js", f"document.currentScript.importMap = {modules};\n{_read('site/start.js')}"
    yield "site.css", markup.styles("offline") + "".join(_read(f"{sheet}.css") for sheet in _SHEETS)
    yield "present.css", _read("present.css")
    yield "icon.svg", _read("icon.svg")


def index_page(course: Mapping[str, Lesson]) -> str:
    items = (
        f'<li><a href="lessons/{_address(name)}">{escape(lesson.title)}</a> {line_to_html(lesson.claim)}</li>'
        for name, lesson in course.items()
    )
    first = f'<a rel="next" href="lessons/{_address(next(iter(course)))}">Start</a>'
    main = _filled("index.html", items="\n".join(items))
    return _filled("page.html", root=".", title="Lessons", links=first, main=main)


def lesson_page(course: Mapping[str, Lesson], name: str, pictures: list[dict[str, object]]) -> str:
    """`pictures` has one entry for each combination of the controls' `values`."""
    lesson, names = course[name], list(course)
    at = names.index(name)

    def neighbour(label: str, relation: str, place: int) -> str:
        if place not in range(len(names)):
            return f'<a role="link" aria-disabled="true">{label}</a>'
        return f'<a rel="{relation}" href="{_address(names[place])}">{label}</a>'

    controls = [
        {"key": key, "own": as_text(each.declared.default), "values": [*map(as_text, each.titles)]}
        for key, each in lesson.controls.items()
    ]
    kinds = {str(each["kind"]) for each in pictures} - {"tiles"}
    main = _filled(
        "lesson.html",
        claim=line_to_html(lesson.claim),
        question=to_html(f"**Predict.** {lesson.question}"),
        answer=to_html(lesson.answer),
        text=to_html(lesson.text),
        controls="\n".join(_control(key, each) for key, each in lesson.controls.items()),
        luck='<button type="button" class="luck">Is it luck?</button>' if lesson.luck else "",
        picture="".join(map(markup.body, kinds)),
        contents=offline.script_json({"controls": controls, "pictures": pictures}),
    )
    title = f"{at + 1}. {escape(lesson.title)}"
    place = f'<span class="place">{title}</span>'
    links = place + neighbour("Previous", "prev", at - 1) + neighbour("Next", "next", at + 1)
    return _filled("page.html", root="..", title=title, links=links, main=main)


def _control(key: str, control: Control) -> str:
    """Its value in the form is the position of the choice."""
    name, label = escape(key), escape(control.declared.title)
    titles = list(enumerate(map(escape, control.titles.values())))
    help = f' title="{escape(control.declared.help)}"' if control.declared.help else ""
    if len(titles) <= MAX_BUTTONS:
        buttons = "".join(
            f'<label><input type="radio" name="{name}" value="{at}">{title}</label>' for at, title in titles
        )
        return f'<div role="radiogroup" aria-label="{label}"{help}>{label} <span>{buttons}</span></div>'
    if control.declared.is_numeric:
        slider = f'<input type="range" name="{name}" max="{len(titles) - 1}" aria-label="{label}">'
        return f"<div{help}>{label} {slider} <output></output></div>"
    options = "".join(f'<option value="{at}">{title}</option>' for at, title in titles)
    return f'<div{help}>{label} <select name="{name}" aria-label="{label}">{options}</select></div>'


def _address(name: str) -> str:
    return f"{quote(name, safe='')}.html"


def _filled(template: str, **parts: str) -> str:
    return Template(_read(f"site/{template}")).substitute(parts)


def _read(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
