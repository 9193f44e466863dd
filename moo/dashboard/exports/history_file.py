"""The table of another optimiser's history, as lanes for a page."""

from dataclasses import asdict, replace

from moo.core.problem import Problem
from moo.dashboard.state.histories import OpenHistory, Origin
from moo.figures.style import LANES
from moo.files.histories.from_table import ColumnAnswers, from_table
from moo.files.histories.recording import MAX_HISTORY_NUMBERS
from moo.files.points import ReadOptions, Table
from moo.runs.recorded.building import recorded_run

MAX_UPLOAD_NUMBERS = 20_000_000


def histories_in(
    table: Table,
    name: str,
    reading: ReadOptions,
    answers: ColumnAnswers,
    problem: Problem | None = None,
    max_numbers: int = MAX_HISTORY_NUMBERS,
) -> list[OpenHistory]:
    """The table's runs, as far as there are lanes."""
    recordings = from_table(table, name, answers, problem, max_numbers)
    if len(recordings) > len(LANES):
        note = f"{name} holds {len(recordings)} runs, and there are lanes for only the first {len(LANES)}."
        recordings = [replace(each, notes=[*each.notes, note]) for each in recordings[: len(LANES)]]
    options = {
        key: value for key, value in (asdict(reading) | asdict(answers)).items() if value or value == ()
    }
    if reading.header == 0:
        options["header"] = 0
    return [
        OpenHistory(recorded_run(each), Origin(name, place if len(recordings) > 1 else None, options))
        for place, each in enumerate(recordings)
    ]
