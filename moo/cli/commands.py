"""The subcommands. Each is imported only when it is called, so that `moo --help` answers at once."""

from importlib import import_module
from typing import Any, NamedTuple

import typer
from typer.core import TyperCommand, TyperGroup

PLAIN: dict[str, Any] = {"add_completion": False, "pretty_exceptions_enable": False, "rich_markup_mode": None}


class Command(NamedTuple):
    module: str  # in moo.cli
    function: str
    summary: str
    open_ended: bool = False  # whether it reads options that it does not declare


COMMANDS = {
    "list": Command("listing", "list_names", "List what there is to run."),
    "run": Command("running", "run", "Run one algorithm on one problem and write CSV.", open_ended=True),
    "select": Command("points", "select", "Keep K rows of a table of points."),
    "score": Command("points", "score", "Measure a table of points against a problem."),
    "open": Command("opening", "open_files", "Play other optimisers' histories in the dashboard."),
    "experiment": Command("experiments", "experiment", "Run algorithms on problems for many seeds."),
    "reproduce": Command("papers", "reproduce", "Rerun the papers' tables, or redraw their figures."),
    "site": Command("site", "site", "Write the lessons as a static web site."),
}


class Commands(TyperGroup):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        for name, command in COMMANDS.items():  # enough for the help, and to correct a mistyped name
            self.add_command(TyperCommand(name, help=command.summary))

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if command := COMMANDS.get(args[0]):
            function = getattr(import_module(f"moo.cli.{command.module}"), command.function)
            extra = dict.fromkeys(("allow_extra_args", "ignore_unknown_options"), command.open_ended)
            single = typer.Typer(**PLAIN)
            single.command(args[0], context_settings=extra)(function)
            self.add_command(typer.main.get_command(single))
        return super().resolve_command(ctx, args)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """`--load FILE` may also stand after the subcommand."""
        loads: list[str] = []
        rest: list[str] = []
        words = iter(args)
        for word in words:
            if word == "--load" and (file := next(words, None)) is not None:
                word = f"--load={file}"
            (loads if word.startswith("--load=") else rest).append(word)
        return super().parse_args(ctx, loads + rest)
