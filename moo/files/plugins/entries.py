"""Which of a module's variables are its own problems, algorithms and schemes, and what each is called."""

import inspect
import re
from dataclasses import replace
from types import ModuleType
from typing import Any, NamedTuple

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.about import About
from moo.core.errors import cause
from moo.core.lookup import unknown
from moo.core.messages import quote
from moo.core.problem import Problem, objectives, variables
from moo.files.plugins.script import Script
from moo.problems import PROBLEMS
from moo.selection import SELECTIONS
from moo.selection.scheme import Scheme

_NAME = re.compile(r"\w[\w-]{0,39}")


class PluginEntry(NamedTuple):
    kind: str
    name: str
    entry: Any  # as its catalogue holds it
    variable: str


def findings(script: Script, module: ModuleType) -> list[PluginEntry]:
    """A variable that starts with an underscore is left out, and so is a second name for the same thing."""
    public = {id(value): name for name, value in reversed(vars(module).items()) if not name.startswith("_")}
    values = {name: vars(module)[name] for name in reversed(public.values())}
    bases = {base for each in values.values() if isinstance(each, type) for base in each.__mro__[1:]}
    made = {type(each) for each in values.values()}
    found = []
    for variable, value in values.items():
        if isinstance(value, type) and (
            value.__module__ != module.__name__
            or (value in bases and inspect.isabstract(value))
            or (value in made and issubclass(value, Problem) and _needs_arguments(value))
        ):
            continue
        try:
            if added := _entry(module, variable, value):
                found.append(PluginEntry(added[0], _checked(added[1].about), added[1], variable))
        except Exception as error:
            words = str(error) if type(error) is ValueError else cause(error)
            raise ValueError(f"{script.place(variable)}, {variable}: {words}") from error
    if not found:
        raise ValueError(
            f"{script.path.name} defines no problem, algorithm or scheme. At the top level of the file, "
            "and outside `if __name__ == '__main__'`, write for example: "
            "mine = moo.from_function(f, lower=[0, 0], upper=[1, 1])"
        )
    return found


def _entry(module: ModuleType, variable: str, value: Any) -> tuple[str, Any] | None:
    if isinstance(value, type) and issubclass(value, Problem):
        return "problem", _problem(value)
    if isinstance(value, type) and issubclass(value, Algorithm):
        return "algorithm", value(about=_about(value))
    if isinstance(value, Problem) and not _is_listed(variable, type(value)):
        return "problem", _fixed(module, variable, value)
    if isinstance(value, Algorithm) and _is_preset(value):
        return "algorithm", value
    if isinstance(value, Scheme) and value not in SELECTIONS.values():
        return "selection", value
    return None


def _needs_arguments(kind: type[Problem]) -> bool:
    named = (each for each in inspect.signature(kind).parameters.values() if "*" not in str(each))
    return any(each.default is each.empty for each in named)


def _is_listed(variable: str, kind: type[Problem]) -> bool:
    """As with `base = moo.get_problem("zdt1")`, or `beam = Beam()`, which would only repeat an entry."""
    same = "about" in vars(kind) and kind.about.name == variable.lower() and not _needs_arguments(kind)
    return same or kind in PROBLEMS.values()


def _is_preset(algorithm: Algorithm[Any]) -> bool:
    listed = ALGORITHMS.get(algorithm.about.name)
    return algorithm.about != type(algorithm).about and not (listed and listed.about == algorithm.about)


def _about(kind: type[Any]) -> About:
    """A class that does not describe itself goes by its name and the first line of its docstring."""
    if "about" in vars(kind):
        return kind.about
    words = (kind.__doc__ or "").strip().partition("\n")[0]
    made_up = words.startswith(kind.__name__ + "(")  # by `dataclass`
    return About(kind.__name__.lower(), kind.__name__, "your own" if made_up or not words else words)


def _problem(kind: type[Problem]) -> type[Problem]:
    kind.about = _about(kind)
    _checked(kind.about)
    if "family" not in vars(kind):
        kind.family = Problem.family
    kind()  # so that a missing method or a wrong bound is met now, and not on a page
    return kind


def _fixed(module: ModuleType, variable: str, problem: Problem) -> type[Problem]:
    """The catalogue holds classes, so an instance gets one whose instances are all copies of it."""
    about = replace(
        getattr(problem, "about", None) or _about(type(problem)), name=variable.lower(), title=variable
    )
    sizes = {"n_obj": objectives(problem.n_obj), "n_var": variables(problem.n_var)}

    def copy(self: Problem, **given: int | None) -> None:
        for name, size in given.items():
            if name not in sizes:
                raise unknown(f"size of {about.name}", name, sizes)
            if size is not None:
                sizes[name].check(size)
        vars(self).update(vars(problem), about=about, family=Problem.family, sizes=sizes)

    members = {
        "__init__": copy,
        "__module__": module.__name__,
        "__reduce__": lambda self: (type(self), ()),  # a worker makes its own, as the file says
        "about": about,
        "address": about.name,
        "family": Problem.family,
    }
    kind = type(f"_{variable}_class", (type(problem),), members)
    setattr(module, kind.__name__, kind)  # where pickle looks for it
    return kind


def _checked(about: object) -> str:
    if not isinstance(about, About) or not all(
        isinstance(t, str) for t in (about.name, about.title, about.help)
    ):
        raise ValueError(f'about must be About("name", "Title", "One line of help"), not {quote(about)}.')
    if not _NAME.fullmatch(about.name) or about.name != about.name.lower():
        raise ValueError(
            f"The name {quote(about.name)} goes into links and commands, so it must be up to 40 lower-case "
            "letters, digits, hyphens and underscores."
        )
    return about.name
