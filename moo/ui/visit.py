"""A visitor's state on a page that plays runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import streamlit as st

from moo.playback import url
from moo.playback.inside import Looking
from moo.playback.setup import Setup
from moo.playback.url import Place
from moo.run import Run
from moo.ui.components import go_to
from moo.ui.settings import Settings


@dataclass
class Visit(Settings[Setup]):
    place: Place
    linked_forks: tuple[tuple[int, int], ...]
    looking: Looking = field(default_factory=Looking)
    explained: object = None  # the generation whose candidates `looking` refers to
    stopped: Setup | None = None  # the set-up on which the visitor stopped the work

    def link(self) -> str:
        return self.publish(url.write(self.setup, self.place), self.setup)

    def open(self, query: Mapping[str, str], runs: Sequence[Run]) -> None:
        """Play runs from a file, to this visitor alone. `query` is their set-up, with a lane for each."""
        setup, place, notices = url.read(query, compare=len(runs) > 1)
        if notices or len(setup.lanes) != len(runs):
            why = notices[0].split(": ", 1)[-1] if notices else f"It holds {len(runs)} runs."
            raise ValueError(f"The dashboard cannot show this file. {why} Open it with moo.load in Python.")
        for run, lane in zip(runs, setup.lanes, strict=True):
            same = repr(run.problem) == repr(setup.problem) and type(run.algorithm) is type(lane)
            if not same or run.seed != setup.seed:
                raise ValueError("The file's runs are not those of its set-up. Save them again.")
        st.session_state["opened"] = {setup.run_key(lane): run for lane, run in enumerate(runs)}
        go_to("compare" if len(runs) > 1 else "", url.write(setup, place))


def arrive(page: str, *, follows_link: bool) -> Visit:
    visits: dict[str, Visit] = st.session_state.setdefault("visits", {})
    if follows_link or page not in visits:
        number = visits[page].number + 1 if page in visits else 0
        setup, place, notices = url.read(st.query_params.to_dict(), compare=page == "compare")
        visits[page] = Visit(page, number, setup, place, setup.forks)
        visits[page].tell(notices)
    visits[page].change(opened=st.session_state.get("opened", {}))
    return visits[page]
