"""A parameter's response curve as its slider shows it. `assets/sliders/response.js` reads it."""

from dataclasses import dataclass
from math import isfinite
from weakref import WeakKeyDictionary

from moo.core.messages import plural
from moo.dashboard.player.baseline import scores_in_words
from moo.dashboard.player.tuning.sweep import FRESH_SEEDS, SEEDS
from moo.dashboard.player.tuning.sweep_job import SweepJob
from moo.experiments.analysis.pairwise_tests import PairwiseTests
from moo.experiments.analysis.statistics import p_text
from moo.experiments.analysis.verdict import indicator_name
from moo.experiments.results import quartiles
from moo.indicators.catalogue import INDICATORS


@dataclass(frozen=True)
class Point:
    """The quartiles of the final scores at one value, over the seeds so far."""

    value: float
    low: float
    median: float
    high: float


@dataclass(frozen=True)
class ResponseCurve:
    parameter: str
    logarithmic: bool
    points: list[Point]
    caption: str
    status: str  # the progress, a question, or the advice
    warning: str
    state: str  # "waiting" for the page's own run, "asking", "running" or "done"
    offer: float | None  # the value that the advice recommends


_last_curves: WeakKeyDictionary[SweepJob, tuple[object, ResponseCurve]] = WeakKeyDictionary()


def response_curve(job: SweepJob, question: str = "", *, waiting: bool = False) -> ResponseCurve:
    """Worked out again only when something has changed, which a move of the tuned slider does not do."""
    inputs = job.runs_arrived, job.is_finished, job.error, question, waiting
    if job not in _last_curves or _last_curves[job][0] != inputs:
        _last_curves[job] = inputs, _response_curve(job, question, waiting)
    return _last_curves[job][1]


def _response_curve(job: SweepJob, question: str, waiting: bool) -> ResponseCurve:
    sweep, finished = job.sweep, job.is_finished
    indicator, response = INDICATORS[sweep.indicator], job.response()
    results, problem = response.results, sweep.setup.problem
    rows = zip(sweep.curve, response.quartiles().tolist(), strict=True)
    points = [Point(value, *three) for value, three in rows if all(map(isfinite, three))]
    status, offer = _advice(job) if finished else (question or _progress(job), None)
    caption = (
        f"{indicator.about.title} after {''.join(cell.budget for cell in response.cells[:1])}; "
        f"{indicator.direction(problem)} is better. Median and quartiles of {SEEDS} seeds."
    )
    warnings = []
    if points and indicator.uses_reference:
        caption += f" Reference point {results.reference_frame(response.cells[0]).point_text}."
        if results.cut_warning(response.cells[0]):
            warnings.append("The reference point cuts some of the fronts.")
    if sweep.setup.start:
        warnings.append("These runs start at random, not from your starting population.")
    if failures := results.failures:
        warnings.append(f"{plural(len(failures), 'run')} failed. {failures[0][-1]}")
    return ResponseCurve(
        sweep.name,
        indicator.logarithmic and indicator.sign(problem) > 0,
        points,
        caption if sweep.curve else "",
        status,
        " ".join(warnings),
        "done" if finished else "waiting" if waiting else "asking" if question else "running",
        offer,
    )


def _progress(job: SweepJob) -> str:
    if (check := job.check()) is not None and len(check.arrived) < len(check.plan):
        return f"{check.plan.cells[0].algorithm_label} looks best. Checking it on {FRESH_SEEDS} fresh seeds…"
    plan = job.sweep.plan
    return f"Filling in: {len(job.results(plan).arrived)} of {len(plan)} runs"


def _advice(job: SweepJob) -> tuple[str, float | None]:
    """The best of fifteen noisy medians flatters itself, so only other seeds can recommend it."""
    sweep, best, check = job.sweep, job.best(), job.check()
    name, default = indicator_name(sweep.indicator), f"{sweep.slider.default:g}"
    if job.error:
        return f"This could not be computed. {job.error}.", None
    medians = job.response().quartiles()[:, 1].tolist() if sweep.curve else []
    if not any(map(isfinite, medians)):
        return f"No run has a value of {name}.", None
    if sweep.slider.default not in sweep.curve:
        return (
            f"The default, {default}, cannot run with these settings, so no value is checked against it.",
            None,
        )
    if check is None:
        same = f" Every value gives the same {name} here." if len(set(medians)) == 1 else ""
        return f"Nothing beats the default ({default}).{same}", None
    candidate = check.plan.cells[0]
    [(pair, test)] = PairwiseTests(check, sweep.indicator).pairs.items()
    if pair[0] is not candidate or test.finding != "better":
        return (
            f"Nothing beats the default ({default}). {candidate.algorithm_label} looked best, "
            f"but was not clearly better on {FRESH_SEEDS} fresh seeds."
        ), None
    ours, theirs = scores_in_words(
        *(quartiles([*check.scores(cell, sweep.indicator).values()])[1] for cell in pair)
    )
    return (
        f"{candidate.algorithm_label} beats the default on {FRESH_SEEDS} fresh seeds: "
        f"{name} {ours} against {theirs} (p = {p_text(test.adjusted)})."
    ), best
