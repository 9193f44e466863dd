"""What a visitor has chosen on the Designs page, to and from the URL and the browser."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf, isfinite
from typing import Any

import numpy as np

from moo.core.arrays import Bools
from moo.core.messages import plural, quote
from moo.core.parameter import Parameter
from moo.dashboard.designs.table import Designs
from moo.dashboard.state import url
from moo.dashboard.state.query import QueryReader
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import DESIGN, PlayerPosition
from moo.selection import SELECTIONS

MAX_PINS = 4
KEYS = ("design", "pins", "limits", "weights", "shortlist", "scheme", "source")
WEIGHT = Parameter(
    "weight", 1.0, "Importance", "A larger number means that it matters more", high=10, step=0.1
)
SHORTLIST = Parameter(
    "shortlist", 0, "Designs on the shortlist", "A few designs that stand for the whole front", high=20
)
SCHEME = Parameter(
    "scheme", "farthest", "Chosen by", "The selection scheme that picks them", choices=SELECTIONS
)

Limit = tuple[int, float | None, float | None]  # a column, and the least and the greatest value allowed


@dataclass(frozen=True)
class Choices:
    design: int | None = None  # without one, the card is that of a suggestion
    pins: tuple[int, ...] = ()
    limits: tuple[Limit, ...] = ()
    weights: tuple[float, ...] = ()  # without any, all objectives matter alike
    shortlist: int = 0
    scheme: str = str(SCHEME.default)

    @classmethod
    def from_query(cls, query: Mapping[str, str]) -> tuple["Choices", list[str]]:
        """With a notice for each of its keys that cannot be read. Other keys are left to others."""
        reader = QueryReader(query)
        choices = cls(
            reader.value(DESIGN, None),
            reader.get("pins", _pins, ()),
            reader.get("limits", lambda text: tuple(map(_limit, text.split(","))), ()),
            reader.get("weights", lambda text: tuple(float(WEIGHT.parse(w)) for w in text.split(",")), ()),
            reader.value(SHORTLIST, cls.shortlist),
            reader.value(SCHEME, cls.scheme),
        )
        return choices, reader.notices

    def query(self) -> dict[str, str]:
        limits = ([column + 1, *ends] for column, *ends in self.limits)
        query = {
            "design": _text(self.design),
            "pins": ",".join(map(_text, self.pins)),
            "limits": ",".join(":".join(map(_text, limit)) for limit in limits),
            "weights": ",".join(map(_text, self.weights)),
            "shortlist": _text(self.shortlist or None),
            "scheme": "" if self.scheme == Choices.scheme else self.scheme,
        }
        return {key: text for key, text in query.items() if text}

    def after_report(self, report: Mapping[str, Any]) -> "Choices":
        """The browser sets the design, the pins and the limits. A malformed report changes nothing."""
        try:
            design = None if report["design"] is None else int(DESIGN.check(report["design"]))
            pins = tuple(dict.fromkeys(int(DESIGN.check(pin)) for pin in report["pins"]))[:MAX_PINS]
            limits = tuple((int(column), _end(low), _end(high)) for column, low, high in report["limits"])
        except (KeyError, OverflowError, TypeError, ValueError):
            return self
        return replace(self, design=design, pins=pins, limits=limits)

    def restrict_to(self, designs: Designs) -> tuple["Choices", list[str]]:
        """Without what these designs do not have, and a notice for each such thing."""
        notices, count, n_obj = [], len(designs), len(designs.signs)
        if missing := [row for row in (self.design, *self.pins) if row is not None and row >= count]:
            notices.append(f"There is no design {missing[0]}: they are numbered from 0 to {count - 1}.")
        places = [place for place, column in enumerate(designs.columns) if column.values is not None]
        limits = tuple(limit for limit in self.limits if limit[0] in places)
        if limits != self.limits:
            notices.append("A limit was left out, because the designs have no such column of numbers.")
        if len(self.weights) not in (0, n_obj):
            notices.append(f"The weights were left out: the designs have {plural(n_obj, 'objective')}.")
        return replace(
            self,
            design=None if self.design in missing else self.design,
            pins=tuple(pin for pin in self.pins if pin < count),
            limits=limits,
            weights=self.weights if len(self.weights) == n_obj else (),
        ), notices

    def within_limits(self, designs: Designs) -> Bools:
        left = np.ones(len(designs), np.bool_)
        for place, low, high in self.limits:
            if (values := designs.columns[place].values) is not None:
                left &= (values >= (-inf if low is None else low)) & (
                    values <= (inf if high is None else high)
                )
        return left


def read_runs(query: Mapping[str, str]) -> tuple[Setup, PlayerPosition, list[str]]:
    """The rest of a link to Designs: the run or the lanes whose front it shows."""
    compare = any(key == "lanes" or key[1:2] == "." for key in query)
    return url.read({key: query[key] for key in query if key not in KEYS}, compare=compare)


def _pins(text: str) -> tuple[int, ...]:
    pins = tuple(dict.fromkeys(int(DESIGN.parse(word)) for word in text.split(",")))
    if len(pins) > MAX_PINS:
        raise ValueError(f"Up to {MAX_PINS} designs can be pinned, not {len(pins)}.")
    return pins


def _limit(text: str) -> Limit:
    try:
        column, low, high = text.split(":")
        return int(column) - 1, _end(low or None), _end(high or None)
    except ValueError:
        raise ValueError(
            f"A limit is column:least:greatest, as in 1:2.5:10 or 1::10, not {quote(text)}."
        ) from None


def _end(value: str | float | None) -> float | None:
    if value is not None and not isfinite(float(value)):
        raise ValueError("A limit must be finite.")
    return None if value is None else float(value)


def _text(value: float | None) -> str:
    return "" if value is None else str(value).removesuffix(".0").replace("+", "")
