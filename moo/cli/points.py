"""`moo select` and `moo score`"""

import sys
from typing import Annotated

import numpy as np
import typer

from moo.cli.problems import named_problem
from moo.cli.table_options import TableOptions, column_names, reads_tables, source, split
from moo.core.arrays import Floats
from moo.core.lookup import look_up
from moo.core.messages import plural, quote
from moo.core.parameter import SEED
from moo.core.problem import Problem
from moo.files.csv_text import csv_text
from moo.files.points import Points, Table, choose_points, read_table
from moo.files.points.objectives import usual_objectives
from moo.files.points.scores import front_of, front_scores
from moo.files.points.thinning import thinned
from moo.indicators.catalogue import INDICATORS, choose_indicators
from moo.indicators.reference_frame import ReferenceFrame
from moo.problems import get_problem
from moo.selection import SELECTIONS

File = Annotated[
    str,
    typer.Argument(help="CSV, TSV, xlsx or numbers between spaces; - for standard input.", metavar="FILE"),
]


@reads_tables
def select(
    file: File,
    options: TableOptions,
    keep: Annotated[int, typer.Option(metavar="K", help="How many rows to keep.")],
    selection: Annotated[
        str, typer.Option("--selection", "--scheme", metavar="NAME", help="From `moo list selections`.")
    ] = "farthest",
    problem: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Take the objectives and their signs from this problem."),
    ] = None,
    normalise: Annotated[
        bool, typer.Option("--normalise", "--normalize", help="Scale each objective to [0, 1] first.")
    ] = False,
    seed: Annotated[int, typer.Option(help="For the schemes that make random choices.")] = 1,
) -> None:
    """Keep K rows of a table of points, and write them as CSV.

    Whole fronts are kept while they fit, and the scheme thins the next. The rows keep their order
    and all their columns.
    """
    scheme = look_up("scheme", selection.lower(), SELECTIONS)
    SEED.check(seed)
    table = read_table(source(file), options.reading)
    points = _points(table, options, _resize(named_problem(problem), table, options) if problem else None)
    count, n_obj = points.F.shape
    _tell(scheme.note(n_obj), table.pooling_note)
    if not 1 <= keep <= count:
        raise ValueError(f"--keep must be from 1 to {count:,}, the number of points, not {keep:,}.")
    kept = thinned(points.F, keep, scheme, normalise=normalise, seed=seed).kept
    sys.stdout.write(points.csv(np.sort(kept)))
    _tell(f"Kept {keep:,} of {plural(count, 'row')}.")


@reads_tables
def score(
    file: File,
    options: TableOptions,
    problem: Annotated[
        str, typer.Option(metavar="NAME", help="From `moo list problems`, or a problem's TOML file.")
    ],
    indicators: Annotated[
        list[str] | None, typer.Option(metavar="NAMES", help="As in igd,hv. By default, all that apply.")
    ] = None,
    reference_point: Annotated[
        str | None,
        typer.Option(metavar="POINT", help="For hypervolume, in the table's signs, as in 1.1,1.1."),
    ] = None,
    normalise: Annotated[
        bool | None,
        typer.Option(
            "--normalise/--no-normalise",
            "--normalize/--no-normalize",
            help="Scale the true front to [0, 1]. By default, the problem's choice.",
        ),
    ] = None,
    n_var: Annotated[int | None, typer.Option(help="Where the true front depends on it.")] = None,
    pool: Annotated[bool, typer.Option("--pool", help="Score the runs in a file as one set.")] = False,
) -> None:
    """Measure a table of points against a problem, and write the indicators as CSV.

    As for a run, only the nondominated points count. A file of several runs gives a row for each. The
    problem says which objectives are maximised, unless --maximise does. A problem that takes any number
    of objectives takes as many as the table has.
    """
    named = named_problem(problem)
    table = read_table(source(file), options.reading)
    sized = _resize(named, table, options, n_var)
    points = _points(table, options, sized)
    runs = {(): points.F} if pool or not table.runs else points.by_run()
    fronts = [*map(front_of, runs.values())]
    corner = None if reference_point is None else _point(reference_point, sized.n_obj) * points.signs
    reference_frame = ReferenceFrame(sized, fronts, normalise, corner)
    names = [each.about.name for each in choose_indicators(sized, indicators and split(indicators))]
    for name in [name for name in names if INDICATORS[name].needs == "a known Pareto set"]:
        if indicators:
            raise ValueError(f"{name} needs the variables, and only a table's objectives are scored.")
        names.remove(name)
    rows = [front_scores(front, reference_frame, names) for front in fronts]
    for name in names:
        if any(name not in row for row in rows):
            _tell(f"{name} is left out: it would take minutes for so many points and objectives.")
        elif any(np.isnan(row[name]) for row in rows):
            _tell(f"{name} is undefined for {'some runs' if len(rows) > 1 else 'these points'}.")
    for row in rows:
        if "best" in row:
            row["best"] *= float(points.signs[0])
    if "hv" in names:
        _tell(*_about_reference_point(reference_frame, fronts, points.signs))
    if any(INDICATORS[name].needs == "a known front" for name in names):
        _tell(
            f"Distances are measured to {len(reference_frame.front):,} points of the true front. "
            "A tool that takes other points gives slightly other values."
        )
    scale = "normalised" if reference_frame.normalise else "raw"
    _tell(f"Scored the nondominated among {plural(len(points.F), 'row')}, in {scale} objectives.")
    if len(rows) == 1:
        _tell(table.pooling_note)
        sys.stdout.write(csv_text([("indicator", "value"), *rows[0].items()]))
    else:
        _tell(f"The table holds {table.describe_runs()}. Each gets a row; --pool scores them as one set.")
        body = [[*run, *(row.get(name, "") for name in names)] for run, row in zip(runs, rows, strict=True)]
        sys.stdout.write(csv_text([[*(each.name for each in table.run_columns), *names], *body]))


def _tell(*notes: str | None) -> None:
    for note in filter(None, notes):
        typer.echo(note, err=True)


def _points(table: Table, options: TableOptions, problem: Problem | None) -> Points:
    wanted, maximised = column_names(table, options.objectives), column_names(table, options.maximise)
    names = None if problem is None else problem.objective_names
    signs = None if problem is None or maximised else problem.signs
    points = choose_points(
        table, wanted, maximised, names=names, signs=signs, skip_bad_rows=options.skip_bad_rows
    )
    _tell(*points.notes, points.describe_objectives(names))
    return points


def _about_reference_point(reference_frame: ReferenceFrame, fronts: list[Floats], signs: Floats) -> list[str]:
    description = reference_frame.description()
    if (signs != reference_frame.problem.signs).any():  # --maximise overrules the problem's signs
        point = ", ".join(f"{value + 0:.6g}" for value in reference_frame.reference_point * signs)
        description = description.replace(reference_frame.point_text, f"({point})")
    if not len(reference_frame.front) and reference_frame.depends_on_fronts:
        description += (
            " To compare with another file, give both the same --reference-point and --no-normalise."
        )
    warning = reference_frame.cut_warning(fronts)
    return [description, f"Warning: {warning} --reference-point moves it."] if warning else [description]


def _resize(problem: Problem, table: Table, options: TableOptions, n_var: int | None = None) -> Problem:
    """With as many objectives as the table if it can. If not, the choice of columns is refused later."""
    n_obj = len(column_names(table, options.objectives) or usual_objectives(table, problem.objective_names))
    declared = problem.sizes["n_obj"]
    sizes = {"n_obj": n_obj} if n_obj != problem.n_obj and declared.low <= n_obj <= declared.high else {}
    sizes |= {} if n_var is None else {"n_var": n_var}
    if sizes:
        problem = get_problem(problem.address, **sizes)
        _tell(f"The problem is taken as {problem!r}.")
    return problem


def _point(text: str, n_obj: int) -> Floats:
    try:
        point = np.array(text.strip("()[] ").replace(",", " ").split(), np.float64)
    except ValueError:
        point = np.empty(0)
    if len(point) != n_obj or not np.isfinite(point).all():
        example = ",".join(["1.1"] * n_obj)
        raise ValueError(f"--reference-point takes {n_obj} numbers, as in {example}, not {quote(text)}.")
    return point
