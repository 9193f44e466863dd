"""The keys of a link that a lesson can offer as controls."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from moo.algorithms import ALGORITHMS
from moo.core.lookup import unknown
from moo.core.messages import quote
from moo.core.parameter import SEED, Parameter, Value
from moo.dashboard.designs.choices import SCHEME, SHORTLIST, WEIGHT, Choices
from moo.dashboard.lessons.link import Link
from moo.dashboard.slides.lab import NORMALISE, RUN_SOURCES, STRETCH, Lab, atlas_algorithms, lab_pool
from moo.dashboard.slides.pools import POOLS
from moo.dashboard.state.query import dashboard_limits
from moo.dashboard.state.setup import BUDGETS, Setup
from moo.dashboard.state.url import PlayerPosition
from moo.experiments.atlas import ATLAS_INDICATORS
from moo.figures.style import LANES
from moo.indicators.catalogue import INDICATORS
from moo.indicators.pool import MEASURES
from moo.problems import PROBLEMS
from moo.selection import SELECTIONS


@dataclass(frozen=True)
class Control:
    declared: Parameter  # its name is the link's key, and its default the link's value
    titles: Mapping[Any, str] = field(default_factory=dict)  # the values on offer; if none, all of them

    def parse(self, text: str) -> Value:
        value = self.declared.parse(text)
        if self.titles and value not in self.titles:
            offered = ", ".join(map(as_text, self.titles))
            raise ValueError(f"This lesson offers {offered}, not {quote(text)}.")
        return value


def control(link: Link, key: str, choices: Sequence[str] = ()) -> Control:
    """The control for `key`, with all its values or only `choices`."""
    offered = {each.declared.name: each for each in _all_controls(link)}
    if key not in offered and f"a.{key}" in offered:
        raise ValueError(f"The link's lanes differ in {key}. Name one lane's control, such as a.{key}.")
    if key not in offered:
        raise unknown("control", key, offered)
    whole = offered[key]
    if not choices:
        return whole
    values = [whole.parse(text) for text in choices]
    if whole.declared.default not in values or len(set(values)) < 2:
        own = as_text(whole.declared.default)
        raise ValueError(
            f"The choices for {key} must be two or more, with the link's own, {own}, among them."
        )
    for value in values:
        if notices := link.with_values({key: as_text(value)}).read()[2]:
            raise ValueError(f"The choice {key} = {as_text(value)} does not suit the link. {notices[0]}")
    return replace(whole, titles={value: whole.titles.get(value, as_text(value)) for value in values})


def as_text(value: Value) -> str:
    """As a link has it."""
    return str(value).lower() if isinstance(value, bool) else str(value).removesuffix(".0")


def _all_controls(link: Link) -> Iterator[Control]:
    setup, position, _ = link.read()
    if isinstance(setup, Lab):
        yield from _lab_controls(setup)
        return
    yield from _run_controls(setup)
    if link.page == "designs":
        yield from _design_controls(setup, link.choices)
    else:
        yield from _player_controls(setup, position)


def _design_controls(setup: Setup, choices: Choices) -> Iterator[Control]:
    names, own = setup.problem.objective_names, choices.query().get("weights", "")
    titles = {",".join("1" for _ in names): "Equal"}
    for favoured, name in enumerate(names):
        for weight in ("3", "10"):
            weights = ",".join(weight if at == favoured else "1" for at in range(len(names)))
            titles[weights] = f"{name} × {weight}"
    if own not in titles:
        titles = {own: own.replace(",", " : ") or "Not given", **titles}
    yield _with_choices("weights", WEIGHT.title, own, titles)
    yield _with_value(SHORTLIST, choices.shortlist)
    yield _with_choices("scheme", SCHEME.title, choices.scheme, _titles(SELECTIONS))


def _lab_controls(lab: Lab) -> Iterator[Control]:
    if lab.view == "atlas":
        titles = {name: INDICATORS[name].about.title for name in ATLAS_INDICATORS}
        yield _with_choices("indicator", "Rank by", lab.indicator, titles)
        yield _with_choices("algorithm", "Algorithm", lab.algorithm, atlas_algorithms())
        yield _with_value(NORMALISE, lab.normalise)
        return
    if (
        lab.points not in RUN_SOURCES
    ):  # its size is known only after the run, for which every lesson would wait
        pool = lab_pool(lab, lambda: None)
        keep = Parameter("keep", 1, "Keep", "How many points each scheme may keep", 1, len(pool.F))
        yield _with_value(keep, min(lab.keep or pool.keep, len(pool.F)))
    for declared in (STRETCH, NORMALISE, SEED):
        yield _with_value(declared, getattr(lab, declared.name))
    if lab.view == "all":
        yield _with_choices(
            "measure", "Rank by", lab.measure, {n: each.title for n, each in MEASURES.items()}
        )
    if lab.points in POOLS:
        yield _with_choices(
            "points", "Points", lab.points, {name: pool.title for name, pool in POOLS.items()}
        )


def _run_controls(setup: Setup) -> Iterator[Control]:
    problem, budget = setup.problem, setup.budget
    problems = {**_titles(PROBLEMS), problem.address: problem.about.title}
    yield _with_choices("problem", "Problem", problem.address, problems)
    for name, size in problem.sizes.items():
        if size.low < size.high:
            yield _with_value(size, getattr(problem, name))
    yield _with_value(SEED, setup.seed)
    yield _with_value(BUDGETS[budget.unit], budget.amount)
    yield _with_choices(
        "align", "Budget in", budget.unit, {unit: each.title for unit, each in BUDGETS.items()}
    )

    lanes = [{each.declared.name: each for each in _lane_controls(setup, n)} for n in range(len(setup.lanes))]
    yield from (each for key, each in lanes[0].items() if all(lane.get(key) == each for lane in lanes))
    for style, lane in zip(LANES, lanes if len(lanes) > 1 else (), strict=False):
        for key, each in lane.items():
            name, title = f"{style.name.lower()}.{key}", f"{style.name}: {each.declared.title}"
            yield replace(each, declared=replace(each.declared, name=name, title=title))


def _player_controls(setup: Setup, position: PlayerPosition) -> Iterator[Control]:
    budget = setup.budget
    if not position.inside:
        views = {"follow": "Follow the population", "front": "Fit the true front"}
        yield _with_choices("axes", "Axes", position.axes, views)
    if setup.layer:
        yield _with_choices(
            "layer", "Draw", setup.layer, {n: INDICATORS[n].about.title for n in setup.layers}
        )
    if position.inside:
        last = budget.amount if budget.unit == "generation" else budget.amount // setup.costs[0]
        opened = Parameter("generation", 1, "Generation", "The one that is opened up", 1, max(last, 2))
        yield _with_value(opened, min(max(position.generation, 1), int(opened.high)))


def _lane_controls(setup: Setup, number: int) -> Iterator[Control]:
    lane = setup.lanes[number]
    yield _with_choices("algorithm", "Algorithm", lane.about.name, _titles(ALGORITHMS))
    for name, declared in lane.parameters.items():
        titles = _titles(SELECTIONS) if name == "selection" else {each: each for each in declared.choices}
        yield replace(_with_value(declared, lane.values[name]), titles=titles)


def _with_value(declared: Parameter, value: Value) -> Control:
    return Control(replace(dashboard_limits(declared), default=value))


def _with_choices(key: str, title: str, value: str, titles: Mapping[str, str]) -> Control:
    return Control(Parameter(key, value, title, "", choices=titles), titles)


def _titles(catalogue: Mapping[str, Any]) -> dict[str, str]:
    return {name: entry.about.title for name, entry in catalogue.items()}
