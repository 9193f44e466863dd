"""Lessons: one claim at a time, with a question to predict and a picture that answers it."""

import streamlit as st

from moo.ui import lessons
from moo.ui.navigation import enter

enter()
lecture = lessons.open_lecture()

with st.container(key="lesson"):
    lessons.contents(lecture)
    lesson = lessons.begin(lecture)
    with st.container(key="lesson-question"):
        st.markdown(f"**Predict.** {lesson.question}")
    lessons.picture(lecture, lesson)
    with st.container(key="lesson-text"):
        lessons.answer(lecture, lesson)
        lessons.text(lesson)
        lessons.full_link(lecture, lesson)
