"""A problem as the commands take it."""

from pathlib import Path

from moo.core.messages import quote
from moo.core.problem import Problem
from moo.files.problem_file import read_problem
from moo.problems import get_problem
from moo.problems.formulas.address import PREFIX


def named_problem(text: str) -> Problem:
    """From its name, its address, or the path of its TOML file."""
    if text.lower().endswith(".toml"):
        return read_problem(Path(text).expanduser())
    if text.lower().endswith(".py"):
        raise ValueError(
            f"{quote(text)} is a Python file. Give it with --load, and name one of its problems here. "
            "`moo --load FILE.py list problems` shows their names."
        )
    return get_problem(text if text.startswith(PREFIX) else text.lower())
