"""The runs behind “Is it luck?”: a set-up's lanes over many seeds."""

from moo.dashboard.state.setup import Setup
from moo.experiments.labels import problem_name
from moo.experiments.plan import Cell, Plan
from moo.experiments.results import Results
from moo.experiments.scoring import Scoring
from moo.figures.style import LANES

SEEDS = range(1, 21)


def luck_plan(setup: Setup, *, of_change: bool = False) -> Plan:
    """With `of_change`, the last two lanes are one lane before and after a change."""
    names = [style.name for style in LANES[: len(setup.lanes)]]
    if of_change:
        names[-2:] = "Before", "After"
    scoring = Scoring(setup.shown_indicators, setup.normalise, setup.reference_point)
    unit, amount = setup.budget.unit, setup.budget.amount
    generations, evaluations = (amount, None) if unit == "generation" else (None, amount)
    cells = []
    for number, (lane, label) in enumerate(zip(setup.lanes, setup.labels(), strict=True)):
        fork = setup.fork(number)
        trunk = None if fork is None else (setup.lanes[0], fork)
        labels = problem_name(setup.problem), f"{names[number]} ({label})"
        cells.append(Cell(*labels, setup.problem, lane, scoring, generations, evaluations, trunk))
    return Plan(tuple(cells), SEEDS)


def luck_caption(plan: Plan) -> str:
    cell = plan.cells[0]
    return (
        f"{cell.problem_title}, {cell.budget}. Each dot is one seed. "
        "A line is the median, and a box or band holds the middle half of the seeds."
    )


def luck_title(results: Results) -> str:
    """For a saved picture. It counts the seeds that every lane has finished."""
    cells = results.plan.cells
    seeds = min(len(results.run_results(cell)) for cell in cells)
    return f"{cells[0].problem_title}, {cells[0].budget}, {seeds} of {len(results.plan.seeds)} seeds"
