"""What the commands share: tables, and errors without a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager

import typer


def print_table(heads: list[str], rows: list[list[str]]) -> None:
    from rich.console import Console  # which `moo --help` does not need
    from rich.table import Table

    table = Table(*heads, box=None, pad_edge=False)
    table.columns[0].no_wrap = True
    for row in rows:
        table.add_row(*row)
    Console(markup=False, highlight=False).print(table, "")


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:  # as in `moo run | head`; Typer ends quietly
        raise
    except (ValueError, OSError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(2) from None
