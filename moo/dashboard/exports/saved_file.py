"""A page's runs to a saved file, and a saved file to a page's runs."""

import threading
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from io import BytesIO
from typing import IO, Any
from weakref import WeakSet

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.messages import quote
from moo.dashboard.exports.memory import one_at_a_time
from moo.dashboard.player import run_cache
from moo.dashboard.player.scheduler import Interrupt
from moo.dashboard.state import history_setups, url
from moo.dashboard.state.histories import PREFIX, OpenHistory, Origin, all_open
from moo.dashboard.state.setup import BUDGETS, Setup
from moo.dashboard.state.url import PlayerPosition
from moo.figures.style import LANES
from moo.runs import saved
from moo.runs.recorded.stand_ins import RecordedAlgorithm, RecordedProblem
from moo.runs.run import Run

MAX_UPLOAD_BYTES = 200 * 2**20
# Once unpacked: every lane's history, and room to spare.
MAX_SAVED_BYTES = (len(LANES) + 1) * run_cache.RUN_BYTES


@dataclass(frozen=True, eq=False)
class Opened:
    """A file as the dashboard plays it."""

    name: str
    setup: Setup  # its `opened` has the runs
    position: PlayerPosition
    runs: Sequence[Run]  # in the file's order
    notes: Sequence[str]
    histories: Sequence[OpenHistory] = ()  # the runs that were made by other optimisers
    points: saved.SavedPoints | None = None
    has_link: bool = True  # false for a file that was saved from Python


opened_at_start: Opened | None = None  # by `moo open`, for every visitor
_open_files: WeakSet[Opened] = WeakSet()
_lock = threading.Lock()


def save(setup: Setup, position: PlayerPosition, interrupt: Interrupt = lambda: None) -> bytes:
    file, runs = BytesIO(), [run.as_saved() for run in run_cache.whole_runs(setup, interrupt)]
    own = setup.own_points
    points = None if own is None else saved.SavedPoints(own.every, own.labels)
    with one_at_a_time(interrupt):
        saved.write(file, saved.Contents(runs, url.write(setup, position), points=points))
    return file.getvalue()


def is_saved_run(name: str, start: bytes) -> bool:
    return name.lower().endswith(".moo") or (start.startswith(b"PK") and b"manifest.json" in start[:64])


def forget_closed_files() -> None:
    """Frees the cached runs of the files that no visitor holds any more."""
    with _lock:
        runs = [run for file in _open_files for run in file.runs]
    run_cache.forget_files([*runs, *(run for each in all_open() for run in each.runs)])


def read(name: str, file: IO[bytes]) -> Opened:
    contents = saved.read(file, MAX_SAVED_BYTES)
    for parts in contents.runs:
        parts.history.budget = run_cache.RUN_BYTES  # a file does not decide how much of the server it may use
    runs, notes = [Run.from_saved(parts) for parts in contents.runs], list(contents.notes)
    histories = {
        lane: OpenHistory(run, Origin(name, lane if len(runs) > 1 else None, None))
        for lane, run in enumerate(runs[: len(LANES)])
        if isinstance(run.algorithm, RecordedAlgorithm)
    }
    if histories:
        setup, position = _with_histories(dict(contents.query), runs, histories)
    else:
        setup, position = _fitting(dict(contents.query), runs) or _made_up(runs)
    opened: dict[object, Run] = {}
    for lane, run in enumerate(runs):
        if lane in histories:
            continue
        if opened.setdefault(setup.run_key(lane), run).algorithms != run.algorithms:
            raise _not_shown("Two of its runs end with the same settings, and differ before.")
        if len(run.algorithms) > (1 if setup.fork(lane) is None else 2):
            whose = f"Lane {LANES[lane].name}" if len(runs) > 1 else "The run"
            notes.append(f"{whose} had other settings before generation {max(run.algorithms):,}.")
    result = Opened(
        name,
        replace(setup, opened=opened),
        position,
        runs,
        notes,
        [*histories.values()],
        contents.points,
        has_link=bool(contents.query),
    )
    with _lock:
        _open_files.add(result)
    return result


def beside(setup: Setup, file: Opened) -> Setup | None:
    """A history that was saved from Python joins the page's lanes, as a table does. None if it cannot."""
    if file.has_link or len(file.runs) != 1 or not file.histories:
        return None
    theirs = file.setup.problem
    if not isinstance(theirs, RecordedProblem) and theirs.address != setup.problem.address:
        return None
    with suppress(ValueError):
        joined = history_setups.beside(setup, file.histories)
        return joined if len(joined.lanes) > 1 else None
    return None


def _fitting(query: dict[str, str], runs: Sequence[Run]) -> tuple[Setup, PlayerPosition] | None:
    """The set-up of a link, if it is read without a notice and is that of these runs."""
    setup, position, notices = url.read(query, compare=len(runs) > 1)
    if not query or notices or len(setup.lanes) != len(runs):
        return None
    for number, (run, lane) in enumerate(zip(runs, setup.lanes, strict=True)):
        fork = setup.fork(number)
        latest = setup.lanes[0] if fork is not None and run.generation <= fork else lane
        if (run.problem.address, repr(run.problem)) != (setup.problem.address, repr(setup.problem)):
            return None
        if run.seed != setup.seed or _listed(run.algorithm) not in (lane, latest):
            return None
    return setup, position


def _with_histories(
    query: dict[str, str], runs: Sequence[Run], histories: Mapping[int, OpenHistory]
) -> tuple[Setup, PlayerPosition]:
    """A history gets a new address each time that it is opened, so the saved link is brought up to date."""
    live = [run for lane, run in enumerate(runs) if lane not in histories]
    problem = runs[0].problem
    if len(runs) > len(LANES):
        raise _not_shown(f"It holds {len(runs)} runs, and there are {len(LANES)} lanes.")
    if live:
        setup = replace(_made_up(live)[0], forks=())
    elif isinstance(problem, RecordedProblem | saved.AbsentProblem):
        setup = history_setups.alone([*histories.values()])
    else:
        setup = Setup(history_setups.sized_for(problem, histories[0]), ())
    own = iter(setup.lanes)
    lanes = tuple(histories[lane].lane if lane in histories else next(own) for lane in range(len(runs)))
    setup = history_setups.with_histories(setup, lanes)
    position = history_setups.at_the_end(setup)
    addresses = {key: text for key, text in url.write(setup, position).items() if text.startswith(PREFIX)}
    linked, linked_position, notices = url.read(query | addresses, compare=len(runs) > 1)
    same = (
        linked.lanes == lanes and linked.problem is setup.problem and (not live or linked.seed == setup.seed)
    )
    return (linked, linked_position) if query and same and not notices else (setup, position)


def _made_up(runs: Sequence[Run]) -> tuple[Setup, PlayerPosition]:
    """A set-up for runs that were saved from Python, resting at their end."""
    first = runs[0]
    if len(runs) > len(LANES):
        raise _not_shown(f"It holds {len(runs)} runs, and there are {len(LANES)} lanes.")
    if len({run.seed for run in runs}) > 1:
        raise _not_shown("Its runs have different seeds, and lanes share one.")
    if isinstance(first.problem, saved.AbsentProblem):
        raise _not_shown(
            f"Its problem {quote(first.problem.about.title)} is not here. "
            "If it is your own code, start the dashboard with moo --load your_file.py."
        )
    setup = Setup(first.problem, tuple(_listed(run.algorithm) for run in runs), first.seed)
    for lane, run in enumerate(runs[1:], 1):
        if len(first.algorithms) == 1 and [*run.algorithms.values()][:-1] == [first.algorithm]:
            setup = setup.forked(lane, max(run.algorithms) - 1)
    if len({run.generation for run in runs}) == 1 or len(set(setup.costs)) == 1:
        last = max(run.generation for run in runs)
        setup, position = replace(setup, generations=max(last, 1)), PlayerPosition(last)
        setup = replace(setup, align=None if setup.default_unit == "generation" else "generation")
    else:
        spent = max(int(BUDGETS["evaluations"].low), *(run.evaluations for run in runs))
        setup, position = replace(setup, evaluations=spent), PlayerPosition(first.generation, spent)
    setup, position, notices = url.read(url.write(setup, position), compare=len(runs) > 1)
    if notices:
        raise _not_shown("Here, " + notices[0].split(": ", 1)[-1])
    return setup, position


def _listed(algorithm: Algorithm[Any]) -> Algorithm[Any]:
    """The same settings under a name that the dashboard knows."""
    named = ALGORITHMS.get(algorithm.about.name)
    for known in (named, *ALGORITHMS.values()):
        if known is not None and type(known) is type(algorithm):
            return known.changed(**algorithm.values)
    raise _not_shown(
        f"Its algorithm {quote(algorithm.about.title)} is not here, or does not take its settings. "
        "If it is your own code, start the dashboard with moo --load your_file.py."
    )


def _not_shown(why: str) -> ValueError:
    return ValueError(f"The dashboard cannot show this file. {why} In Python, moo.load opens it.")
