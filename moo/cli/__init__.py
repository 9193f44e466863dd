"""The `moo` command."""

import sys
from io import TextIOWrapper
from typing import Annotated

import typer

from moo.cli.experiments import experiment, reproduce
from moo.cli.listing import list_names
from moo.cli.running import run
from moo.cli.terminal import plain_errors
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
app.command()(experiment)
app.command()(reproduce)


def main() -> None:
    # A pipe or a file on Windows would otherwise get a code page that has no μ or ≈.
    if isinstance(sys.stdout, TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    app(prog_name="moo")
