"""`moo open`"""

from collections.abc import Sequence
from contextlib import ExitStack
from io import BytesIO
from pathlib import Path
from typing import Annotated

import typer

from moo.cli.problems import named_problem
from moo.cli.table_options import TableOptions, column_names, reads_tables, source
from moo.core.messages import plural
from moo.core.problem import Problem
from moo.dashboard.exports import history_file, saved_file
from moo.dashboard.exports.saved_file import Opened
from moo.dashboard.state import history_setups
from moo.dashboard.state.histories import OpenHistory, Origin
from moo.dashboard.state.setup import Setup
from moo.figures.style import LANES
from moo.files.histories.from_table import ColumnAnswers
from moo.files.histories.long_table import read_long_table
from moo.files.histories.recording import MAX_HISTORY_NUMBERS
from moo.files.points import AmbiguousTable
from moo.runs.loading import load
from moo.runs.recorded.problems import check_fits
from moo.runs.recorded.stand_ins import RecordedProblem
from moo.runs.saved import AbsentProblem


@reads_tables
def open_files(
    context: typer.Context,
    files: Annotated[
        list[str], typer.Argument(help="Histories or saved runs; - for standard input.", metavar="FILE")
    ],
    options: TableOptions,
    problem: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Their problem, or its TOML file: for its true front and a live lane."
        ),
    ] = None,
    generation: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="It numbers the generations. By default, found.")
    ] = None,
    evaluations: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="It counts the evaluations. By default, found.")
    ] = None,
    port: Annotated[int | None, typer.Option(min=1, max=65535, help="As for `moo`.")] = None,
    host: Annotated[str | None, typer.Option(help="As for `moo`.")] = None,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """Play other optimisers' histories, or saved runs, in the dashboard.

    A history is a table with a generation column, a table of Optuna's trials, or a runtime file of MOEA
    Framework or Borg. Each run gets a lane, and the lanes are aligned by evaluations.
    """
    from moo.dashboard.server import serve

    named = named_problem(problem) if problem else None
    saved_file.opened_at_start = read_files(files, options, named, generation, evaluations)
    before = context.find_root().params  # as in `moo --port 8600 open FILE`
    serve(host or before["host"], port or before["port"], open_browser=browser and before["browser"])


def read_files(
    files: Sequence[str],
    options: TableOptions,
    problem: Problem | None,
    generation: str | None,
    evaluations: str | None,
) -> Opened:
    histories: list[OpenHistory] = []
    for file in files:
        name = "standard input" if file == "-" else Path(file).name
        try:
            with ExitStack() as stack:
                given = source(file)
                stream = (
                    stack.enter_context(Path(given).expanduser().open("rb"))
                    if isinstance(given, str)
                    else BytesIO(given.read())
                )
                if not saved_file.is_saved_run(name, stream.read(64)):
                    table = read_long_table(stream, options.reading, MAX_HISTORY_NUMBERS)
                    columns = (column_names(table, each) for each in (options.objectives, options.maximise))
                    answers = ColumnAnswers(
                        next(columns), next(columns), generation, evaluations, options.skip_bad_rows
                    )
                    histories += history_file.histories_in(table, name, options.reading, answers, problem)
                elif len(files) == 1 and problem is None:
                    return saved_file.read(name, stream)
                else:
                    histories += _saved_runs(file, name)
        except OSError as error:
            raise ValueError(f"Cannot read {file}: {error.strerror}.") from None
        except AmbiguousTable as error:
            raise AmbiguousTable(f"{name}: {error.cause}", error.option, error.remedy) from None
        except ValueError as error:
            raise ValueError(f"{name}: {error}") from None
    if len(histories) > len(LANES):
        raise ValueError(
            f"The files hold {len(histories)} runs, and there are {len(LANES)} lanes. Open fewer."
        )
    setup = _setup(histories, problem)
    for each in histories:
        run = each.run_on(setup.problem)
        size = f"{plural(len(run), 'generation')}, {plural(run.evaluations, 'evaluation')}"
        objectives = ", ".join(each.run.problem.objective_names)
        about = f"{each.lane.about.title}: {size}. Objectives: {objectives}."
        typer.echo(" ".join([about, *each.lane.notes(setup.problem)]), err=True)
    return Opened(name, setup, history_setups.at_the_end(setup), [], [], histories)


def _saved_runs(file: str, name: str) -> list[OpenHistory]:
    """Beside other files, a saved run is played as a history."""
    runs = load(file)
    if not isinstance(runs, list):
        return [OpenHistory(runs, Origin(name, None, None))]
    return [OpenHistory(run, Origin(name, place, None)) for place, run in enumerate(runs)]


def _setup(histories: Sequence[OpenHistory], problem: Problem | None) -> Setup:
    """With a named problem, one of our algorithms plays too if a lane is free."""
    if problem is None:
        problems = {repr(each.run.problem): each.run.problem for each in histories}
        named = [each for each in problems.values() if not isinstance(each, RecordedProblem | AbsentProblem)]
        if len(named) != 1:
            return history_setups.alone(histories)
    sized = history_setups.sized_for(problem or named[0], histories[0])
    for each in histories:
        check_fits(each.run, sized)
    live = [history_setups.live_lane(histories[0].lane, sized)] if problem else []
    return history_setups.with_histories(
        Setup(sized, ()), (*(each.lane for each in histories), *live)[: len(LANES)]
    )
