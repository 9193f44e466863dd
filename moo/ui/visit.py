"""One visitor's state on one page, kept in step with the URL."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from moo.playback import url
from moo.playback.setup import Setup
from moo.playback.url import Place


@dataclass
class Visit:
    """A link gives the first values. From then on the widgets change them."""

    page: str
    number: int  # rises with each link that is followed, so that widgets and player start afresh
    setup: Setup
    place: Place
    _notices: Sequence[str] = ()
    _shown_with: Setup | None = None

    def tell(self, notices: Sequence[str]) -> None:
        self._notices, self._shown_with = notices, None

    def notices(self) -> Sequence[str]:
        """What was last told, for as long as the set-up stays as it was when that was first shown."""
        if self._shown_with not in (None, self.setup):
            self._notices = ()
        self._shown_with = self.setup
        return self._notices

    def change(self, **fields: Any) -> None:
        self.setup = replace(self.setup, **fields)

    def key(self, name: str, initial: object) -> str:
        """The key of a widget, whose value is `initial` until the user changes it."""
        key = self._key(name)
        if key not in st.session_state:
            st.session_state[key] = initial
        return key

    def bind(self, name: str, shown: object, convert: Callable[[Any], object] = lambda value: value) -> Any:
        """Arguments for a widget that shows `shown` and sets the set-up's field `name` when changed."""
        return self.watch(name, shown, lambda value: self.change(**{name: convert(value)}))

    def watch(self, name: str, shown: object, changed: Callable[[Any], None]) -> Any:
        """Arguments for a widget that shows `shown` and calls `changed` with the user's new value."""
        key = self.key(name, shown)
        if st.session_state[key] != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": lambda: changed(st.session_state[key])}

    def put(self, name: str, value: object) -> None:
        """Set a widget's value: from a callback, or before the widget is drawn."""
        st.session_state[self._key(name)] = value

    def publish(self) -> None:
        query = url.write(self.setup, self.place)
        if query != st.query_params.to_dict():
            st.query_params.from_dict(query)

    def _key(self, name: str) -> str:
        return f"{self.page}-{self.number}-{name}"


def arrive(page: str, *, follows_link: bool) -> Visit:
    visits: dict[str, Visit] = st.session_state.setdefault("visits", {})
    if follows_link or page not in visits:
        number = visits[page].number + 1 if page in visits else 0
        setup, place, notices = url.read(st.query_params.to_dict(), compare=page == "compare")
        visits[page] = Visit(page, number, setup, place)
        visits[page].tell(notices)
    return visits[page]
