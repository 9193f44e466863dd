"""The Lessons page: the list of lessons, and one lesson's text and controls."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.core.parameter import Parameter, Value
from moo.dashboard.app_files import ASSETS
from moo.dashboard.lessons.controls import Control, as_text
from moo.dashboard.lessons.course import BrokenLesson, lessons_folder, read_course
from moo.dashboard.lessons.lesson import Lesson
from moo.dashboard.state.query import QueryReader
from moo.dashboard.ui import presenting, widgets
from moo.dashboard.ui.lessons.lesson_picture import Picture
from moo.dashboard.ui.navigation import PAGES, came_by_link, page_file
from moo.dashboard.ui.settings import Settings

MAX_BUTTONS = 6  # more choices make a list
MAX_STOPS = 1000  # a wider range of whole numbers is typed, not slid


@dataclass(frozen=True)
class LessonSetup:
    lesson: str
    values: Mapping[str, Value] = field(default_factory=dict)  # of the controls that have been moved


@dataclass
class LessonState(Settings[LessonSetup]):
    course: Mapping[str, Lesson | BrokenLesson] = field(default_factory=dict)
    shown: Lesson | None = None
    picture: Picture | None = None

    def go_to(self, lesson: str) -> None:
        self.setup, self.shown = LessonSetup(lesson), None

    def link(self) -> str:
        values = {key: as_text(value) for key, value in self.setup.values.items()}
        return self.publish({"lesson": self.setup.lesson, **values}, self.setup)


def open_lesson_state() -> LessonState:
    st.html(ASSETS / "lessons.css")
    course = read_course(lessons_folder())
    if not course:
        st.error(
            "There are no lessons. Put their .md files in the folder that MOO_LESSONS names, or unset it."
        )
        st.stop()
    lesson_state: LessonState | None = st.session_state.get("lesson_state")
    if lesson_state is None or came_by_link():
        choice, notices = _read(st.query_params.to_dict(), course)
        lesson_state = st.session_state.lesson_state = LessonState(
            "lessons", lesson_state.number + 1 if lesson_state else 0, choice
        )
        lesson_state.tell(notices)
    lesson_state.course = course
    if lesson_state.setup.lesson not in course:  # its file has gone
        lesson_state.go_to(next(iter(course)))
    return lesson_state


def contents(lesson_state: LessonState) -> None:
    """Previous, the list, and next."""
    names, name = list(lesson_state.course), lesson_state.setup.lesson
    titles = {
        key: f"{number}. {each.title}{' (cannot be shown)' if isinstance(each, BrokenLesson) else ''}"
        for number, (key, each) in enumerate(lesson_state.course.items(), 1)
    }

    def step(label: str, by: int) -> None:
        at = names.index(name) + by
        to = names[at % len(names)]
        st.button(label, disabled=at not in range(len(names)), on_click=lesson_state.go_to, args=(to,))

    with st.container(horizontal=True, gap="xsmall", wrap=False, key="lesson-contents"):
        step("Previous", -1)
        chosen = lesson_state.watch("lesson", name, lesson_state.go_to, among=titles.values())
        st.selectbox("Lesson", titles, format_func=titles.__getitem__, label_visibility="collapsed", **chosen)
        step("Next", 1)


def begin(lesson_state: LessonState) -> Lesson:
    """The lesson, with its claim as the heading. The page ends here if its file is broken."""
    lesson = lesson_state.course[lesson_state.setup.lesson]
    if isinstance(lesson, BrokenLesson):
        lesson_state.link()
        st.container(key="lesson-picture").error(widgets.escape_markdown(lesson.message))
        st.stop()
    if lesson != lesson_state.shown:
        if lesson_state.shown is not None:  # its file was edited
            lesson_state.change(values={})
        lesson_state.shown, lesson_state.picture, lesson_state.number = lesson, None, lesson_state.number + 1
    with st.container(key="lesson-claim"):
        st.header(lesson.claim, anchor=False)
    return lesson


def picture(lesson_state: LessonState, lesson: Lesson, task: DeltaGenerator) -> None:
    """The controls, which go into `task`, and what they control."""
    row = task.container(horizontal=True, vertical_alignment="center", key="lesson-controls")
    frame = st.container(key="lesson-picture", gap="xsmall")
    notice_area = (
        frame.container()
    )  # always there: an element that came and went here would remount the player
    with row:
        values = {key: _widget(lesson_state, key, each) for key, each in lesson.controls.items()}
    lesson_state.change(values={k: v for k, v in values.items() if v != lesson.controls[k].declared.default})
    lesson_state.picture = lesson_state.picture or Picture(lesson_state.number, lesson_state.link)
    notices = lesson_state.picture.follow(lesson.link_with(values))
    with notice_area:
        widgets.warn([*lesson_state.notices(), *notices][:8])
    if lesson.luck:
        with row:
            lesson_state.picture.luck()
    with frame:
        lesson_state.picture.play()


def answer(lesson_state: LessonState, lesson: Lesson) -> None:
    with st.expander("The answer", key=f"lesson-answer-{lesson_state.number}"):
        st.markdown(lesson.answer)


def text(lesson: Lesson) -> None:
    """Folded away in a presentation, where the lecturer says it."""
    with st.expander("Notes", key="lesson-notes") if presenting.query() else st.container():
        st.markdown(lesson.text)


def full_link(lesson_state: LessonState, lesson: Lesson) -> None:
    link = lesson.link_with(lesson_state.setup.values)
    label = f"Open this set-up in full: {PAGES[link.page]} →"
    st.page_link(page_file(link.page), label=label, query_params={**link.query, **presenting.query()})


def _read(
    query: Mapping[str, str], course: Mapping[str, Lesson | BrokenLesson]
) -> tuple[LessonSetup, list[str]]:
    reader = QueryReader(query)
    name = reader.choice("lesson", course, next(iter(course)))
    lesson = course[name]
    controls = {} if isinstance(lesson, BrokenLesson) else lesson.controls
    values = {key: reader.get(key, each.parse, each.declared.default) for key, each in controls.items()}
    return LessonSetup(name, values), reader.finish()


def _widget(lesson_state: LessonState, key: str, control: Control) -> Value:
    declared: Parameter = control.declared
    value = lesson_state.setup.values.get(key, declared.default)
    typed = type(value) is int and declared.high - declared.low > MAX_STOPS
    if not control.titles and not typed:
        with st.container(width="content" if isinstance(value, bool) else 260):
            return widgets.parameter_widget(lesson_state, key, declared, value)
    title = declared.title
    shared: dict[str, Any] = {"key": lesson_state.key(key, value), "persist_state": "session"}
    shared["label_visibility"] = "collapsed"
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
        st.markdown(widgets.escape_markdown(title), width="content", help=declared.help or None)
        if not control.titles:
            return st.number_input(title, int(declared.low), int(declared.high), width=150, **shared)
        if len(control.titles) > MAX_BUTTONS:
            return st.selectbox(
                title, control.titles, format_func=control.titles.__getitem__, width=240, **shared
            )
        return widgets.segments(
            title, {v: widgets.escape_markdown(t) for v, t in control.titles.items()}, **shared
        )
