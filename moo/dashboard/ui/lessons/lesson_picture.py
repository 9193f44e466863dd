"""A lesson's live picture: the player of the page that its link leads to, under the lesson's own URL."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from moo.dashboard.lessons.link import Link
from moo.dashboard.slides.lab import Lab
from moo.dashboard.ui.designs import source
from moo.dashboard.ui.designs.page_state import DesignsPageState
from moo.dashboard.ui.designs.views import views
from moo.dashboard.ui.experiments.luck import is_it_luck
from moo.dashboard.ui.runs.inside import inside
from moo.dashboard.ui.runs.page_state import RunPageState
from moo.dashboard.ui.runs.player import player
from moo.dashboard.ui.selection import lab
from moo.dashboard.ui.selection.atlas import atlas
from moo.dashboard.ui.selection.ranking import all_schemes
from moo.dashboard.ui.waiting import show_errors


@dataclass(kw_only=True)
class _Embedded:
    """Leaves the URL to the page that shows it."""

    host_link: Callable[[], str]

    def publish(self, query: dict[str, str], setup: object) -> str:
        return self.host_link()


@dataclass
class _EmbeddedRuns(_Embedded, RunPageState): ...


@dataclass
class _EmbeddedLab(_Embedded, lab.LabState): ...


@dataclass
class _EmbeddedDesigns(_Embedded, DesignsPageState): ...


@dataclass
class Picture:
    number: int
    host_link: Callable[[], str]
    _shown: _EmbeddedRuns | _EmbeddedLab | _EmbeddedDesigns = field(init=False)
    _link: Link | None = None

    def follow(self, link: Link) -> list[str]:
        """Show this link, and return its notices. After the first, the player stays where it is."""
        setup, position, notices = link.read()
        page, first = f"lesson-{self.number}", self._link is None
        if first and isinstance(setup, Lab):
            self._shown = _EmbeddedLab(page, self.number, setup, host_link=self.host_link)
        elif link.page == "designs" and link != self._link and not isinstance(setup, Lab):
            self._shown = _EmbeddedDesigns(
                page, self.number, setup, position, (), choices=link.choices, host_link=self.host_link
            )
        elif first and not isinstance(setup, Lab):
            self._shown = _EmbeddedRuns(
                page, self.number, setup, position, setup.forks, host_link=self.host_link
            )
        shown = self._shown
        if isinstance(shown, _EmbeddedLab) and isinstance(setup, Lab):
            shown.setup = replace(setup, step=shown.setup.step)
            with show_errors():
                shown.load_pool()
            notices += filter(None, [shown.pool.note])
        elif isinstance(shown, _EmbeddedRuns) and not isinstance(setup, Lab):
            shown.setup, shown.position = setup, position if position.inside else shown.position
            if self._link and self._link.query.get("axes") != link.query.get("axes"):
                # The player takes a position from us only when the number of the link changes.
                shown.position, shown.number = replace(shown.position, axes=position.axes), shown.number + 1
        self._link = link
        return notices

    def luck(self) -> None:
        if isinstance(self._shown, _EmbeddedRuns):
            is_it_luck(self._shown)

    def play(self) -> None:
        if isinstance(self._shown, _EmbeddedLab):
            with show_errors():
                if self._shown.setup.view == "atlas":
                    atlas(self._shown, downloads=False)
                elif self._shown.setup.view == "all":
                    all_schemes(self._shown, clickable=False)
                else:
                    lab.player(self._shown)
        elif isinstance(self._shown, _EmbeddedDesigns):
            if designs := source.designs(self._shown):
                views(self._shown, designs, tools=False)
        elif self._shown.position.inside:
            inside(self._shown, tools=False)
        else:
            player(self._shown)
