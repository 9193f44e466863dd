"""One HTML file that holds the player, Plotly and every frame, and so plays without a network."""

import gzip
import json
import posixpath
import re
from base64 import b64encode
from functools import cache
from html import escape
from io import BytesIO
from string import Template

from plotly.offline import get_plotlyjs

from moo.core.messages import plural
from moo.core.variables import Real, Variable
from moo.dashboard.app_files import ASSETS
from moo.dashboard.exports import markup
from moo.dashboard.exports.memory import one_at_a_time
from moo.dashboard.exports.tables import lengths
from moo.dashboard.player import run_cache
from moo.dashboard.player.frames import next_shown
from moo.dashboard.player.scheduler import Interrupt
from moo.dashboard.player.stream import all_messages
from moo.dashboard.state.setup import Setup
from moo.dashboard.state.url import PlayerPosition
from moo.figures.player.variable_axes import levels
from moo.figures.player.views import VIEWS
from moo.figures.style import typeset

MAX_OFFLINE_BYTES = 100 * 2**20  # of the populations in its frames

_IMPORT = re.compile(r'(?<=from ")\.[\w./-]+\.js(?=";)')


def fits(setup: Setup) -> bool:
    """Whether the file stays small enough for a browser. It computes no generation."""
    rows = 0
    for length, lane in zip(lengths(setup), setup.lanes, strict=True):
        generation = 0
        while generation < length:
            rows, generation = rows + lane.pop_size, next_shown(generation)
    copies = 2 if setup.shown_chart and VIEWS[setup.shown_chart].coordinates else 1
    return 4 * rows * (copies * setup.problem.n_obj + len(setup.shown_variables) + 1) <= MAX_OFFLINE_BYTES


def page(
    setup: Setup, position: PlayerPosition, interrupt: Interrupt = lambda: None, *, with_seed: bool = True
) -> bytes:
    """It opens at `position`."""
    problem = setup.problem
    contents = {**frame_layout(setup), "plotly": _plotly()}
    sizes = f"{plural(problem.n_var, 'variable')}, {plural(problem.n_obj, 'objective')}"
    unfair = len(set(setup.costs)) > 1 and setup.budget.unit == "generation"
    caveat = "not a fair race: the lanes' generations differ in cost" if unfair else ""
    seed = f"seed {setup.seed}" if with_seed else ""
    filled = Template(markup.read("offline.html")).substitute(
        title=escape(problem.about.title),
        about=escape(" · ".join(filter(None, (problem.about.help, sizes, seed, caveat)))),
        style=markup.styles("offline"),
        player=markup.body("player"),
        modules=import_map("offline/offline.js"),
        contents=script_json(contents),
    )
    before, _, after = filled.rpartition("</body>")
    file = BytesIO()  # written piece by piece, since the frames may be large
    file.write(before.encode())
    run_cache.finish(setup, interrupt)
    with one_at_a_time(interrupt):
        for message in all_messages(setup, position, interrupt):
            file.write(
                f'<script type="text/plain" class="message">{packed(message.encode())}</script>'.encode()
            )
    file.write(f"</body>{after}".encode())
    return file.getvalue()


def script_json(contents: object) -> str:
    """JSON in which no text can end the script element that holds it."""
    return json.dumps(contents).replace("<", "\\u003c")


def frame_layout(setup: Setup) -> dict[str, object]:
    """What the card needs to write a frame's values in the user's own types."""
    problem = setup.problem
    named: list[tuple[str, Variable | None]] = [(name, None) for name in problem.objective_names]
    named += [(problem.variable_names[k], problem.decision_space.kinds[k]) for k in setup.shown_variables]
    columns = [
        {"name": typeset(name), "levels": levels(kind), "whole": not isinstance(kind, Real | None)}
        for name, kind in named
    ]
    return {"columns": columns, "signs": problem.signs.tolist()}


def import_map(first: str) -> str:
    """An import map of a script and all that it imports.

    A data address has no folder, so each import is rewritten as its path in the assets.
    """
    found, wanted = {}, [first]

    def resolve(imported: re.Match[str]) -> str:
        wanted.append(posixpath.normpath(posixpath.join(posixpath.dirname(name), imported[0])))
        return wanted[-1]

    while wanted:
        if (name := wanted.pop()) not in found:
            source = _IMPORT.sub(resolve, (ASSETS / name).read_text(encoding="utf-8"))
            found[name] = "data:text/javascript;base64," + b64encode(source.encode()).decode()
    return json.dumps({"imports": found})


@cache
def _plotly() -> str:
    return packed(get_plotlyjs().encode())


def packed(data: bytes) -> str:
    return b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
