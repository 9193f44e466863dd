"""The runs behind “Is it luck?”: a set-up's lanes over many seeds."""

from moo.dashboard.state.setup import Setup
from moo.experiments.labels import problem_name
from moo.experiments.plan import Cell, Plan
from moo.experiments.scoring import Scoring
from moo.figures.style import LANES

SEEDS = range(1, 21)


def luck_plan(setup: Setup) -> Plan:
    scoring = Scoring(setup.shown_indicators, setup.normalise, setup.reference_point)
    unit, amount = setup.budget.unit, setup.budget.amount
    generations, evaluations = (amount, None) if unit == "generation" else (None, amount)
    cells = []
    for number, (lane, label) in enumerate(zip(setup.lanes, setup.labels(), strict=True)):
        fork = setup.fork(number)
        trunk = None if fork is None else (setup.lanes[0], fork)
        labels = problem_name(setup.problem), f"{LANES[number].name} ({label})"
        cells.append(Cell(*labels, setup.problem, lane, scoring, generations, evaluations, trunk))
    return Plan(tuple(cells), SEEDS)


def luck_caption(plan: Plan) -> str:
    cell = plan.cells[0]
    return f"{cell.problem_title}, {cell.budget}. Lines are medians, and bands quartiles."
