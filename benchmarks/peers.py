"""Are we faster than pygmo and pymoo, at equal settings and equal final quality?

    python -m benchmarks.peers                 # every row: about two minutes
    python -m benchmarks.peers nsls curves     # some rows

Times are processor seconds on one core, after a warm-up and with our history on. The two sides take
turns, with a new seed each time, and each cell is the median. Exits with 1 if a target is missed.
"""

import argparse
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from statistics import median
from time import process_time
from typing import TypeVar

import numpy as np

import moo
from benchmarks.quality_cases import Case
from benchmarks.quality_peers import by_pygmo, by_pymoo
from moo.core.arrays import Floats
from moo.core.dominance import nondominated

T = TypeVar("T")
Peer = Callable[[Case, int], Floats]


def case(algorithm: str, problem: str, size: int, generations: int) -> Case:
    """`size` solutions for `generations` after the first."""
    settings = {"pop_size": size}
    cost = moo.get_algorithm(algorithm, **settings).cost(moo.get_problem(problem))
    return Case(
        algorithm=algorithm, settings=dict(settings), problem_name=problem,
        evaluations=size + generations * cost, target=0, origin="", allowed=0,
    )  # fmt: skip


@dataclass(frozen=True)
class Race:
    work: str
    ours: Case
    peer: str
    run_peer: Peer
    most: float  # our time, as a share of the peer's
    repeats: int = 5
    theirs: Case | None = None  # where the peer does other work than ours
    curves: tuple[str, ...] = ()  # if given, we time these for every generation, and not the run


NSGA2 = case("nsga2", "zdt1", 100, 250)
NSLS = case("nsls", "zdt1", 100, 250)
MOEAD = case("moead-de", "uf1", 300, 250)
RACES = {
    "nsga2": [
        Race("NSGA-II, zdt1, 100 × 250", NSGA2, "pygmo", by_pygmo, 1 / 1.5),
        Race("NSGA-II, zdt1, 100 × 250", NSGA2, "pymoo", by_pymoo, 1 / 15, repeats=3),
    ],
    "nsga2-1000": [
        Race("NSGA-II, zdt1, 1,000 × 250", case("nsga2", "zdt1", 1000, 250), "pygmo", by_pygmo, 1 / 5, 1)
    ],
    "moead-de": [Race("MOEA/D-DE, uf1, 300 × 250", MOEAD, "pygmo", by_pygmo, 2)],
    "spea2": [Race("SPEA2, zdt1, 100 × 250", case("spea2", "zdt1", 100, 250), "pymoo", by_pymoo, 1 / 10, 3)],
    "nsga3": [
        Race("NSGA-III, dtlz2, 105 × 250", case("nsga3", "dtlz2", 105, 250), "pymoo", by_pymoo, 1 / 10, 3)
    ],
    "sms-emoa": [
        # pymoo breeds N children between two selections unless it is told to breed one, as the paper does.
        Race(
            "SMS-EMOA, zdt1, 100 × 100", case("sms-emoa", "zdt1", 100, 100),
            "pymoo", partial(by_pymoo, n_offsprings=1), 1 / 10, repeats=1,
        ),
    ],
    "gde3": [Race("GDE3, zdt1, 100 × 250", case("gde3", "zdt1", 100, 250), "pymoo", by_pymoo, 1 / 10, 3)],
    "nsls": [Race("NSLS, zdt1, 100 × 250", NSLS, "pygmo's NSGA-II", by_pygmo, 1.5, theirs=NSGA2)],
    "moead-sbs": [
        Race(
            "MOEA/D-SBS, uf1, 300 × 250", case("moead-sbs", "uf1", 300, 250),
            "pygmo's MOEA/D", by_pygmo, 5, theirs=MOEAD,
        ),
    ],
    "curves": [
        Race(
            f"{', '.join(curves)} of that NSLS run", NSLS,
            "pygmo's NSGA-II", by_pygmo, 1, theirs=NSGA2, curves=curves,
        )
        for curves in (("igd", "gd", "hv", "spread"), ("igd", "hv", "spread", "gap"))  # Explore, Compare
    ],
}  # fmt: skip


def timed(work: Callable[[], T]) -> tuple[float, T]:
    began = process_time()
    result = work()
    return process_time() - began, result


def our_turn(race: Race, ours: Case, seed: int) -> tuple[float, float]:
    """Seconds, and the final IGD."""
    algorithm = moo.get_algorithm(ours.algorithm, **ours.settings)
    seconds, run = timed(lambda: moo.Run(ours.problem, algorithm, seed).until(evaluations=ours.evaluations))
    if race.curves:
        seconds, _ = timed(lambda: run.indicators(race.curves))
    return seconds, moo.indicators.igd(run.front().F, ours.front)


def their_turn(race: Race, theirs: Case, seed: int) -> tuple[float, float]:
    seconds, F = timed(lambda: race.run_peer(theirs, seed))
    return seconds, moo.indicators.igd(F[nondominated(F, np.zeros(len(F)))], theirs.front)


def report(race: Race) -> bool:
    """Print one row. Returns whether its target was met."""
    ours, theirs = race.ours, race.theirs or race.ours
    our_turn(race, ours, 0)
    their_turn(race, replace(theirs, evaluations=3 * int(theirs.settings["pop_size"])), 0)
    turns = [(*our_turn(race, ours, s), *their_turn(race, theirs, s)) for s in range(1, race.repeats + 1)]
    our_time, our_igd, their_time, their_igd = map(median, zip(*turns, strict=True))
    met = our_time <= race.most * their_time
    cells = (
        race.work, race.peer, f"{our_time:.3f}", f"{their_time:.3f}", in_words(our_time / their_time),
        in_words(race.most), "met" if met else "**missed**",
        "" if race.curves else f"{our_igd:.3g} / {their_igd:.3g}", str(race.repeats),
    )  # fmt: skip
    print("|", " | ".join(cells), "|", flush=True)
    return met


def in_words(share: float) -> str:
    return f"{1 / share:.3g} times as fast" if share < 1 else f"{share:.3g} times its time"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(RACES)}; all by default")
    rows = parser.parse_args().rows or list(RACES)
    if unknown := set(rows) - set(RACES):
        parser.error(f"unknown row {unknown.pop()!r}: choose from {', '.join(RACES)}")
    print("| work | peer | ours, s | peer, s | measured | target | result | IGD, ours / peer | runs |")
    print("|---|---|--:|--:|---|---|---|--:|--:|")
    results = [report(race) for row in rows for race in RACES[row]]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
