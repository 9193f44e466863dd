"""Writes docs/commands.md and docs/limits.md from the code: `python -m scripts.write_reference`."""

import inspect
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import typer

import moo
from moo.cli import app
from moo.cli.commands import COMMANDS
from moo.dashboard.app_files import APP_ROOT
from moo.dashboard.exports import history_file, memory, offline, saved_file, tables
from moo.dashboard.player import run_cache
from moo.dashboard.site import choices, pictures
from moo.dashboard.slides import lab
from moo.dashboard.state.setup import BUDGETS, LANE_COUNT
from moo.dashboard.ui.experiments import limits as grid
from moo.dashboard.ui.runs import own_points
from moo.experiments import spec
from moo.figures.seeds import MAX_ALGORITHMS
from moo.files.histories import from_table, recording
from moo.files.histories.long_table import MAX_HISTORY_BYTES
from moo.files.points import objectives, reading, workbook
from moo.files.small_text import MAX_TEXT_BYTES, MAX_TOML_KEYS
from moo.problems.formulas import address, names, problem, problem_spec
from moo.problems.formulas.compiling import compiler, program
from moo.problems.formulas.parsing import syntax, tokens
from moo.problems.formulas.variables import MAX_VARIABLES
from moo.problems.shapes import listed
from moo.runs import saved

_GENERATED = "`python -m scripts.write_reference` writes this page from the code, so edit that."
_EXIT_STATUS = {
    "0": "Done",
    "1": "A run failed, as when your function raised an exception. What came before is still written",
    "2": "A mistake in the command or in a file. Nothing was run",
    "130": "Stopped by Ctrl+C. What came before is still written",
}


def pages() -> dict[str, str]:
    parts = {"docs/commands.md": _commands(), "docs/limits.md": _limits()}
    return {page: "\n\n".join(paragraphs) + "\n" for page, paragraphs in parts.items()}


def _commands() -> Iterator[str]:
    group: Any = typer.main.get_command(app)
    context = typer.Context(group)
    yield from ("# Commands", _GENERATED)
    yield "Results go to standard output, and progress and notes to standard error."
    yield "`--load` works with every command."
    yield from _command("moo", group)
    for name in COMMANDS:
        yield from _command(f"moo {name}", group.resolve_command(context, [name])[1])
    yield from ("## Exit status", _table(["Status", "Meaning"], _EXIT_STATUS.items()))


def _command(name: str, command: Any) -> Iterator[str]:
    yield f"## {name}"
    yield from (" ".join(paragraph.split()) for paragraph in command.help.split("\n\n"))
    yield _table(["Argument or option", "Meaning", "Default"], map(_option, command.params))


def _option(option: Any) -> list[str]:
    spellings = ", ".join(f"`{spelling}`" for spelling in (*option.opts, *option.secondary_opts))
    default = "" if option.default is None or isinstance(option.default, bool) else f"`{option.default}`"
    return [spellings, option.help or "", "required" if option.required else default]


def _limits() -> Iterator[str]:
    yield from ("# Limits", _GENERATED)
    yield "A link's value past a limit is left out with a notice. A file past a limit is refused."
    for title, limits in _sections().items():
        rows = ((what, most if isinstance(most, str) else f"{most:,.0f}") for what, most in limits.items())
        yield from (f"## {title}", _table(["Of", "At most"], rows))


def _sections() -> dict[str, dict[str, Any]]:
    sizes = moo.get_problem("dtlz2").sizes
    population = moo.get_algorithm("nsga2").parameters["pop_size"]
    schemes = {
        f"Points that compete under `{name}`": min(limits)
        for name, scheme in moo.SELECTIONS.items()
        if (limits := [most for most in (scheme.quick_up_to, scheme.max_points) if most])
    }
    return {
        "The dashboard": {
            "Solutions": population.slider_high,
            "Variables of a built-in problem": sizes["n_var"].slider_high,
            "Objectives": sizes["n_obj"].high,
            "Generations": BUDGETS["generation"].high,
            "Evaluations": BUDGETS["evaluations"].high,
            "Lanes": LANE_COUNT.high,
            "Memory for one run, before its history is thinned": _size(run_cache.RUN_BYTES),
            "Memory for the runs of all visitors": _size(run_cache.CACHE_BYTES),
            "A saved run, unpacked": _size(saved_file.MAX_SAVED_BYTES),
            "Memory for making a download, beside its runs": _size(memory.MAX_DOWNLOAD_BYTES),
            "Frames in the offline player": _size(offline.MAX_OFFLINE_BYTES),
            "Cells in a History CSV, before it skips generations": tables.MAX_CELLS,
            "Your points that are drawn; all are scored": own_points.MAX_DRAWN,
            "Points kept in the selection lab": lab.MAX_KEPT,
            "Points edited in the selection lab": lab.MAX_OWN_POINTS,
        },
        "The Experiments page": {
            "Problems": grid.MAX_PROBLEMS,
            "Algorithms": MAX_ALGORITHMS,
            "Seeds": grid.MAX_SEEDS,
            "Values of a swept parameter": grid.MAX_VALUES,
            "Runs, except for the papers' tables": grid.MAX_RUNS,
            "Evaluations in all, with the same exception": grid.MAX_EVALUATIONS,
            "Bytes of fronts in all, with the same exception": grid.MAX_RESULT_BYTES,
        },
        "Python and the commands": {
            "Solutions; fewer for some algorithms and schemes": population.high,
            "Variables": sizes["n_var"].high,
            "Settings in a spec": spec.MAX_CELLS,
            "Runs in a spec": spec.MAX_RUNS,
            "A spec or a problem's TOML file": _size(MAX_TEXT_BYTES),
            "Keys in such a file, so that reading it takes under 64 MB": MAX_TOML_KEYS,
            "Combinations of a lesson's choices in a static site": choices.MAX_COMBINATIONS,
            "Slides for one such combination": pictures.MAX_SLIDES,
            "Runs in a saved file": saved.MAX_RUNS,
            "A saved file, unpacked, unless you pass `max_bytes`": _size(
                inspect.signature(moo.load).parameters["max_bytes"].default
            ),
        },
        "Formulas": {
            "Variables": MAX_VARIABLES,
            "Objectives": problem.MAX_OBJECTIVES,
            "Inequalities": problem.MAX_CONSTRAINTS,
            "Lines of each kind": problem_spec.MAX_LINES,
            "Characters in a name": names.MAX_LETTERS,
            "Characters in a formula": tokens.MAX_CHARACTERS,
            "Characters in all formulas": problem_spec.MAX_TEXT,
            "Characters in the address": address.MAX_CHARACTERS,
            "Depth of brackets, signs and powers": syntax.MAX_NESTING,
            "Parts of the formulas, with nested sums written out": compiler.MAX_PARTS,
            "Numbers computed for one solution": program.MAX_NUMBERS,
            "Points kept of a reference front": listed.MAX_POINTS,
            "Numbers kept of a reference front": listed.MAX_NUMBERS,
        },
        "Histories": {
            "Size of a file": _size(MAX_HISTORY_BYTES),
            "Rows": recording.MAX_HISTORY_ROWS,
            "Numbers, which take 8 bytes each": recording.MAX_HISTORY_NUMBERS,
            "Generations, in all runs of a table": recording.MAX_GENERATIONS,
            "Runs in a table": from_table.MAX_RUNS,
            "Size of an upload": _size(saved_file.MAX_UPLOAD_BYTES),
            "Numbers in an upload": history_file.MAX_UPLOAD_NUMBERS,
            "Memory beside the file, while the largest upload is read": "1 GB",
            "Histories that one visitor keeps open": LANE_COUNT.high,
        },
        "Tables of points": {
            "Size": _size(reading.MAX_TABLE_BYTES),
            "Characters in a workbook's cells": workbook.MAX_CHARACTERS,
            "Memory while the largest is read": "1 GB",
            "Rows": reading.MAX_ROWS,
            "Columns": reading.MAX_COLUMNS,
            "Cells": reading.MAX_CELLS,
            "Objectives": objectives.MAX_OBJECTIVES,
            **schemes,
        },
    }


def _size(count: int) -> str:
    return f"{count / 2**20:,.0f} MiB"


def _table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))


if __name__ == "__main__":
    for page, text in pages().items():
        (APP_ROOT / page).write_text(text, encoding="utf-8", newline="\n")
