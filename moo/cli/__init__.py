"""The `moo` command."""

import gc
import sys
from contextlib import redirect_stdout
from importlib import import_module
from io import TextIOWrapper
from pathlib import Path
from typing import Annotated

import typer

from moo.cli.commands import COMMANDS, PLAIN, Commands
from moo.cli.terminal import plain_errors

app = typer.Typer(cls=Commands, **PLAIN)


def _print_version(wanted: bool) -> None:
    if wanted:
        from moo.core.atomic_write import release

        typer.echo(f"moo {release() or '(not installed, so its version is unknown)'}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
def dashboard(
    context: typer.Context,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default 8501, or the next free.")
    ] = None,
    host: Annotated[
        str,
        typer.Option(help="The address to listen on. 0.0.0.0 lets in a class's phones, with no password."),
    ] = "127.0.0.1",
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
    load: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE.py", help="Run this file, and add its problems, algorithms and schemes. Repeatable."
        ),
    ] = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """MOO Explorer. With no command, serves the dashboard."""
    with plain_errors():
        for path in load or ():
            _load(path)
        if context.invoked_subcommand is None:
            from moo.dashboard.server import serve

            serve(host, port, open_browser=browser)


def _load(path: Path) -> None:
    from moo.files.plugins import load_file

    with redirect_stdout(sys.stderr):  # what the file prints must not end up in a command's CSV
        added = load_file(path)
    typer.echo(f"{path.name} adds: {', '.join(f'{kind} {name}' for kind, name in added)}.", err=True)


def main() -> None:
    # A pipe or a file on Windows would otherwise get a code page that has no μ or ≈.
    if isinstance(sys.stdout, TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    if sys.argv[1:2] in (["run"], ["experiment"]):
        gc.set_threshold(100_000)  # imports and the compiler make many objects, and little garbage
        import_module(f"moo.cli.{COMMANDS[sys.argv[1]].module}")
        gc.freeze()  # so that no collection, not even the one at exit, goes through the libraries
    app(prog_name="moo")
