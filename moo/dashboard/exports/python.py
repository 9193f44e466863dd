"""A few lines of Python that make the runs on a page again. A user's text is only ever a string literal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from moo.algorithms import ALGORITHMS
from moo.algorithms.algorithm import Algorithm
from moo.core.problem import Problem
from moo.dashboard.exports.saved_file import Opened
from moo.dashboard.state.histories import Origin, open_history
from moo.dashboard.state.history_setups import live_lane
from moo.dashboard.state.setup import Setup
from moo.figures.style import LANES
from moo.files import plugins
from moo.problems.formulas.problem import FormulaProblem
from moo.runs.recorded.stand_ins import RecordedProblem
from moo.runs.run import Run


def python(setup: Setup, generations: Sequence[int], file: Opened | None = None) -> str:
    """`generations` are those on screen, one a lane. `file` is the one that they play, if any."""
    problem, lanes = setup.problem, range(len(setup.lanes))
    names = [style.name.lower() for style in LANES[: len(lanes)]] if len(lanes) > 1 else ["run"]
    lines = [*_imports(setup)]
    unnamed = isinstance(problem, RecordedProblem)
    if file is None and not unnamed:
        lines.append(f"problem = {_problem(problem)}")
    elif file is not None:
        lines += [
            f"saved = moo.load({_literal(file.name)})",
            f"problem = {_saved(file, file.runs[0])}.problem",
        ]
    for lane, name in zip(lanes, names, strict=True):
        if lane in setup.history_lanes:
            lines.append(f"{name} = {_history(open_history(setup.lanes[lane].about.name).origin, unnamed)}")
            continue
        lines.append(f"{name} = {_start(setup, lane, generations[lane], file)}")
        lines.append(f"{name}.until({setup.budget.unit}={_budget(setup)})")
    if unnamed:
        lines.append(f"problem = {names[0]}.problem")
    lines += ["", "# The generation on screen; -1 is the last."]
    signs = " * problem.signs" if (problem.signs < 0).any() else ""
    if len(lanes) == 1:
        lines += [f"front = run[{generations[0]}].front()", f"print(front.F{signs})"]
    else:
        fronts = ", ".join(f"{name}[{at}].front()" for name, at in zip(names, generations, strict=True))
        lines += [f"fronts = [{fronts}]", "for front in fronts:", f"    print(front.F{signs})"]
    return "\n".join(lines) + "\n"


def luck_script(setup: Setup, seeds: int) -> str:
    """An experiment in which an algorithm of pymoo's takes the place of the page's histories."""
    size = live_lane(setup.lanes[min(setup.history_lanes)], setup.problem).pop_size
    live = (lane for number, lane in enumerate(setup.lanes) if number not in setup.history_lanes)
    others = [*dict.fromkeys(map(_algorithm, live))] or [_call("moo.get_algorithm", '"nsga2"', pop_size=size)]
    unnamed = isinstance(setup.problem, RecordedProblem)
    problem = '"zdt1"  # put your problem here' if unnamed else _problem(setup.problem)
    unit = "generations" if setup.budget.unit == "generation" else "evaluations"
    lines = [
        "from pathlib import Path",
        "from pymoo.algorithms.moo.nsga2 import NSGA2",
        *_imports(setup),
        f"problem = {problem}",
        f'mine = moo.from_pymoo(NSGA2(pop_size={size}), name="Mine")  # put yours here',
        "spec = {",
        '    "problems": [problem],',
        f'    "algorithms": [mine, {", ".join(others)}],',
        f'    "seeds": {seeds},',
        f'    "{unit}": {setup.budget.amount},',
        "}",
        "analysis = moo.experiment(spec, workers=1).analysis()",
        "print(analysis.sentence())",
        'Path("table.tex").write_text(analysis.summary().latex(), encoding="utf-8")',
    ]
    return "\n".join(lines) + "\n"


def _imports(setup: Setup) -> Iterator[str]:
    used = [("problem", setup.problem.address)]
    for lane in setup.lanes:
        used += [("algorithm", lane.about.name), ("selection", str(lane.values.get("selection")))]
    yield "import moo"
    if any(plugins.fingerprint(kind, name) for kind, name in used):
        yield from ("from moo.extend import load_file", "")
        # Without its folder, since visitors read this.
        yield from (f"load_file({_literal(script.path.name)})" for script in plugins.scripts())
    else:
        yield ""


def _problem(problem: Problem) -> str:
    if type(problem) is FormulaProblem:  # a subclass is one that `--load` has named
        lines = (f"    {name}={_literal(value)},\n" for name, value in problem.spec.arguments().items())
        return f"moo.from_formulas(\n{''.join(lines)})"
    sizes = {name: getattr(problem, name) for name in problem.sizes}
    chosen = _differing(sizes, {name: size.default for name, size in problem.sizes.items()})
    return _call("moo.get_problem", _literal(problem.address), **chosen)


def _budget(setup: Setup) -> int:
    """The dashboard always shows the first population, where Python refuses a budget below it."""
    unit, amount = setup.budget.unit, setup.budget.amount
    return amount if unit == "generation" else max(amount, *(lane.pop_size for lane in setup.lanes))


def _start(setup: Setup, lane: int, shown: int, file: Opened | None) -> str:
    algorithm, fork = setup.lanes[lane], setup.fork(lane)
    own = setup.opened.get(setup.run_key(lane))
    if file is not None and own is not None and (fork is None or own.generation > fork):
        return _saved(file, own)
    if fork is None:
        initial = {"initial": setup.start.name} if setup.start else {}
        return _call("moo.Run", "problem", _algorithm(algorithm), seed=setup.seed, **initial)
    # Lane A may end before the fork, and then the branch is all of it.
    unit, amount = setup.budget.unit, setup.budget.amount
    surely = fork <= shown or (unit == "generation" and fork <= amount) or _affords(setup, fork)
    at = str(fork) if surely else f"min({fork}, a.generation)"
    parent = setup.opened_run(0)  # a run from a file may have had other settings at the fork
    before = setup.lanes[0] if parent is None else parent.branch(min(fork, parent.generation)).algorithm
    return _call("a.branch", at, **_differing(algorithm.values, before.values))


def _history(origin: Origin, unnamed: bool) -> str:
    named, place = [] if unnamed else ["problem=problem"], "" if origin.place is None else f"[{origin.place}]"
    if origin.options is None:
        return _call("moo.from_history", f"moo.load({_literal(origin.file)}){place}", *named)
    return _call("moo.from_history", _literal(origin.file), *named, **origin.options) + place


def _saved(file: Opened, run: Run) -> str:
    return "saved" if len(file.runs) == 1 else f"saved[{file.runs.index(run)}]"


def _affords(setup: Setup, generation: int) -> bool:
    """Whether a budget in evaluations is known to take the first lane that far."""
    first, budget = setup.lanes[0], setup.budget
    cost = first.cost(setup.problem)
    steady = budget.unit == "evaluations" and cost == first.mean_cost(setup.problem)
    return steady and first.pop_size + generation * cost <= budget.amount


def _algorithm(algorithm: Algorithm[Any]) -> str:
    name = _literal(algorithm.about.name)
    chosen = _differing(algorithm.values, ALGORITHMS[algorithm.about.name].values)
    return _call("moo.get_algorithm", name, **chosen) if chosen else name


def _differing(values: Mapping[str, object], usual: Mapping[str, object]) -> dict[str, object]:
    return {name: value for name, value in values.items() if value != usual[name]}


def _call(function: str, /, *code: str, **values: object) -> str:
    return f"{function}({', '.join([*code, *(f'{name}={_literal(each)}' for name, each in values.items())])})"


def _literal(value: object) -> str:
    """As `repr`, with the double quotes of the other lines."""
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(each)}" for key, each in value.items()) + "}"
    if isinstance(value, str) and '"' not in value and "'" not in value:
        return f'"{repr(value)[1:-1]}"'
    return repr(value)
