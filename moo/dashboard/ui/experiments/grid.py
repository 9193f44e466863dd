"""The grid view: problems × algorithms × seeds."""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.dashboard.ui.experiments import parts
from moo.dashboard.ui.experiments.background import watch
from moo.dashboard.ui.experiments.charts import chart, has_runs
from moo.dashboard.ui.experiments.form import Form
from moo.dashboard.ui.experiments.limits import MAX_PROBLEMS
from moo.dashboard.ui.experiments.workspace_fields import give_from_grid, take_for_grid
from moo.dashboard.ui.widgets import escape_markdown
from moo.experiments.analysis.tables import Analysis
from moo.experiments.labels import entry
from moo.experiments.results import Results
from moo.figures.attainment import Side, difference_figure, surfaces_figure
from moo.figures.seeds import MAX_ALGORITHMS, bands_figure, box_figure, ranks_figure

# In the order of Compare's first lanes, so that each scheme keeps its colour.
_USUAL = ["nsga2 selection=farthest", "nsga2", "nsls"]
_CHARTS = {
    "boxes": "Box plots",
    "curves": "Curves",
    "ranks": "Ranks",
    "attainment": "Attainment",
    "tests": "Tests",
}


def grid_view(form: Form) -> None:
    take_for_grid(form)
    with st.sidebar:
        problems = form.several(
            "Problems", "problems", parts.problem_titles(form, "problems"),
            ["zdt1", "zdt3", "dtlz2"], MAX_PROBLEMS, accept_new_options=True,
            help="Choose one, or type it with its sizes, as in `dtlz2 n_obj=5`",
        )  # fmt: skip
        algorithms = form.several(
            "Algorithms", "algorithms", parts.algorithm_titles(form, "algorithms", _USUAL),
            _USUAL, MAX_ALGORITHMS, accept_new_options=True,
            help="Choose one, or type it with its settings, as in `nsls mu=0.2 pop_size=50`",
        )  # fmt: skip
        budget = parts.seeds_and_budget(form, 10, 25_000)

    launched = form.launch(
        lambda: parts.checked(
            {"problems": list(map(entry, problems)), "algorithms": list(map(entry, algorithms)), **budget}
        )
    )
    if not launched:
        return
    (spec, given), work = launched
    if given["problems"] == list(map(entry, problems)) and given["algorithms"] == list(
        map(entry, algorithms)
    ):
        give_from_grid(form, spec.plan.cells)
    columns = {cell.algorithm_label: cell.algorithm_title for cell in spec.plan.cells}
    baseline = _USUAL[1] if list(columns) == _USUAL else ""
    with form.toolbar:
        indicator = parts.indicator(form, spec.plan)
        with st.popover("Statistics"):
            tests = {"rank-sum": "Rank-sum: independent runs", "signed-rank": "Signed-rank: paired by seed"}
            averages = {"mean": "Mean and deviation", "median": "Median and IQR"}
            options: dict[str, Any] = {
                "baseline": form.select("Baseline", "baseline", columns, baseline, list(columns)),
                "test": form.select("Test", "test", tests),
                "average": form.select("Average", "average", averages),
            }

        def analyse(results: Results) -> Analysis:
            return Analysis(results, indicator, **options)

        parts.downloads(
            lambda: work.job.results(), lambda: analyse(work.job.results()).tables(), {**given, **options}
        )

    def show(results: Results) -> None:
        analysis = analyse(results)
        parts.verdict(summary := analysis.summary())
        parts.table(summary)
        with st.container(key="picture"):
            _charts(form, analysis)
        form.write_url()

    watch(work, show)


def _charts(form: Form, analysis: Analysis) -> None:
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        chosen = form.segments("Chart", "chart", _CHARTS)
    form.omit("on", "rival")
    if not has_runs(analysis.results):
        return
    if chosen == "boxes":
        _each_problem(analysis, box_figure, 110 + 36 * len(analysis.rows[0]))
    elif chosen == "curves":
        _each_problem(analysis, bands_figure, 300)
        st.caption("Lines are medians over the seeds, and bands run from the lower to the upper quartile.")
    elif not analysis.comparisons:
        st.info("Add a second algorithm to compare with.")
    elif chosen == "tests" and analysis.results.running:
        st.caption("The tests come when all runs are done.")
    elif chosen == "tests":
        parts.table(analysis.tests())
    elif chosen == "attainment":
        _attainment(form, analysis, row)
    else:
        left, right = st.columns([2, 3])
        if ranks := analysis.mean_ranks():
            with left:
                chart(ranks_figure([cell.algorithm_title for cell in analysis.rows[0]], ranks), "ranks")
        with right:
            parts.table(analysis.ranks())


def _each_problem(analysis: Analysis, draw: Callable[..., go.Figure], height: int) -> None:
    across = 2 if len(analysis.rows) == 4 else min(len(analysis.rows), 3)
    for start in range(0, len(analysis.rows), across):
        for column, cells in zip(st.columns(across), analysis.rows[start : start + across], strict=False):
            with column:
                st.markdown(f"**{escape_markdown(cells[0].problem_title)}**")
                figure = draw(analysis.results, cells, analysis.indicator, height)
                chart(figure, cells[0].problem_label)


def _attainment(form: Form, analysis: Analysis, row: DeltaGenerator) -> None:
    flat = {cells[0].problem_label: cells for cells in analysis.rows if cells[0].problem.n_obj == 2}
    if not flat:
        st.info("Attainment surfaces need a problem with two objectives.")
        return
    hidden: dict[str, Any] = {"label_visibility": "collapsed", "width": 240}
    with row:
        titles = {label: cells[0].problem_title for label, cells in flat.items()}
        cells = flat[form.select("Problem", "on", titles, scope=list(flat), **hidden)]
        rivals = {
            cell.algorithm_label: cell.algorithm_title for cell in cells if cell in analysis.comparisons
        }
        rival = form.select("Against the baseline", "rival", rivals, [*rivals][-1], list(rivals), **hidden)
    sides = {
        cell.algorithm_label: Side(
            cell.algorithm_title, k, [run.front for run in analysis.results.run_results(cell)]
        )
        for k, cell in enumerate(cells)
        if cell.algorithm_label in (rival, analysis.baseline)
    }
    ours, theirs = sides.values()
    if not (ours.fronts and theirs.fronts and any(map(len, [*ours.fronts, *theirs.fronts]))):
        st.info("There are no feasible fronts to draw yet.")
        return
    left, right = st.columns(2)
    with left:
        chart(surfaces_figure(cells[0].problem, [ours, theirs]), "surfaces")
        st.caption("Half of the runs reach the line. The band spans what some run reaches and what all do.")
    with right:
        chart(difference_figure(cells[0].problem, ours, theirs), "difference")
        st.caption("Colour shows which algorithm reaches a point in more of its runs.")
