"""A set-up and a position in it, to and from a URL's query."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.messages import quote
from moo.core.parameter import SEED, Parameter, Value
from moo.core.problem import Problem
from moo.dashboard.state import histories
from moo.dashboard.state.query import QueryReader
from moo.dashboard.state.setup import (
    BUDGETS,
    LANE_COUNT,
    MAX_CURVES,
    Setup,
    as_branch,
    first_compatible,
    shared_problem,
)
from moo.figures.style import LANES
from moo.indicators.catalogue import choose_indicators
from moo.indicators.inputs import as_reference_point
from moo.problems import PROBLEMS

CHOICES = {
    "align": ("generation", "evaluations"),
    "layout": ("side-by-side", "overlaid"),
    "view": ("objective", "both"),
    "scale": ("raw", "normalised"),
    "axes": ("follow", "front"),
    "curves": ("generation", "log-generation", "evaluations", "log-evaluations"),
}
BASELINE_PREFIX = "baseline."  # of the keys that `baseline_url` reads
_LANE_SCHEMES = ("farthest", "crowding", "crowding-iterative", "random")
_GENERATION = Parameter("generation", 0, "Generation", "The generation shown", high=10**7)
_AT = Parameter("at", 0, "At", "The evaluations spent at the moment shown", high=10**7)
_INSIDE = Parameter("inside", False, "Inside", "Whether the generation is opened up")
DESIGN = Parameter("design", 0, "Design", "The chosen row, counted from 0", high=10**7)
_OTHER_KEYS = (LANE_COUNT.name, DESIGN.name, "algorithm", "fork", "present", "embed", "embed_options")
FORK = Parameter("fork", 0, "At generation", "The last generation that it shares with lane A", high=10**7)


@dataclass(frozen=True)
class PlayerPosition:
    """The part of a page's state that the player changes."""

    generation: int = 0  # of the first lane
    at: int | None = None  # in evaluations, where several lanes are aligned by them
    axes: str = "follow"
    curves: str | None = None  # by default, whatever the lanes are aligned by
    inside: bool = False  # whether the generation is opened up
    camera: tuple[float, ...] = ()  # in 3D: the eye's x, y and z, then those of the point that it looks at
    design: tuple[int, ...] = ()  # the lane and the number of the design whose card is open
    playing: bool = False  # whether it starts by itself, which a link never does


def default_lane(number: int, algorithm: Algorithm[Any]) -> Algorithm[Any]:
    """Unless told otherwise, lanes differ in their scheme alone."""
    has_scheme = "selection" in algorithm.parameters
    return algorithm.changed(selection=_LANE_SCHEMES[number]) if has_scheme else algorithm


def read(query: Mapping[str, str], *, compare: bool) -> tuple[Setup, PlayerPosition, list[str]]:
    """The set-up, the position, and a notice for each value that could not be used."""
    reader = QueryReader({key: query[key] for key in query if not key.startswith(BASELINE_PREFIX)})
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
        align=reader.choice(
            "align", CHOICES["align"], "evaluations" if evaluations and not generations else None
        ),
        generations=generations,
        evaluations=evaluations,
        layout=reader.choice("layout", CHOICES["layout"], Setup.layout),
        view=reader.choice("view", CHOICES["view"], Setup.view),
        objectives=reader.get("objectives", lambda text: _axes(text, problem.n_obj), ()),
        variables=reader.get("variables", lambda text: _axes(text, problem.n_var), ()),
        indicators=reader.get("indicators", lambda text: _indicators(text, problem), ()),
        scale=reader.choice("scale", CHOICES["scale"], None),
        reference=reader.get("reference", lambda text: parse_reference(text, problem), ()),
    )
    position = PlayerPosition(
        reader.value(_GENERATION, 0),
        reader.value(_AT, None),
        reader.choice("axes", CHOICES["axes"], PlayerPosition.axes),
        reader.choice("curves", CHOICES["curves"], None),
        not compare and reader.value(_INSIDE, False),
        reader.get("camera", lambda text: parse_camera(text.split(",")), ()),
        _read_design(reader, len(algorithms)),
    )
    layer, chart = reader.choice("layer", setup.layers, ""), reader.choice("chart", setup.charts, "")
    setup = replace(setup, layer=layer, chart=chart)
    setup = _extended_to(_read_forks(reader, setup), position, reader.notices)
    tunable = {_tune_key(*each): each for each in setup.tunable}
    tunable |= {_prefix(0) + name: (lane, name) for lane, name in setup.tunable if compare and not lane}
    setup = replace(setup, tune=tunable.get(reader.choice("tune", tunable, "")))
    return setup, position, reader.finish()


def write(setup: Setup, position: PlayerPosition) -> dict[str, str]:
    """The query that `read` turns back into them. Values that are the defaults are left out."""
    query = _page_values(setup, position)
    if position.design and position.design[0] < len(setup.lanes):
        query[design_key(position.design[0])] = position.design[1]
    return problem_keys(setup.problem) | run_keys(setup) | _texts(query)


def problem_keys(problem: Problem) -> dict[str, str]:
    query: dict[str, object] = {"problem": problem.address}
    for name, size in problem.sizes.items():
        if getattr(problem, name) != size.default:
            query[size_key(name)] = getattr(problem, name)
    return _texts(query)


def run_keys(setup: Setup) -> dict[str, str]:
    """The lanes and the seed."""
    query: dict[str, object] = {}
    for number, lane in enumerate(setup.lanes):
        prefix = _prefix(number) if len(setup.lanes) > 1 else ""
        usual = ALGORITHMS.get(lane.about.name, lane).values
        query[prefix + "algorithm"] = lane.about.name
        for name, value in lane.values.items():
            if value != usual[name]:
                query[parameter_key(name, setup.problem, prefix)] = value
        query[prefix + "fork"] = setup.fork(number)
    return _texts(query | {"seed": setup.seed})


def size_key(name: str) -> str:
    """The key of a problem's size: its name, unless the page uses that for something else."""
    return f"problem.{name}" if name in _page_keys() else name


def parameter_key(name: str, problem: Problem, prefix: str = "") -> str:
    """The key of an algorithm's parameter: its name, unless the page or the problem uses that."""
    taken = ("algorithm", "fork", DESIGN.name) if prefix else (*_page_keys(), *problem.sizes)
    return prefix + (f"algorithm.{name}" if name in taken else name)


@cache
def _page_keys() -> frozenset[str]:
    setup = Setup(shared_problem("zdt1"), (ALGORITHMS["nsls"],))
    return frozenset(("problem", *_OTHER_KEYS, *_page_values(setup, PlayerPosition())))


def _page_values(setup: Setup, position: PlayerPosition) -> dict[str, object]:
    """Every key that belongs to the page itself, with None where it has its default."""
    by_evaluations, compare = setup.budget.unit == "evaluations", len(setup.lanes) > 1
    return {
        "seed": setup.seed,
        "align": setup.align,
        "generations": setup.generations,
        "evaluations": setup.evaluations if by_evaluations else None,
        "layout": None if setup.layout == Setup.layout else setup.layout,
        "view": None if setup.view == Setup.view else setup.view,
        "chart": setup.chart if setup.chart in setup.charts[1:] else None,
        "objectives": tuple(j + 1 for j in setup.objectives),
        "variables": tuple(k + 1 for k in setup.variables),
        "indicators": setup.indicators and setup.shown_indicators,
        "scale": setup.scale,
        "reference": setup.reference,
        "layer": setup.layer or None,
        "tune": setup.tuned and _tune_key(*setup.tuned),
        "inside": position.inside or None,
        "axes": None if position.axes == PlayerPosition.axes else position.axes,
        "curves": position.curves,
        "camera": position.camera,
        "generation": position.generation or None,
        "at": position.at if by_evaluations and compare else None,
    }


def parse_reference(text: str, problem: Problem) -> tuple[float, ...]:
    words = text.replace("−", "-").strip("()[] ").replace(",", " ").replace(";", " ").split()
    try:
        return tuple(as_reference_point(words, problem.n_obj).tolist())
    except ValueError:
        raise ValueError(
            f"The reference point must be {problem.n_obj} finite numbers, with commas between them and "
            f"a point for decimals, not {quote(text)}."
        ) from None


def parse_camera(words: Sequence[str | float]) -> tuple[float, ...]:
    with suppress(ValueError):
        numbers = tuple(map(float, words))
        if len(numbers) == 6 and all(abs(each) <= 1000 for each in numbers) and numbers[:3] != numbers[3:]:
            return numbers
    raise ValueError("It must be six numbers: x, y and z of the eye, then of the point that it looks at.")


def _read_problem(reader: QueryReader) -> Problem:
    # A link that names only an algorithm gets the first problem that it suits.
    algorithm = ALGORITHMS.get(reader.query.get("algorithm", ""))
    suited = (
        name for name in PROBLEMS if not algorithm or not first_compatible(shared_problem(name), algorithm)[1]
    )
    name = reader.problem("problem", next(suited))
    sizes: dict[str, int] = {}
    for size in shared_problem(name).sizes:
        declared = shared_problem(name, **sizes).sizes[size]  # its range may depend on the sizes before it
        sizes[size] = reader.value(declared, declared.default, size_key(size))
    return shared_problem(name, **sizes)


def _read_lane(reader: QueryReader, problem: Problem, number: int | None) -> Algorithm[Any]:
    """On Compare a plain key sets every lane, and one such as `b.mu` sets a single lane."""
    key = "algorithm" if number is None else _prefix(number) + "algorithm"
    if reader.query.get(key, "").startswith(histories.PREFIX):
        found = reader.get(key, histories.open_history, None)
        lane, notices = first_compatible(problem, *([found.lane] if found else []))
        reader.notices += notices
        return lane
    algorithm = ALGORITHMS[
        reader.name("algorithm", "algorithm", ALGORITHMS, first_compatible(problem)[0].about.name)
    ]
    prefixes = [""]
    if number is not None:
        prefixes.append(_prefix(number))
        own = reader.name(_prefix(number) + "algorithm", "algorithm", ALGORITHMS, "")
        algorithm = ALGORITHMS[own] if own else default_lane(number, algorithm)
    values: dict[str, Value] = algorithm.values
    for prefix in prefixes:
        for name, declared in algorithm.parameters.items():
            values[name] = reader.value(declared, values[name], parameter_key(name, problem, prefix))
    algorithm, notices = first_compatible(problem, algorithm.changed(**values))
    reader.notices += notices
    return algorithm


def _read_design(reader: QueryReader, lanes: int) -> tuple[int, ...]:
    found = [(lane, reader.value(DESIGN, None, design_key(lane))) for lane in range(lanes)]
    return next((each for each in found if each[1] is not None), ())


def design_key(lane: int) -> str:
    return (_prefix(lane) if lane else "") + DESIGN.name


def _read_forks(reader: QueryReader, setup: Setup) -> Setup:
    lanes = list(setup.lanes)
    for number in range(1, len(lanes)):
        fork = reader.value(FORK, None, _prefix(number) + FORK.name)
        if fork is not None and not {0, number} & setup.history_lanes:
            setup, lanes[number] = setup.forked(number, fork), as_branch(lanes[0], lanes[number])
            if lanes[number] != setup.lanes[number]:
                reader.notices.append(
                    f"Lane {LANES[number].name} is a branch, so it keeps lane {LANES[0].name}'s algorithm "
                    "and the parameters that cannot change in the middle of a run."
                )
    return replace(setup, lanes=tuple(lanes))


def _extended_to(setup: Setup, position: PlayerPosition, notices: list[str]) -> Setup:
    """A generation past the default budget extends it. Past a stated budget it gets a notice."""
    if setup.budget.unit == "generation" and position.generation > setup.budget.amount:
        if setup.generations is None and position.generation <= BUDGETS["generation"].high:
            return replace(setup, generations=position.generation)
        notices.append(
            f"The link asks for generation {position.generation:,}, "
            f"but the run ends at {setup.budget.amount:,}."
        )
    return setup


def _axes(text: str, count: int) -> tuple[int, ...]:
    allowed: Collection[str] = [str(number + 1) for number in range(count)]
    words = [word.strip() for word in text.split(",")]
    if len(words) not in (2, 3) or len(set(words)) < len(words) or not set(words) <= set(allowed):
        raise ValueError(f"It must be two or three different numbers from 1 to {count}, not {quote(text)}.")
    return tuple(int(word) - 1 for word in words)


def _indicators(text: str, problem: Problem) -> tuple[str, ...]:
    chosen = choose_indicators(problem, [word.strip() for word in text.split(",")])
    if len(chosen) > MAX_CURVES:
        raise ValueError(f"At most {MAX_CURVES} curves fit the page, not {len(chosen)}.")
    return tuple(indicator.about.name for indicator in chosen)


def _tune_key(lane: int, name: str) -> str:
    return _prefix(lane) + name if lane else name


def _prefix(lane: int) -> str:
    return LANES[lane].name.lower() + "."


def _texts(query: Mapping[str, object]) -> dict[str, str]:
    return {key: _text(value) for key, value in query.items() if value not in (None, ())}


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)
