"""`moo run`"""

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import numpy as np
import typer
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from moo.algorithms import get_algorithm
from moo.cli.terminal import plain_errors
from moo.core.about import unknown
from moo.problems import get_problem
from moo.run import Run

if TYPE_CHECKING:
    import pandas as pd

_USAGE = "Give the problem, the algorithm and then options, as in: moo run zdt1 nsls --pop-size 50"


class Output(StrEnum):
    FRONT = "front"
    INDICATORS = "indicators"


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
    with plain_errors():
        if out is not None and not out.parent.is_dir():
            raise ValueError(f"The folder {out.parent} does not exist. Make it, or choose another --out.")
        if problem.startswith("-") or algorithm.startswith("-"):
            raise ValueError(_USAGE)
        problem, algorithm = problem.lower(), algorithm.lower()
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
    summary = f"Generation {started.generation:,}, {started.evaluations:,} evaluations"
    typer.echo(f"{summary}, front size {len(started.front()):,}.", err=True)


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
