"""The Experiments page's state: a link gives the first values, widgets change them, and the URL follows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from moo.core.about import look_up, shown
from moo.core.parameter import Parameter
from moo.experiments.plan import Plan
from moo.playback.query import NOT_OURS
from moo.ui import widgets
from moo.ui.experiments.work import Work
from moo.ui.navigation import came_by_link

T = TypeVar("T")
_LONGEST = 2000  # characters of a link's value


@dataclass
class Form:
    """A field's `scope` names what its meaning depends on. Each scope remembers a value of its own."""

    number: int = 0  # rises with each link, so that the widgets start afresh
    view: str = ""
    notices: list[str] = field(default_factory=list)
    toolbar: DeltaGenerator = field(init=False)
    _board: DeltaGenerator = field(init=False)
    _asked: bool = False
    _arriving: bool = False
    _link: dict[str, str] = field(default_factory=dict)
    _values: dict[str, Any] = field(default_factory=dict)
    _query: dict[str, str] = field(default_factory=dict)
    _published: dict[str, str] | None = None
    _told: tuple[dict[str, str], list[str]] = field(default_factory=lambda: ({}, []))  # a link's notices
    _started: set[str] = field(default_factory=set)  # the views that have run since their last link
    _shown: dict[str, tuple[Any, Work]] = field(default_factory=dict)

    def follow(self, link: Mapping[str, str]) -> None:
        view = link.get("view", "grid")
        self.number += 1
        self._link = {key: text[:_LONGEST] for key, text in link.items()}
        self._values = {k: v for k, v in self._values.items() if not k.startswith((f"{view}/", "/"))}
        self._started.discard(view)

    def begin(self, titles: Mapping[str, str]) -> str:
        """Draws the top row, to which a view adds its own controls, and returns the view chosen."""
        self.view, self.notices, self._query = "", [], {}
        self._arriving |= st.session_state["page_changed"] or came_by_link()
        self.toolbar = st.container(horizontal=True, vertical_alignment="center")
        self._board = st.container()
        with self.toolbar:
            self.view = self.segments("View", "view", titles)
            st.space("stretch")
        return self.view

    def widget(
        self, name: str, default: T, parse: Callable[[str], T], draw: Callable[..., T], scope: object = ""
    ) -> T:
        """`draw` makes the widget, given its key."""
        place = f"{self.view}/{name}/{scope}"
        if name in self._link:
            try:
                self._values[place] = parse(self._link.pop(name))
            except ValueError as error:
                self.notices.append(f"The link's {name} was left out: {error}")
        key = f"experiments-{self.number}-{place}"
        if key not in st.session_state:
            st.session_state[key] = self._values.get(place, default)
        value = self._values[place] = draw(key=key)
        self._query[name] = ",".join(value) if isinstance(value, list) else str(value)
        return value

    def select(
        self,
        label: str,
        name: str,
        titles: Mapping[str, str],
        default: str = "",
        scope: object = "",
        **more: Any,
    ) -> str:
        def draw(key: str) -> str:
            return st.selectbox(label, list(titles), format_func=titles.__getitem__, key=key, **more)

        return self.widget(name, default or next(iter(titles)), _among(name, titles), draw, scope)

    def segments(self, label: str, name: str, titles: Mapping[str, str]) -> str:
        def draw(key: str) -> str:
            return widgets.segments(label, titles, key=key, label_visibility="collapsed")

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
            words = list(dict.fromkeys(filter(None, map(str.strip, text.split(",")))))
            if len(words) > most:
                raise ValueError(f"This page takes at most {most}, not {len(words)}.")
            return words if more.get("accept_new_options") else list(map(_among(name, titles), words))

        def draw(key: str) -> list[str]:
            return st.multiselect(
                label, list(titles), format_func=lambda each: titles.get(each, each), key=key,
                max_selections=most, select_all=False, wrap=True, **more,
            )  # fmt: skip

        return self.widget(name, list(default), parse, draw, scope)

    def whole(self, declared: Parameter, default: int, step: int = 1, scope: object = "") -> int:
        def draw(key: str) -> int:
            low, high = int(declared.low), int(declared.high)
            return int(
                st.number_input(declared.title, low, high, step=step, help=declared.help, key=key) or low
            )

        return self.widget(declared.name, default, lambda text: int(declared.parse(text)), draw, scope)

    def launch(self, design: Callable[[], tuple[T, Plan]], *, unasked: bool = True) -> tuple[T, Work] | None:
        """The Start button. Returns what was last run in this view, which `unasked` starts on arrival."""
        start = self._asked or (unasked and self.view not in self._started)
        self._asked = False
        self._started.add(self.view)
        last = self._shown.get(self.view)
        try:
            subject, plan = design()
        except ValueError as error:
            self.notices.append(str(error))
            st.sidebar.button("Start", disabled=True, width="stretch")
            return last
        label, current = f"Start {len(plan):,} runs", last is not None and last[1].plan.key == plan.key
        if last and current:
            self._shown[self.view] = subject, last[1]
        elif start:
            if last:
                last[1].cancel()
            self._shown[self.view] = subject, Work(plan)
            self._shown[self.view][1].start()
        else:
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

    def publish(self) -> None:
        if self._query != self._published and not self._arriving:
            st.query_params.from_dict(self._query)
        self._published = dict(self._query)

    def end(self) -> None:
        """Tells the visitor, under the top row, what could not be used."""
        unused = [key for key in self._link if not key.startswith(NOT_OURS)]
        # After a refusal the controls of the results are not drawn, so their keys prove nothing.
        self.notices = self.notices or [f"The link's {shown(key)} means nothing here." for key in unused[:5]]
        if self._arriving:
            # Writing the URL now would put a step in Back's way, perhaps on the page just left.
            self._published = dict(self._query) if st.query_params or self._published is None else {}
            self._told = dict(self._query), self.notices
        else:
            self.publish()
        self._link, self._arriving = {}, False
        notices = dict.fromkeys([*self.notices, *(self._told[1] if self._told[0] == self._query else ())])
        if notices:
            self._board.warning("  \n".join(map(widgets.plain, notices)))


def open_form() -> Form:
    form: Form = st.session_state.setdefault("experiments", Form())
    if came_by_link():
        form.follow(st.query_params.to_dict())
    return form


def _among(name: str, titles: Mapping[str, str]) -> Callable[[str], str]:
    return lambda text: look_up(name, text, {each: each for each in titles})
