"""The figures that the four papers' algorithms are held to."""

from benchmarks.quality_cases import Case
from moo.core.parameter import Value
from moo.experiments.papers.printed import paper


def printed(name: str, table: str, algorithm: str, problems: str, allowed: float) -> list[Case]:
    """Cells of a paper's table, at its settings and with its mean IGD as the target."""
    source, cases = paper(name), []
    for row in problems.split():
        cell = source.cell(source.table(table), row, algorithm)
        settings: dict[str, Value] = (
            {} if cell.algorithm.pop_size == 100 else {"pop_size": cell.algorithm.pop_size}
        )
        cases.append(
            Case(
                algorithm=algorithm, settings=settings, problem_name=row, generations=cell.generations,
                evaluations=cell.evaluations, front_points=None, origin=f"Table {table}", allowed=allowed,
                target=source.table(table).printed(row, algorithm)[0],
            )
        )  # fmt: skip
    return cases


NSLS = [
    *printed("nsls", "III", "nsls", "zdt1 zdt2", 1.15),
    *printed("nsls", "III", "nsls-c", "zdt1 zdt2", 1.15),
    *printed("nsls", "IV", "nsls", "lz1 lz2 lz6", 1.15),
    *printed("nsls", "V", "nsls", "uf4 uf7 uf9", 1.15),
]
SBS = printed("moead-sbs", "3", "moead-sbs", "uf1 uf2 uf4 uf7", 1.2)
BASELINES = [
    *printed("moead-sbs", "1", "moead-de", "uf1 uf2 uf4 uf7", 1.2),
    *printed("moead-sbs", "3", "moead-stm", "uf1 uf2 uf4 uf7", 1.2),
]

# Wu and Chow's "IGD" is not one: no 100 points can reach its values. Lančinskas, Ortigosa and Žilinskas
# give no budget and no table for MOSASS. The targets below are therefore not printed figures, but the
# means of three runs of separate prototypes of the same readings, hence the wide allowance.
_MONFO_COLUMNS: list[tuple[str, dict[str, Value]]] = [
    ("monfo", {}),
    ("monfo", {"repair": "redraw"}),
    ("gde3", {}),
]
MONFO = [
    Case(
        algorithm=algorithm, settings=settings, problem_name=problem, sizes={"n_var": n_var, "n_obj": n_obj},
        evaluations=50_000, target=igds[column], origin="prototype", allowed=2,
    )
    for column, (algorithm, settings) in enumerate(_MONFO_COLUMNS)
    for problem, n_var, n_obj, igds in (
        ("zdt1", 30, 2, (0.0077, 0.095, 0.0043)),
        ("zdt3", 30, 2, (0.0106, 0.072, 0.0051)),
        ("zdt4", 10, 2, (1.48, 1.34, 0.0042)),
        ("zdt6", 10, 2, (0.0146, 0.53, 0.0035)),
        ("dtlz2", 30, 3, (0.132, 0.095, 0.063)),
        ("lz1", 30, 2, (0.018, 0.024, 0.013)),
        ("lz2", 30, 2, (0.027, 0.036, 0.073)),
    )
]  # fmt: skip

_MOSASS_COLUMNS: list[tuple[str, dict[str, Value], int]] = [
    ("nsga-ls", {"local_search": False}, 15_000),
    ("nsga-ls", {}, 15_000),
    ("nsga-lsp", {}, 15_000),
    ("nsga-lsp", {}, 25_000),
    ("mosass", {}, 15_000),
    ("mosass-p", {}, 15_000),
]
MOSASS = [
    Case(
        algorithm=algorithm, settings=settings, problem_name=problem, sizes={"n_var": n_var, "n_obj": 2},
        evaluations=budget, target=igds[column], origin="prototype", allowed=allowed,
    )
    for column, (algorithm, settings, budget) in enumerate(_MOSASS_COLUMNS)
    for problem, n_var, allowed, igds in (
        ("zdt1", 30, 2, (0.0045, 0.0045, 0.0043, 0.0042, 0.69, 0.012)),
        ("zdt2", 30, 2, (0.0094, 0.017, 0.0046, 0.0043, 0.76, 0.013)),
        ("zdt3", 30, 3, (0.014, 0.0095, 0.012, 0.0063, 0.79, 0.055)),
        ("zdt4", 10, 3, (0.088, 0.30, 0.054, 0.012, 68, 0.11)),
        ("zdt6", 30, 3, (0.63, 0.20, 0.0092, 0.0041, 6.2, 0.15)),
        ("dtlz1", 6, 3, (0.0073, 0.014, 0.0082, 0.0041, 27, 0.020)),
        ("dtlz2", 12, 2, (0.0045, 0.0046, 0.0045, 0.0046, 0.21, 0.011)),
        ("uf1", 30, 2, (0.18, 0.11, 0.13, 0.10, 0.25, 0.18)),
    )
]  # fmt: skip

SECTIONS = {"nsls": NSLS, "sbs": SBS, "baselines": BASELINES, "monfo": MONFO, "mosass": MOSASS}
