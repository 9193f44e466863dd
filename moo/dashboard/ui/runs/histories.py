"""Opening another optimiser's history, and its place in the sidebar."""

from dataclasses import dataclass, field, replace
from io import BytesIO

import numpy as np
import streamlit as st

from moo.dashboard.exports import history_file
from moo.dashboard.state import history_setups, url
from moo.dashboard.state.histories import HistoryLane, OpenHistory, played_by
from moo.dashboard.state.setup import Setup
from moo.dashboard.ui.components import go_to
from moo.dashboard.ui.points import TITLES, TableAnswers, TableState, ask_how_to_read, show_table_error
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.widgets import escape_markdown
from moo.figures.style import LANES
from moo.files.histories.from_table import ColumnAnswers
from moo.files.histories.long_table import read_long_table
from moo.files.points import ReadOptions, Table
from moo.files.points.objectives import usual_objectives
from moo.runs.recorded.stand_ins import RecordedProblem

_TABLE, _HELD = "history table", "open histories"
_MAX_KEPT_BYTES = 16 * 2**20  # a smaller file stays after it is opened, so that its columns can be changed


@dataclass
class _HistoryTable(TableState):
    is_new: bool = True
    played: list[HistoryLane] = field(default_factory=list)  # the lanes that another reading replaces
    _found: tuple[TableAnswers, list[OpenHistory] | ValueError] | None = field(default=None, init=False)

    def read(self, reading: ReadOptions) -> Table:
        data = self.source if isinstance(self.source, bytes) else b""
        return read_long_table(BytesIO(data), reading, history_file.MAX_UPLOAD_NUMBERS)

    def histories(self) -> list[OpenHistory] | ValueError:
        table, given = self.table(), self.setup
        if isinstance(table, ValueError):
            return table
        if self._found is None or self._found[0] != given:
            objectives = self.objectives(table)
            maximise = given.maximise and tuple(
                n for n in given.maximise if not objectives or n in objectives
            )
            answers = ColumnAnswers(
                objectives, maximise, given.generation, given.evaluations, given.skip_bad_rows
            )
            try:
                found = history_file.histories_in(
                    table, self.title, self.reading, answers, max_numbers=history_file.MAX_UPLOAD_NUMBERS
                )
                self._found = given, found
            except ValueError as error:
                self._found = given, error.with_traceback(None)
        return self._found[1]


def keep_open(setup: Setup) -> None:
    """Keeps the set-up's histories open, and earlier ones for Back, up to as many as there are lanes."""
    held = [*played_by(setup.lanes), *st.session_state.get(_HELD, ())]
    st.session_state[_HELD] = list(dict.fromkeys(held))[: len(LANES)]


def take(name: str, contents: bytes) -> None:
    """It plays at once, unless the reader has a question."""
    before = st.session_state.get(_TABLE)
    number = before.number + 1 if before else 0
    st.session_state[_TABLE] = _HistoryTable(_TABLE, number, TableAnswers(), name[:60], contents)


def forget_table() -> None:
    if before := st.session_state.get(_TABLE):
        st.session_state[_TABLE] = _HistoryTable(_TABLE, before.number + 1, TableAnswers())


def questions(state: RunPageState) -> None:
    file: _HistoryTable | None = st.session_state.get(_TABLE)
    if file is None or file.source is None:
        _what_opens()
        return
    with st.spinner("Reading the history…"):
        table, found = file.table(), file.histories()
    is_new, file.is_new = file.is_new, False
    if is_new and isinstance(found, list):
        _play(state, file, found)
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        size = f" · {len(table):,}\N{NO-BREAK SPACE}rows" if isinstance(table, Table) else ""
        st.markdown(f"**{escape_markdown(file.title)}**{size}", width="stretch")
        st.button("Remove", key="remove-history-table", on_click=forget_table)
        play = st.button("Play", type="primary", disabled=isinstance(found, ValueError), key="play-history")
    needed = show_table_error(found) if isinstance(found, ValueError) else None
    if needed == "generation":
        st.caption("If the table holds only a final front, give it to *Your points* instead.")
    if isinstance(table, Table):
        _ask_for_columns(file, table, found, state.setup)
    if needed == "skip_bad_rows" or file.setup.skip_bad_rows:
        st.toggle(TITLES["skip_bad_rows"], **file.bind("skip_bad_rows", file.setup.skip_bad_rows))
    ask_how_to_read(file, needed)
    if play and isinstance(found, list):
        _play(state, file, found)


def _what_opens() -> None:
    st.markdown(
        "A history is a table with a row for each solution, and the columns *generation*, *evaluations*, "
        "*f1*, *f2* and so on. Optuna's trials and the runtime files of MOEA Framework and Borg open too."
    )
    st.markdown("From pymoo, open the file that this writes:")
    st.code(
        "result = minimize(problem, algorithm, termination, save_history=True)\n"
        'moo.from_history(result).save("run.moo")',
        wrap_lines=True,
    )


def _ask_for_columns(
    file: _HistoryTable, table: Table, found: list[OpenHistory] | ValueError, setup: Setup
) -> None:
    offered = [each.name for each in table.columns if not np.isnan(each.values).all()]
    objectives, maximised = file.objectives(table) or (), file.setup.maximise or ()
    if isinstance(found, list):
        problem = found[0].run.problem
        objectives = problem.objective_names
        maximised = tuple(name for name, sign in zip(objectives, problem.signs, strict=True) if sign < 0)
    shown = [name for name in objectives if name in offered]
    with st.container(horizontal=True, wrap=False):
        binding = file.bind("objectives", shown, lambda names: tuple(names) or None, among=offered)
        st.multiselect(TITLES["objectives"], offered, select_all=False, placeholder="Automatic", **binding)
        binding = file.bind("maximise", [name for name in maximised if name in shown], tuple, among=shown)
        st.multiselect("Maximised", shown, placeholder="None: all are minimised", select_all=False, **binding)
    if getattr(found, "option", None) == "objectives" and not shown:
        usual = tuple(each.name for each in usual_objectives(table, setup.problem.objective_names))
        if len(usual) == setup.problem.n_obj:
            label = escape_markdown(f"Use {', '.join(usual)}")
            st.button(label, key="usual-objectives", on_click=file.change, kwargs={"objectives": usual})
    with st.container(horizontal=True, wrap=False):
        for option in ("generation", "evaluations"):
            chosen = getattr(file.setup, option)
            binding = file.bind(option, chosen if chosen in offered else None, among=offered)
            st.selectbox(TITLES[option], offered, index=None, placeholder="Automatic", **binding)


def _play(state: RunPageState, file: _HistoryTable, found: list[OpenHistory]) -> None:
    others = tuple(lane for lane in state.setup.lanes if lane not in file.played)
    try:
        setup = history_setups.beside(replace(state.setup, lanes=others), found)
    except ValueError as error:
        show_table_error(error)
        return
    file.played = [each.lane for each in found]
    if len(file.source or b"") > _MAX_KEPT_BYTES:
        forget_table()
    open_setup(setup)


def open_setup(setup: Setup) -> None:
    keep_open(setup)
    st.session_state["problem of the last link"] = setup.problem  # an unnamed one must last until it is read
    go_to("compare" if len(setup.lanes) > 1 else "", url.write(setup, history_setups.at_the_end(setup)))


def lane(state: RunPageState, number: int) -> None:
    """What stands in the sidebar for an algorithm's controls."""
    setup = state.setup
    (history,) = played_by(setup.lanes[number : number + 1])
    run, title = history.run, escape_markdown(history.lane.about.title)
    st.markdown(f"**{title}**  \nA history of {len(run):,} generations and {run.evaluations:,} evaluations")
    if isinstance(setup.problem, RecordedProblem):
        return

    def replace_lane() -> None:
        live = history_setups.live_lane(history.lane, setup.problem)
        state.change(lanes=(*setup.lanes[:number], live, *setup.lanes[number + 1 :]))

    with st.container(horizontal=True, gap="xsmall"):
        help = f"If it is not a history of {escape_markdown(setup.problem.about.title)}"
        if st.button("Play alone", key=f"{state.page}-{number}-alone", help=help):
            open_setup(history_setups.alone([history]))
        help = "Run one of our algorithms in this lane"
        st.button("Replace", key=f"{state.page}-{number}-replace", help=help, on_click=replace_lane)
