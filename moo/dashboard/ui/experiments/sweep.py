"""The sweep view: one algorithm on one problem, over the values of one or two parameters."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from moo.algorithms import ALGORITHMS
from moo.core.parameter import Parameter, Value
from moo.dashboard.state import url
from moo.dashboard.state.query import dashboard_limits
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui.components import go_to
from moo.dashboard.ui.experiments import parts
from moo.dashboard.ui.experiments.background import watch
from moo.dashboard.ui.experiments.charts import chart, has_runs
from moo.dashboard.ui.experiments.form import Form
from moo.dashboard.ui.experiments.limits import MAX_VALUES
from moo.dashboard.ui.experiments.workspace_fields import give_from_sweep, take_for_sweep
from moo.dashboard.ui.widgets import escape_markdown
from moo.experiments.analysis.sweep import PRESETS, Response, usual_values
from moo.experiments.labels import entry
from moo.experiments.plan import Cell
from moo.experiments.results import Results
from moo.figures.sweep import fronts_figure, heat_figure, response_figure

_FIRST = next(iter(PRESETS.values()))


def sweep_view(form: Form) -> None:
    take_for_sweep(form)
    with st.sidebar:
        titles = parts.problem_titles(form, "problem")
        problem = form.select("Problem", "problem", titles, _FIRST["problems"][0])
        titles = parts.algorithm_titles(form, "algorithm")
        line = form.select("Algorithm", "algorithm", titles, _FIRST["algorithms"][0])
        algorithm = str(entry(line)["name"])
        typed = _axes(form, algorithm)
        budget = parts.seeds_and_budget(form, _FIRST["seeds"], _FIRST["evaluations"])
    with form.toolbar:
        if preset := st.menu_button("Presets", list(PRESETS)):
            form.follow(_link(PRESETS[preset]))
            st.rerun()

    def sweep() -> dict[str, list[Value]]:
        return {name: _values(ALGORITHMS[algorithm].parameters[name], text) for name, text in typed.items()}

    wanted = {"problems": [entry(problem)], "algorithms": [entry(line)], **budget}
    launched = form.launch(lambda: parts.checked(wanted | {"sweep": sweep()}))
    if not launched:
        return
    (spec, given), work = launched
    if given["problems"] == wanted["problems"]:
        give_from_sweep(form, spec.plan.cells[0])
    with form.toolbar:
        respond = partial(Response, axes=spec.sweep, indicator=parts.indicator(form, spec.plan))
        parts.downloads(lambda: work.job.results(), lambda: [respond(work.job.results()).table()], given)

    def show(results: Results) -> None:
        response = respond(results)
        parts.verdict(response.table())
        with st.container(key="picture"):
            st.markdown(escape_markdown(response.title))
            if has_runs(results):
                _charts(response)

    watch(work, show)


def _charts(response: Response) -> None:
    if len(response.axes) == 2:
        _clickable(heat_figure(response), "heat", response)
        st.caption("The stronger the colour, the better. Click a cell to open its median run in Explore.")
        return
    _clickable(response_figure(response), "response", response)
    if response.cells[0].problem.n_obj > 1:
        _clickable(fronts_figure(response), "fronts", response)
    st.caption("The band spans the quartiles. Click a point to open that setting's median run in Explore.")


def _axes(form: Form, algorithm: str) -> dict[str, str]:
    """The values as they were typed, by parameter."""
    declared = ALGORITHMS[algorithm].parameters
    titles = {name: f"{each.title} {each.symbol}".strip() for name, each in declared.items()}
    usual = next((name for name in _FIRST["sweep"] if name in declared), "")
    first = form.select("Parameter", "x", titles, usual, algorithm)
    typed = {first: _typed(form, "x_values", algorithm, declared[first])}
    del titles[first]
    second = form.select("Second parameter", "y", {"none": "None"} | titles, scope=(algorithm, first))
    return (
        typed if second == "none" else typed | {second: _typed(form, "y_values", algorithm, declared[second])}
    )


def _typed(form: Form, name: str, algorithm: str, declared: Parameter) -> str:
    declared = dashboard_limits(declared)
    presets = (each["sweep"] for each in PRESETS.values() if each["algorithms"] == [algorithm])
    usual = next((axes[declared.name] for axes in presets if declared.name in axes), usual_values(declared))
    help = f"Up to {MAX_VALUES}, with commas between them. Each is {declared.allowed}."
    draw = partial(st.text_input, f"Values of {declared.symbol or declared.title}", help=help)
    return form.widget(name, _joined(usual[:MAX_VALUES]), str, draw, (algorithm, declared.name)) or ""


def _values(declared: Parameter, text: str) -> list[Value]:
    words = text.replace(",", " ").replace(";", " ").split()
    values = [declared.parse(word) for word in words[: MAX_VALUES + 1]]
    if not 1 <= len(words) <= MAX_VALUES or len(set(values)) < len(values):
        raise ValueError(
            f"Give 1 to {MAX_VALUES} different values of {declared.name}, with commas between them and a "
            "point for decimals."
        )
    return values if isinstance(declared.default, str) else sorted(values)


def _joined(values: list[Value]) -> str:
    return ", ".join(map(str, values)).lower()


def _link(preset: Mapping[str, Any]) -> dict[str, str]:
    link = {"view": "sweep", "problem": preset["problems"][0], "algorithm": preset["algorithms"][0]}
    for axis, (name, values) in zip("xy", preset["sweep"].items(), strict=False):
        link |= {axis: name, f"{axis}_values": _joined(values)}
    return link | {key: str(preset[key]) for key in ("seeds", "evaluations")}


def _clickable(figure: go.Figure, key: str, response: Response) -> None:
    if (number := chart(figure, key, clickable=True)) is not None and 0 <= number < len(response.cells):
        _explore(response, response.cells[number])


def _explore(response: Response, cell: Cell) -> None:
    run = response.typical(cell)
    setup = Setup(
        cell.problem,
        (cell.algorithm,),
        seed=run.seed if run else 1,
        align="generation" if cell.evaluations is None else "evaluations",
        generations=cell.generations,
        evaluations=cell.evaluations,
    )
    place = url.PlayerPosition(generation=int(run.curve[-1, 0]) if run else 0)
    go_to("", url.write(setup, place))
