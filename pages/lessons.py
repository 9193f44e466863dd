"""Lessons: one claim at a time, with a question to predict and a picture that answers it."""

import streamlit as st

from moo.dashboard.ui.lessons import lesson_page
from moo.dashboard.ui.navigation import enter

enter()
lesson_state = lesson_page.open_lesson_state()

with st.container(key="lesson"):
    lesson_page.contents(lesson_state)
    lesson = lesson_page.begin(lesson_state)
    task = st.container(key="lesson-task")
    task.container(key="lesson-question").markdown(f"**Predict.** {lesson.question}")
    lesson_page.picture(lesson_state, lesson, task)
    with st.container(key="lesson-text"):
        lesson_page.answer(lesson_state, lesson)
        lesson_page.text(lesson)
        lesson_page.full_link(lesson_state, lesson)
