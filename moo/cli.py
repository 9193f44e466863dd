"""The `moo` command."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Table

from moo.algorithms import ALGORITHMS, get_algorithm
from moo.core.about import About, unknown
from moo.core.parameter import Parameter, Value
from moo.indicators.catalogue import INDICATORS
from moo.problems import PROBLEMS, get_problem
from moo.run import Run
from moo.selection import SELECTIONS
from moo.server import serve

if TYPE_CHECKING:
    import pandas as pd

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

_USAGE = "Give the problem, the algorithm and then options, as in: moo run zdt1 nsls --pop-size 50"


class Output(StrEnum):
    FRONT = "front"
    INDICATORS = "indicators"


@app.callback(invoke_without_command=True)
def dashboard(
    context: typer.Context,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default 8501, or the next free.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
) -> None:
    """MOO Explorer. With no command, serves the dashboard."""
    if context.invoked_subcommand is None:
        with _plain_errors():
            serve(host, port, open_browser=browser)


@app.command("list")
def list_names(
    what: Annotated[
        str | None,
        typer.Argument(
            help="problems, algorithms, selections or indicators; or one name, for its parameters."
        ),
    ] = None,
) -> None:
    """List what there is to run."""
    catalogues: dict[str, list[About]] = {
        "problems": [each.about for each in PROBLEMS.values()],
        "algorithms": [each.about for each in ALGORITHMS.values()],
        "selections": [each.about for each in SELECTIONS.values()],
        "indicators": [each.about for each in INDICATORS.values()],
    }
    with _plain_errors():
        if what is not None and what not in catalogues:
            if what not in ALGORITHMS and what not in PROBLEMS:
                raise unknown("name", what, [*catalogues, *ALGORITHMS, *PROBLEMS])
            _list_parameters(what)
            return
    for kind, abouts in catalogues.items():
        if what in (None, kind):
            _print_table([kind, "title", "about"], [[a.name, a.title, a.help] for a in abouts])


@app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})
def run(
    context: typer.Context,
    problem: Annotated[str, typer.Argument(help="A name from `moo list problems`.")],
    algorithm: Annotated[str, typer.Argument(help="A name from `moo list algorithms`.")],
    seed: int = 1,
    generations: Annotated[int | None, typer.Option(min=0, help="By default 250.")] = None,
    evaluations: Annotated[int | None, typer.Option(min=1, help="Stop before spending more.")] = None,
    table: Annotated[Output, typer.Option(help="The final front, or a row a generation.")] = Output.FRONT,
    out: Annotated[Path | None, typer.Option(dir_okay=False, help="By default, standard output.")] = None,
) -> None:
    """Run one algorithm on one problem and write CSV.

    Any size or parameter is an option too: moo run dtlz2 nsls --n-obj 4 --mu 0.3.
    `moo list NAME` shows them.
    """
    with _plain_errors():
        if out is not None and not out.parent.is_dir():
            raise ValueError(f"The folder {out.parent} does not exist. Make it, or choose another --out.")
        if problem.startswith("-") or algorithm.startswith("-"):
            raise ValueError(_USAGE)
        given = _options(context.args)
        sizes, declared = get_problem(problem).sizes, get_algorithm(algorithm).parameters
        for name in given.keys() - sizes.keys() - declared.keys():
            raise unknown(f"option for {problem} with {algorithm}", name, [*sizes, *declared])
        chosen: dict[str, int] = {}
        for name in sizes:  # in order, since one size's range may depend on those before it
            if name in given:
                chosen[name] = int(get_problem(problem, **chosen).sizes[name].parse(given[name]))
        values = {name: declared[name].parse(text) for name, text in given.items() if name in declared}
        started = Run(get_problem(problem, **chosen), get_algorithm(algorithm, **values), seed)
        for note in started.algorithm.notes(started.problem):
            typer.echo(note, err=True)
        _finish(started, 250 if generations is None and evaluations is None else generations, evaluations)
        rows = started.indicators() if table is Output.INDICATORS else _front(started)
        rows.to_csv(out or sys.stdout, index=False, lineterminator="\n")
    summary = f"{started.generation:,} generations, {started.evaluations:,} evaluations"
    typer.echo(f"{summary}, {len(started.front()):,} points on the front.", err=True)


def main() -> None:
    app(prog_name="moo")


def _finish(run: Run, generations: int | None, evaluations: int | None) -> None:
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
        task = progress.add_task(
            "Evaluations" if evaluations else "Generations", total=evaluations or generations
        )
        before = -1
        while before < run.generation != generations:
            before = run.generation
            run.until(before + 1, evaluations)
            progress.update(task, completed=run.evaluations if evaluations else run.generation)


def _front(run: Run) -> "pd.DataFrame":
    import pandas as pd  # slow to import, and the dashboard's start does not need it

    front, problem = run.front(), run.problem
    front = front[np.lexsort(front.F.T[::-1])]
    return pd.DataFrame(
        np.hstack((front.F, front.X)), columns=[*problem.objective_names, *problem.variable_names]
    )


def _options(words: list[str]) -> dict[str, str]:
    """`--pop-size 50` and `--pop_size=50` alike, as {"pop_size": "50"}."""
    options = {}
    remaining = iter(words)
    for word in remaining:
        if not word.startswith("--"):
            raise ValueError(f"Unexpected {word!r}. {_USAGE}")
        name, equals, text = word[2:].partition("=")
        value = text if equals else next(remaining, None)
        if value is None or value.startswith("--"):
            raise ValueError(f"--{name} needs a value. A switch takes true or false.")
        options[name.replace("-", "_")] = value
    return options


def _list_parameters(name: str) -> None:
    declared: Mapping[str, Parameter]
    values: Mapping[str, Value]
    if name in ALGORITHMS:
        declared, values = ALGORITHMS[name].parameters, ALGORITHMS[name].values
    else:
        declared = get_problem(name).sizes
        values = {size: each.default for size, each in declared.items()}
    rows = [
        ["--" + key.replace("_", "-"), str(values[key]).lower(), each.allowed, each.help]
        for key, each in declared.items()
    ]
    _print_table([f"options of {name}", "default", "allowed", "about"], rows)


def _print_table(heads: list[str], rows: list[list[str]]) -> None:
    table = Table(*heads, box=None, pad_edge=False)
    table.columns[0].no_wrap = True
    for row in rows:
        table.add_row(*row)
    Console(markup=False, highlight=False).print(table, "")


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:  # as in `moo run | head`; Typer ends quietly
        raise
    except (ValueError, OSError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(2) from None
