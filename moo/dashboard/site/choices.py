"""The values that the site offers for a lesson's controls. A wide range can only be sampled."""

from dataclasses import replace
from math import prod

from moo.core.parameter import SEED, Parameter, Value
from moo.dashboard.lessons.controls import Control, as_text
from moo.dashboard.lessons.lesson import Lesson
from moo.dashboard.player.tuning.slider import Slider

MAX_COMBINATIONS = 300  # of one lesson's choices
MAX_WHOLE_RANGE = 30  # up to this many whole numbers are all offered
SAMPLED_VALUES, SAMPLED_SEEDS = 7, 6


def with_choices(lesson: Lesson) -> Lesson:
    """The lesson with a list of choices for every control."""
    controls = {key: replace(each, titles=_titles(lesson, each)) for key, each in lesson.controls.items()}
    count = prod(len(each.titles) for each in controls.values())
    if count > MAX_COMBINATIONS:
        raise ValueError(
            f"Its controls have {count:,} combinations, and a site holds up to {MAX_COMBINATIONS} for a "
            "lesson. List fewer values under [choices]."
        )
    return replace(lesson, controls=controls)


def is_sampled(control: Control) -> bool:
    """Whether the site offers fewer values than the dashboard does."""
    declared = control.declared
    few = type(declared.default) is int and declared.high - declared.low < MAX_WHOLE_RANGE
    return declared.is_numeric and not control.titles and not few


def _titles(lesson: Lesson, control: Control) -> dict[Value, str]:
    declared = control.declared
    if control.titles:
        return dict(control.titles)
    if isinstance(declared.default, bool):
        return {False: "Off", True: "On"}
    if not is_sampled(control):
        every = range(int(declared.low), int(declared.high) + 1, int(declared.step or 1))
        return {value: str(value) for value in every}
    return {
        value: as_text(value)
        for value in _sample(declared)
        if not lesson.link_with({declared.name: value}).read()[2]
    }


def _sample(declared: Parameter) -> list[float]:
    own = float(declared.default)
    if declared.name == SEED.name:
        return [(int(own) + n) % (int(SEED.high) + 1) for n in range(SAMPLED_SEEDS)]
    if isinstance(declared.default, int):  # the top of a budget or of a size would take hours
        declared = replace(declared, slider_high=min(declared.high, max(4 * own, 200)))
    return Slider.of(declared, own, own).spread(SAMPLED_VALUES)
