"""The Experiments page's settings: fields that a view declares as it draws them, and the Start button."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.core.lookup import look_up
from moo.core.parameter import Parameter
from moo.dashboard.state.query import QueryReader
from moo.dashboard.ui import presenting, widgets
from moo.dashboard.ui.experiments.background import BackgroundJob
from moo.dashboard.ui.navigation import came_by_link
from moo.dashboard.ui.settings import Settings
from moo.experiments.plan import Plan

T = TypeVar("T")


@dataclass(frozen=True)
class Choices:
    """The fields that a link or the visitor has set, each under `view/name/scope`."""

    values: Mapping[str, Any]


@dataclass
class Form(Settings[Choices]):
    """A field's `scope` names what its meaning depends on. Each scope remembers a value of its own."""

    view: str = ""
    link: QueryReader = field(
        default_factory=lambda: QueryReader({})
    )  # until every field has taken its value
    toolbar: DeltaGenerator = field(init=False)
    _board: DeltaGenerator = field(init=False)
    _query: dict[str, str] = field(default_factory=dict)
    _refusal: str = ""
    _asked: bool = False
    _started: set[str] = field(default_factory=set)  # the views that have run since their last link
    _offered: dict[str, Mapping[str, Any]] = field(default_factory=dict)  # by the workspace, to each view
    _changed: set[str] = field(default_factory=set)  # the fields set since `is_changed` last asked
    _shown: dict[str, tuple[Any, BackgroundJob]] = field(default_factory=dict)

    def follow(self, link: Mapping[str, str]) -> None:
        view = link.get("view", "grid")
        self.number += 1
        self.link = QueryReader(link)
        self.change(values={k: v for k, v in self.setup.values.items() if k.split("/")[0] not in (view, "")})
        self._started.discard(view)

    def offer(self, values: Mapping[str, Any]) -> None:
        """Sets those fields of this view whose offer is new. A link says exactly what it means."""
        before = self._offered.get(self.view, {})
        new = {f"{self.view}/{name}/": value for name, value in values.items() if before.get(name) != value}
        if new and not self.link.query:
            self.change(values={**self.setup.values, **new})
            self._started.discard(self.view)
        self.note_offer(values)

    def note_offer(self, values: Mapping[str, Any]) -> None:
        """Marks `values` as seen, so that they do not replace what the visitor has chosen."""
        self._offered[self.view] = values

    def set_field(self, name: str, value: Any, scope: object = "") -> None:
        """Gives a field of this view a value, as if the visitor had."""
        self.change(values={**self.setup.values, f"{self.view}/{name}/{scope}": value})

    def restart(self) -> None:
        """The next `launch` starts its work as on arrival."""
        self._started.discard(self.view)

    def is_changed(self, name: str) -> bool:
        """Whether a link or the visitor has set the field since this was last asked."""
        changed = (place := f"{self.view}/{name}/") in self._changed
        self._changed.discard(place)
        return changed

    def begin(self, titles: Mapping[str, str]) -> str:
        """Draws the top row, to which a view adds its own controls, and returns the view chosen."""
        self.view, self._refusal, self._query = "", "", {}
        row = st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center")
        self._board = st.container(key="notices")
        with row.container(key="subject", width="content"):
            self.view = self.segments("View", "view", titles)
        self.toolbar = row.container(horizontal=True, vertical_alignment="center", width="content")
        return self.view

    def widget(
        self,
        name: str,
        default: T,
        parse: Callable[[str], T],
        draw: Callable[..., object],
        scope: object = "",
        among: Collection[str] = (),
    ) -> T:
        """`draw` makes the widget from its key and callback."""
        place = f"{self.view}/{name}/{scope}"

        def choose(value: T | None) -> None:
            if value is not None:  # as from a number that was deleted
                self.change(values={**self.setup.values, place: value})
                self._changed.add(place)

        if name not in self.link.known:
            choose(self.link.get(name, parse, None))
        value: T = self.setup.values.get(place, default)
        draw(**self.watch(place, value, choose, among))
        self._query[name] = ",".join(value) if isinstance(value, list) else str(value)
        return value

    def chosen(self, name: str) -> Any:
        """What a link or the visitor last gave a field of this view, if anything."""
        return self.setup.values.get(f"{self.view}/{name}/")

    def select(
        self,
        label: str,
        name: str,
        titles: Mapping[str, str],
        default: str = "",
        scope: object = "",
        **more: Any,
    ) -> str:
        draw = partial(st.selectbox, label, list(titles), format_func=titles.__getitem__, **more)
        return self.widget(name, default or next(iter(titles)), _among(name, titles), draw, scope, titles)

    def segments(self, label: str, name: str, titles: Mapping[str, str]) -> str:
        draw = partial(widgets.segments, label, titles, label_visibility="collapsed")
        return self.widget(name, next(iter(titles)), _among(name, titles), draw)

    def several(
        self,
        label: str,
        name: str,
        titles: Mapping[str, str],
        default: Sequence[str],
        most: int,
        scope: object = "",
        **more: Any,
    ) -> list[str]:
        """With `accept_new_options`, whatever is typed or linked is left for the spec's reader to judge."""

        def parse(text: str) -> list[str]:
            words = listed(text)
            if len(words) > most:
                raise ValueError(f"This page takes at most {most}, not {len(words)}.")
            return words if more.get("accept_new_options") else list(map(_among(name, titles), words))

        draw = partial(
            st.multiselect, label, list(titles), format_func=lambda each: titles.get(each, each),
            max_selections=most, select_all=False, wrap=True, **more,
        )  # fmt: skip
        return self.widget(name, list(default), parse, draw, scope, titles)

    def whole(self, declared: Parameter, default: int, step: int = 1, scope: object = "") -> int:
        def draw(**binding: Any) -> None:
            widgets.whole_number(declared, binding, step)

        return self.widget(declared.name, default, lambda text: int(declared.parse(text)), draw, scope)

    def launch(self, design: Callable[[], tuple[T, Plan]]) -> tuple[T, BackgroundJob] | None:
        """The Start button. Returns what was last run in this view. Short work starts on arrival."""
        asked, self._asked = self._asked, False
        start = asked or self.view not in self._started
        self._started.add(self.view)
        last = self._shown.get(self.view)
        try:
            subject, plan = design()
        except ValueError as error:
            self._refusal = str(error)
            st.sidebar.button("Start", disabled=True, width="stretch")
            return last
        label, current = f"Start {len(plan):,} runs", last is not None and last[1].plan.key == plan.key
        if last and current:
            self._shown[self.view] = subject, last[1]
        elif start:
            if last:
                last[1].cancel()
            self._shown[self.view] = subject, BackgroundJob(plan)
            self._shown[self.view][1].start(unasked=not asked)
        else:
            if last and last[1].question and not last[1].job.done:  # it was never started
                del self._shown[self.view]
                last = None
            earlier = " These results are for the earlier settings." if last else ""
            self._board.info(f"Press “{label}” in the sidebar.{earlier}")
        st.sidebar.button(
            label, type="primary", width="stretch", disabled=start or current, on_click=self._ask
        )
        return self._shown.get(self.view)

    def _ask(self) -> None:
        self._asked = True

    def omit(self, *names: str) -> None:
        """Takes fields out of the URL that a fragment's rerun no longer draws."""
        self._query = {name: text for name, text in self._query.items() if name not in names}

    def write_url(self) -> None:
        self.publish(self._query, dict(self._query))

    def end(self) -> None:
        """Tells the visitor, under the top row, what could not be used."""
        if self.link.query:
            # After a refusal the controls of the results are not drawn, so unread keys prove nothing.
            self.tell(self.link.notices if self._refusal else self.link.finish()[:5])
        self.write_url()
        if not self.link.query and st.session_state["page_changed"] and self.setup.values:
            self.assume_url(current=False)  # back from another page, to a bare URL: the next rerun fills it
        self.link = QueryReader({})
        with self._board:
            widgets.warn([*self.notices(), *filter(None, [self._refusal])])


def open_form() -> Form:
    form: Form = st.session_state.setdefault("experiments", Form("experiments", 0, Choices({})))
    if came_by_link():
        form.follow(presenting.page_query())
    if came_by_link() or st.session_state["page_changed"]:
        form.assume_url(current=True)  # writing it now would put a step in Back's way
    return form


def listed(text: str) -> list[str]:
    """The entries of a link's list."""
    return list(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))


def _among(name: str, titles: Mapping[str, str]) -> Callable[[str], str]:
    return lambda text: look_up(name, text, {each: each for each in titles})
