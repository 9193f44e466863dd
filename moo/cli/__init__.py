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
from moo.cli.listing import list_names
from moo.cli.running import run
from moo.cli.terminal import plain_errors, print_table
from moo.core.about import About, unknown
from moo.core.parameter import Parameter, Value
from moo.indicators.catalogue import INDICATORS
from moo.problems import PROBLEMS, get_problem
from moo.run import Run
from moo.selection import SELECTIONS
from moo.server import serve

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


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
        with plain_errors():
            serve(host, port, open_browser=browser)


app.command("list")(list_names)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(run)


def main() -> None:
    app(prog_name="moo")
