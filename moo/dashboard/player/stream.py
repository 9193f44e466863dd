"""The next message for the player: whatever it lacks, as far as a short slice of work gets.

The player pulls. It says what it holds and each message starts from there, so a lost or repeated
message does no harm, and work stops when a slider moves or a tab closes.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from moo.dashboard.player import run_cache
from moo.dashboard.player.baseline import baseline_budget, changed_lanes, compare
from moo.dashboard.player.cached_run import CachedRun
from moo.dashboard.player.charts import key_of, player_charts
from moo.dashboard.player.client_state import ClientState
from moo.dashboard.player.frames import Frame, FrameSpec
from moo.dashboard.player.message import Chunk, Lane, Measurement, Message
from moo.dashboard.player.paused_details import paused_details
from moo.dashboard.player.rerun_queue import RERUNS
from moo.dashboard.player.scheduler import SCHEDULER, URGENT, Interrupt
from moo.dashboard.state.changes import Changes
from moo.dashboard.state.setup import BUDGETS, Budget, Setup
from moo.dashboard.state.url import PlayerPosition
from moo.figures.style import LANES
from moo.indicators.catalogue import INDICATORS

FIRST_SECONDS = 0.005  # short, so that a change shows at once
LATER_SECONDS = 0.25
CATCH_UP_SECONDS = 0.8  # allowed for getting back to the generation that was on show
CROWDED_PAUSE_SECONDS = 2  # after a message that a slider cut short, whose own message is about to follow
MAX_MESSAGE_BYTES = 8 * 2**20


class _Hurry(Exception):
    pass


@dataclass
class _Track:
    """A chunk while it is being filled."""

    key: str
    cached_run: CachedRun
    budget: Budget
    held: int  # the last generation that the player has
    done: bool
    frames: list[Frame] = field(default_factory=list)
    ahead: list[Frame] = field(default_factory=list)

    @property
    def last(self) -> int:
        return self.frames[-1].generation if self.frames else self.held

    def progress(self, unit: str) -> int:
        return getattr(self.frames[-1], unit) if self.frames else -1

    def chunk(self, settled: bool) -> Chunk:
        return Chunk(self.key, self.held, self.frames, self.done and settled, self.ahead)


def next_message(
    setup: Setup,
    position: PlayerPosition,
    client: ClientState,
    interrupt: Interrupt = lambda: None,
    link: str = "",
    link_number: int = 0,
    changes: Changes | None = None,
    hurry: Callable[[], bool] = lambda: False,
) -> Message:
    """`interrupt` may raise to abandon the work. Once `hurry` says so, the message goes as it is."""
    spec, budget = run_cache.frame_spec(setup, interrupt), setup.budget
    measurement = _measurement(spec)
    overlaid = setup.layout == "overlaid"
    charts = player_charts(spec, setup.objectives, len(setup.lanes), overlaid, setup.own_points)
    contents = contents_key(spec)

    def track(of: Setup, lane: int) -> _Track:
        cached_run = run_cache.lane_cached_run(of, lane, interrupt)
        amount = budget if of is setup else baseline_budget(of, cached_run)
        key = key_of(lane, _run_key(of, lane), amount, contents)
        return _Track(key, cached_run, amount, client.held.get(key, -1), key in client.complete)

    tracks = [track(setup, lane) for lane in range(len(setup.lanes))]
    baseline = changes and changes.baseline(setup)
    baselines = {lane: track(baseline, lane) for lane in changed_lanes(baseline, setup)} if baseline else {}
    # The player usually holds a baseline's frames already. Those that it lacks come after the lanes' own.
    filled = [*baselines.values()] if all(each.done for each in tracks) else tracks

    def interrupt_filling() -> None:
        interrupt()
        if hurry() and all(each.last >= 0 for each in tracks):
            raise _Hurry

    with suppress(_Hurry):
        _fill(filled, spec, position, interrupt_filling)
    # With no true front, this work may have moved the reference point. The next message then scores anew.
    settled = _measurement(run_cache.frame_spec(setup, interrupt)) == measurement
    cached_runs = [track.cached_run for track in tracks]
    stopped = setup.cap is not None or any(cached_run.failure for cached_run in cached_runs)
    stopped |= len(setup.history_lanes) == len(setup.lanes)
    started = all(track.held >= 0 for track in tracks)
    return Message(
        serial=time.monotonic_ns(),
        link=link,
        link_number=link_number,
        position=position,
        problem_key=key_of(setup.problem.about.name, setup.problem.n_obj),
        charts_key=charts.key,
        charts=None if client.charts_key == charts.key else charts,
        measurement=measurement,
        layer=spec.layer,
        layers={name: INDICATORS[name].about.title for name in setup.layers},
        unit=budget.unit,
        end=budget.amount,
        pace=1 if budget.unit == "generation" else min(setup.costs),
        extendable=not stopped and budget.amount < BUDGETS[budget.unit].high,
        branchable=len(setup.lanes) < len(LANES) and 0 not in setup.history_lanes,
        explainable=len(setup.lanes) == 1 and not setup.history_lanes,
        lanes=[_lane(setup, n, track, baselines.get(n), settled) for n, track in enumerate(tracks)],
        details=paused_details(cached_runs, client, interrupt) if started else None,
        comparison=compare(changes, setup, interrupt) if changes else None,
        pause=CROWDED_PAUSE_SECONDS if started and hurry() and SCHEDULER.is_crowded else 0,
    )


def all_messages(
    setup: Setup, position: PlayerPosition, interrupt: Interrupt = lambda: None
) -> Iterator[Message]:
    """What the dashboard would send to a player that starts with nothing."""
    run_cache.finish(setup, interrupt)
    client, done = ClientState(), False
    while not done:
        message = next_message(setup, position, client, interrupt)
        yield message
        chunks = list(message.chunks())
        held = {chunk.key: chunk.frames[-1].generation if chunk.frames else chunk.after for chunk in chunks}
        client = ClientState(message.charts_key, held, frozenset(chunk.key for chunk in chunks if chunk.done))
        done = all(chunk.done for chunk in chunks)


def contents_key(spec: FrameSpec) -> str:
    """Frames of one run are the same for as long as this is."""
    return key_of(
        _measurement(spec).key, spec.indicators, spec.variables, spec.view, spec.marks_gaps, spec.layer
    )


def _measurement(spec: FrameSpec) -> Measurement:
    reference_frame, problem = spec.reference_frame, spec.reference_frame.problem
    scale = reference_frame.origin.tolist(), reference_frame.unit.tolist()
    return Measurement(
        key_of(problem, reference_frame.conventions, scale),
        "normalised" if reference_frame.normalise else "raw",
        reference_frame.point_text.strip("()"),
        reference_frame.description(),
        problem.n_obj > 1,
        any(INDICATORS[name].uses_reference for name in (*spec.indicators, spec.layer) if name),
    )


def _run_key(setup: Setup, lane: int) -> str:
    opened = setup.opened_run(lane)
    return key_of(setup.run_key(lane), opened and id(opened))


def _lane(setup: Setup, number: int, track: _Track, baseline: _Track | None, settled: bool) -> Lane:
    failure = track.cached_run.failure if track.last == track.cached_run.run.generation else ""
    return Lane(
        LANES[number]._asdict(),
        setup.labels()[number],
        _run_key(setup, number),
        setup.fork(number),
        failure,
        track.chunk(settled),
        baseline.chunk(settled) if baseline else None,
    )


def _frame_ahead(
    track: _Track, generation: int, spec: FrameSpec, deadline: float, interrupt: Interrupt
) -> list[Frame]:
    """The frame on show, without those before it, since scoring a generation can cost more than making it."""
    while time.monotonic() < deadline:
        with SCHEDULER.turn(URGENT, interrupt) as lasts:
            while lasts():
                frame, done = track.cached_run.advance(generation - 1, track.budget, spec, interrupt)
                if frame or done:
                    return [frame] if frame and frame.generation == generation else []
    return []


def _fill(tracks: Sequence[_Track], spec: FrameSpec, position: PlayerPosition, interrupt: Interrupt) -> None:
    """Always advance the track that is furthest behind, so that they arrive together."""
    fresh = [track for track in tracks if track.held < 0]
    unit, target = (
        ("generation", position.generation) if position.at is None else ("evaluations", position.at)
    )
    # In a crowd, a first picture is the first generation alone, so that everybody gets theirs soon.
    is_crowded = SCHEDULER.is_crowded
    deadline = time.monotonic() + (0 if is_crowded else CATCH_UP_SECONDS)
    for each in fresh:
        if unit == each.budget.unit == "generation" and target > 1:
            each.ahead = _frame_ahead(each, min(target, each.budget.amount), spec, deadline, interrupt)
    started, size, steps = time.monotonic(), 0, 0

    def next_track() -> _Track | None:
        waiting = [track for track in tracks if not track.done]
        if fresh:
            seconds = 0 if is_crowded else FIRST_SECONDS
        else:
            seconds = FIRST_SECONDS if is_crowded and RERUNS.has_actions else LATER_SECONDS
        if any(track.progress(unit) < target for track in fresh if not (track.done or track.ahead)):
            seconds = deadline - started
        spent = size > MAX_MESSAGE_BYTES or (steps and time.monotonic() - started > seconds)
        if not waiting or (spent and all(track.last >= 0 for track in tracks)):
            return None
        return min(waiting, key=lambda track: (track.last >= 0, track.progress(track.budget.unit)))

    while track := next_track():
        with SCHEDULER.turn(URGENT if fresh else track.cached_run.seconds, interrupt) as lasts:
            if not steps and not fresh:  # waiting in line is not work
                started = time.monotonic()
            while lasts() and (track := next_track()):
                frame, track.done = track.cached_run.advance(track.last, track.budget, spec, interrupt)
                steps += 1
                if frame is not None:
                    track.frames.append(frame)
                    size += frame.rows.nbytes
