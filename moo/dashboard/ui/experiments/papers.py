"""The papers view: the stored tally, their tables rerun beside the printed ones, and their figures."""

from collections.abc import Callable

import streamlit as st

from moo.dashboard.exports.paper_figure import caption, linked_figure
from moo.dashboard.ui.experiments import parts
from moo.dashboard.ui.experiments.background import watch
from moo.dashboard.ui.experiments.charts import chart, has_runs
from moo.dashboard.ui.experiments.form import Form
from moo.dashboard.ui.widgets import escape_markdown
from moo.experiments.papers.printed import PAPERS, Paper, paper
from moo.experiments.papers.rerun import QUICK_SEEDS, Rerun, rerun, rerun_figure
from moo.experiments.papers.tables import result_tables
from moo.experiments.papers.tally import points, rerun_sentence, stored_tally
from moo.experiments.results import Results
from moo.figures.agreement import agreement_figure

_ROWS = {"sample": "A quick sample", "whole": "Every row (can take an hour)"}


def papers_view(form: Form) -> None:
    with st.sidebar:
        chosen = paper(form.select("Paper", "paper", PAPERS))
        figures = {number: f"Fig. {number}: {each.title}" for number, each in chosen.figures.items()}
        titles = {"tally": "What holds", "tables": "Its tables, rerun now", **figures}
        if "show" not in form.link.query and form.link.query.keys() & {"tables", "rows", "seeds"}:
            form.set_field("show", "tables", chosen.name)
        shown = form.select("Show", "show", titles, scope=chosen.name)
    if st.session_state.get("paper shown") != (chosen.name, shown):
        st.session_state["paper shown"] = chosen.name, shown
        form.restart()
    if shown == "tally":
        _tally(form, chosen)
    elif shown == "tables":
        _tables(form, chosen)
    else:
        _figure(form, chosen, shown)


def _tally(form: Form, chosen: Paper) -> None:
    found = stored_tally(chosen.name)

    def rerun_all() -> None:
        form.set_field("show", "tables", chosen.name)
        form.set_field("tables", [], chosen.name)
        form.set_field("rows", "whole")
        form.set_field(parts.PAGE_SEEDS.name, found.seeds[0], (chosen.name, True))

    parts.headline(found.sentence())
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        basis = f"This tally is stored, from release {found.release} with {found.seeds_text}."
        st.markdown(f"{basis} The paper has {chosen.runs} runs.", width="stretch")
        st.button("Rerun it", on_click=rerun_all, type="primary")
    st.caption(escape_markdown(f"{chosen.source}. {chosen.conventions}"))
    for table in found.tables():
        parts.table(table)


def _tables(form: Form, chosen: Paper) -> None:
    titles = {
        name: each.title if each.ours or each.reading_of else f"{name}: {each.title}"
        for name, each in chosen.tables.items()
    }
    with st.sidebar:
        tables = form.several(
            "Tables", "tables", titles, chosen.quick, len(titles), chosen.name, placeholder="All of them"
        )
        whole = form.select("Rows", "rows", _ROWS) == "whole"
        seeds = form.whole(
            parts.PAGE_SEEDS, chosen.runs if whole else QUICK_SEEDS, scope=(chosen.name, whole)
        )
    _launch(form, lambda: rerun(chosen.name, tables or list(titles), whole=whole, seeds=seeds))


def _figure(form: Form, chosen: Paper, number: str) -> None:
    if link := chosen.figures[number].link:
        st.markdown(f"**{escape_markdown(caption(rerun_figure(chosen.name, number)))}**")
        st.link_button("See it live", f".{link}", type="primary")
        return
    with st.sidebar:
        seeds = form.whole(parts.PAGE_SEEDS, QUICK_SEEDS, scope="figure")
    _launch(form, lambda: rerun_figure(chosen.name, number, seeds=seeds))


def _launch(form: Form, design: Callable[[], Rerun]) -> None:
    launched = form.launch(lambda: (wanted := design(), wanted.plan))
    if not launched:
        return
    shown, work = launched
    with form.toolbar:
        parts.downloads(lambda: work.job.results(), lambda: result_tables(shown, work.job.results()))
    watch(work, lambda results: (_show_figure if shown.figure else _show_tables)(shown, results))


def _show_figure(shown: Rerun, results: Results) -> None:
    st.markdown(f"**{escape_markdown(caption(shown))}** Click a chart to open its run.")
    if has_runs(results):
        with st.container(key="picture"):
            chart(linked_figure(shown, results), f"{shown.paper.name} figure {shown.number}")


def _show_tables(shown: Rerun, results: Results) -> None:
    parts.headline(rerun_sentence(shown, results))
    st.markdown(f"**{escape_markdown(shown.paper.source)}**")
    st.caption(escape_markdown(shown.paper.conventions))
    with st.container(key="picture"):
        if compared := points(shown, results):
            chart(agreement_figure(compared), "agreement")
    for table in result_tables(shown, results):
        parts.table(table)
