"""A problem as the commands take it."""

from moo.core.problem import Problem
from moo.problems import get_problem


def named_problem(text: str) -> Problem:
    """From its name or its address."""
    return get_problem(text if text.startswith("own.") else text.lower())
