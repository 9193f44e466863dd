"""How long is a generation at the dashboard's limit of 1,000 solutions, for every algorithm and scheme?

    python -m benchmarks.quality_limits [OBJECTIVES ...]

Prints the processor time of the slowest of three generations on DTLZ2, after compiling.
"""

import argparse
from time import process_time

import moo


def slowest_generation(algorithm: str, n_obj: int, **settings: object) -> float:
    problem = moo.get_problem("dtlz2", n_obj=n_obj)
    moo.Run(problem, moo.get_algorithm(algorithm, **settings)).until(generation=2)
    run = moo.Run(problem, moo.get_algorithm(algorithm, pop_size=1000, **settings))
    slowest = 0.0
    for _ in range(3):
        began = process_time()
        run.step()
        slowest = max(slowest, process_time() - began)
    return slowest


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("objectives", nargs="*", type=int, default=[3, 15], help="3 and 15 by default")
    print("| algorithm | objectives | seconds | slowest scheme | seconds |\n|---|--:|--:|---|--:|")
    for n_obj in parser.parse_args().objectives:
        for name, algorithm in moo.ALGORITHMS.items():
            try:
                own = slowest_generation(name, n_obj)
            except ValueError:  # a pairing that the algorithm refuses
                continue
            schemes = moo.SELECTIONS if "selection" in algorithm.parameters else {}
            times = [(slowest_generation(name, n_obj, selection=scheme), scheme) for scheme in schemes]
            seconds, scheme = max(times, default=(own, ""))
            print(f"| {name} | {n_obj} | {own:.2f} | {scheme} | {seconds:.2f} |", flush=True)


if __name__ == "__main__":
    main()
