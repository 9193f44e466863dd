"""A link to a page that a lesson can show, as a teacher copies it from the address bar."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from urllib.parse import parse_qsl, urlsplit

from moo.core.messages import quote
from moo.dashboard.designs.choices import Choices, read_runs
from moo.dashboard.slides import lab_url
from moo.dashboard.slides.lab import Lab
from moo.dashboard.state import url
from moo.dashboard.state.query import NOT_OURS
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import PlayerPosition

_PAGES = {"": "explore", **{page: page for page in ("explore", "compare", "designs", "selection")}}


@dataclass(frozen=True)
class Link:
    page: str
    query: Mapping[str, str]

    @classmethod
    def parse(cls, text: str) -> "Link":
        """Whatever stands before the page's name is ignored, so a lesson works on any server."""
        address, _, query = text.strip().partition("#")[0].partition("?")
        path = urlsplit(address if "//" in address or ":" not in address else f"//{address}").path
        page = path.rstrip("/").rpartition("/")[2]
        if page not in _PAGES and path.endswith("/"):  # Explore, on a server with a base path
            page = ""
        if page not in _PAGES or not query:
            raise ValueError(
                f"The link {quote(text)} is not a set-up of Explore, Compare, Designs or the selection lab. "
                "Copy the whole address from one of those pages."
            )
        pairs = parse_qsl(query, keep_blank_values=True)
        if ("points", "table") in pairs:
            raise ValueError("An uploaded table does not travel in a link. Place the points by hand instead.")
        if ("source", "table") in pairs:
            raise ValueError("An uploaded table does not travel in a link. Take the designs from a run.")
        return cls(_PAGES[page], {key: value for key, value in pairs if not key.startswith(NOT_OURS)})

    def with_values(self, values: Mapping[str, str]) -> "Link":
        """On Compare a plain key then sets every lane, though the link names each lane's own."""
        others = {key: text for key, text in self.query.items() if key[1:2] != "." or key[2:] not in values}
        return replace(self, query={**others, **values})

    def read(self) -> tuple[Setup | Lab, PlayerPosition, list[str]]:
        """As its page would: the set-up, the position in a run, and a notice for each value left out."""
        if self.page == "designs":
            setup, _, notices = read_runs(self.query)
            choices, more = Choices.from_query(self.query)
            if len(choices.weights) not in (0, setup.problem.n_obj):
                more.append("The weights were left out: there must be one for each objective.")
            return setup, PlayerPosition(), notices + more
        if self.page != "selection":
            return url.read(self.query, compare=self.page == "compare")
        lab, notices = lab_url.read(self.query)
        return lab, PlayerPosition(), notices

    @property
    def choices(self) -> Choices:
        """What a link to Designs has chosen."""
        return Choices.from_query(self.query)[0]
