"""A set-up and a place in it, to and from a URL's query. A bad value is left out, with a notice."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.about import look_up, shown, suggestion
from moo.core.parameter import SEED, Parameter, Value
from moo.core.problem import Problem
from moo.figures.style import LANES
from moo.indicators.catalogue import choose_indicators
from moo.indicators.inputs import as_reference_point
from moo.playback.setup import BUDGETS, LANE_COUNT, MOST_CURVES, Setup, fitted, shared_problem
from moo.problems import PROBLEMS

T = TypeVar("T")

CHOICES = {
    "align": ("generation", "evaluations"),
    "layout": ("side-by-side", "overlaid"),
    "view": ("objective", "both"),
    "scale": ("raw", "normalised"),
    "axes": ("follow", "front"),
    "curves": ("generation", "evaluations", "log-evaluations"),
}
_LANE_SCHEMES = ("farthest", "crowding", "crowding-iterative", "random")
_GENERATION = Parameter("generation", 0, "Generation", "The generation shown", high=10**7)
_AT = Parameter("at", 0, "At", "The evaluations spent at the moment shown", high=10**7)
# Streamlit's own, and what mail and social sites add to a link.
_NOT_OURS = ("embed", "utm_", "fbclid", "gclid")


@dataclass(frozen=True)
class Place:
    """The part of a page's state that the player changes."""

    generation: int = 0  # of the first lane
    at: int | None = None  # in evaluations, where several lanes are aligned by them
    axes: str = "follow"
    curves: str | None = None  # by default, whatever the lanes are aligned by


class _Reader:
    def __init__(self, query: Mapping[str, str]) -> None:
        self.query = query
        self.known: list[str] = []
        self.notices: list[str] = []

    def get(self, key: str, parse: Callable[[str], T], default: T) -> T:
        self.known.append(key)
        if key not in self.query:
            return default
        try:
            return parse(self.query[key])
        except ValueError as error:
            self.notices.append(f"The link's {key} was left out: {error}")
            return default

    def value(self, declared: Parameter, default: Any, key: str | None = None) -> Any:
        return self.get(key or declared.name, dashboard_limits(declared).parse, default)

    def choice(self, key: str, default: Any) -> Any:
        return self.value(Parameter(key, "", "", "", choices=CHOICES[key]), default)

    def name(self, key: str, kind: str, catalogue: Mapping[str, object], default: str) -> str:
        def parse(text: str) -> str:
            look_up(kind, text.strip().lower(), catalogue)
            return text.strip().lower()

        return self.get(key, parse, default)


def dashboard_limits(declared: Parameter) -> Parameter:
    return replace(declared, high=declared.slider_high or declared.high)


def default_lane(number: int, algorithm: Algorithm[Any]) -> Algorithm[Any]:
    """Unless told otherwise, lanes differ in their scheme alone."""
    has_scheme = "selection" in algorithm.parameters
    return algorithm.changed(selection=_LANE_SCHEMES[number]) if has_scheme else algorithm


def read(query: Mapping[str, str], *, compare: bool) -> tuple[Setup, Place, list[str]]:
    """The set-up, the place, and a notice for each value that could not be used."""
    reader = _Reader(query)
    problem = _read_problem(reader)
    if compare:
        named = [n + 1 for n in range(len(LANES)) if any(key.startswith(_prefix(n)) for key in query)]
        count = reader.value(LANE_COUNT, max([2, *named]))
        algorithms = tuple(_read_lane(reader, problem, number) for number in range(count))
    else:
        algorithms = (_read_lane(reader, problem, None),)
    generations, evaluations = (reader.value(declared, None) for declared in BUDGETS.values())
    setup = Setup(
        problem,
        algorithms,
        seed=reader.value(SEED, SEED.default),
        align=reader.choice("align", "evaluations" if evaluations and not generations else None),
        generations=generations,
        evaluations=evaluations,
        layout=reader.choice("layout", Setup.layout),
        view=reader.choice("view", Setup.view),
        objectives=reader.get("objectives", lambda text: _axes(text, problem.n_obj), ()),
        variables=reader.get("variables", lambda text: _axes(text, problem.n_var), ()),
        indicators=reader.get("indicators", lambda text: _indicators(text, problem), ()),
        scale=reader.choice("scale", None),
        reference=reader.get("reference", lambda text: parse_reference(text, problem), ()),
    )
    place = Place(
        reader.value(_GENERATION, 0),
        reader.value(_AT, None),
        reader.choice("axes", Place.axes),
        reader.choice("curves", None),
    )
    setup = _reaching(setup, place, reader.notices)
    for key in query:
        if key not in reader.known and not key.startswith(_NOT_OURS):
            hint = suggestion(key, reader.known)
            reader.notices.append(f"The link's {shown(key)} means nothing here and was left out.{hint}")
    return setup, place, list(dict.fromkeys(reader.notices))


def write(setup: Setup, place: Place) -> dict[str, str]:
    """The query that `read` turns back into them. Values that are the defaults are left out."""
    problem, compare = setup.problem, len(setup.lanes) > 1
    query: dict[str, object] = {"problem": problem.about.name}
    query |= {
        n: getattr(problem, n) for n, size in problem.sizes.items() if getattr(problem, n) != size.default
    }
    for number, lane in enumerate(setup.lanes):
        prefix, usual = _prefix(number) if compare else "", ALGORITHMS[lane.about.name].values
        query[prefix + "algorithm"] = lane.about.name
        query |= {prefix + name: value for name, value in lane.values.items() if value != usual[name]}
    by_evaluations = setup.budget.unit == "evaluations"
    query |= {
        "seed": setup.seed,
        "align": setup.align,
        "generations": setup.generations,
        "evaluations": setup.evaluations if by_evaluations else None,
        "layout": None if setup.layout == Setup.layout else setup.layout,
        "view": None if setup.view == Setup.view else setup.view,
        "objectives": tuple(j + 1 for j in setup.objectives),
        "variables": tuple(k + 1 for k in setup.variables),
        "indicators": setup.indicators,
        "scale": setup.scale,
        "reference": setup.reference,
        "axes": None if place.axes == Place.axes else place.axes,
        "curves": place.curves,
        "generation": place.generation or None,
        "at": place.at if by_evaluations and compare else None,
    }
    return {key: _text(value) for key, value in query.items() if value not in (None, ())}


def parse_reference(text: str, problem: Problem) -> tuple[float, ...]:
    words = text.replace("−", "-").strip("()[] ").replace(",", " ").replace(";", " ").split()
    try:
        return tuple(as_reference_point(words, problem.n_obj).tolist())
    except ValueError:
        raise ValueError(
            f"The reference point must be {problem.n_obj} finite numbers, with commas between them and "
            f"a point for decimals, not {shown(text)}."
        ) from None


def _read_problem(reader: _Reader) -> Problem:
    # A link that names only an algorithm gets the first problem that it suits.
    algorithm = ALGORITHMS.get(reader.query.get("algorithm", ""))
    suited = (name for name in PROBLEMS if not algorithm or not fitted(shared_problem(name), algorithm)[1])
    name = reader.name("problem", "problem", PROBLEMS, next(suited))
    sizes: dict[str, int] = {}
    for size in shared_problem(name).sizes:
        declared = shared_problem(name, **sizes).sizes[size]  # its range may depend on the sizes before it
        sizes[size] = reader.value(declared, declared.default)
    return shared_problem(name, **sizes)


def _read_lane(reader: _Reader, problem: Problem, number: int | None) -> Algorithm[Any]:
    """On Compare a plain key sets every lane, and one such as `b.mu` sets a single lane."""
    algorithm = ALGORITHMS[reader.name("algorithm", "algorithm", ALGORITHMS, fitted(problem)[0].about.name)]
    prefixes = [""]
    if number is not None:
        prefixes.append(_prefix(number))
        own = reader.name(_prefix(number) + "algorithm", "algorithm", ALGORITHMS, "")
        algorithm = ALGORITHMS[own] if own else default_lane(number, algorithm)
    values: dict[str, Value] = algorithm.values
    for prefix in prefixes:
        for name, declared in algorithm.parameters.items():
            values[name] = reader.value(declared, values[name], prefix + name)
    algorithm, notices = fitted(problem, algorithm.changed(**values))
    reader.notices += notices
    return algorithm


def _reaching(setup: Setup, place: Place, notices: list[str]) -> Setup:
    """A generation past the default budget extends it. Past a stated budget it gets a notice."""
    if setup.budget.unit == "generation" and place.generation > setup.budget.amount:
        if setup.generations is None and place.generation <= BUDGETS["generation"].high:
            return replace(setup, generations=place.generation)
        notices.append(
            f"The link asks for generation {place.generation:,}, but the run ends at {setup.budget.amount:,}."
        )
    return setup


def _axes(text: str, count: int) -> tuple[int, ...]:
    allowed: Collection[str] = [str(number + 1) for number in range(count)]
    words = [word.strip() for word in text.split(",")]
    if len(words) not in (2, 3) or len(set(words)) < len(words) or not set(words) <= set(allowed):
        raise ValueError(f"It must be two or three different numbers from 1 to {count}, not {shown(text)}.")
    return tuple(int(word) - 1 for word in words)


def _indicators(text: str, problem: Problem) -> tuple[str, ...]:
    chosen = choose_indicators(problem, [word.strip() for word in text.split(",")])
    if len(chosen) > MOST_CURVES:
        raise ValueError(f"At most {MOST_CURVES} curves fit the page, not {len(chosen)}.")
    return tuple(indicator.about.name for indicator in chosen)


def _prefix(lane: int) -> str:
    return LANES[lane].name.lower() + "."


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return str(value).lower()
