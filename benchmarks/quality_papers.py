"""The figures that the four papers' algorithms are held to."""

from quality_cases import Case

from moo.core.parameter import Value

# Chen, Zeng, Lin and Zhang, Tables III to V: mean IGD at N = 100 and 250 generations.
# The paper gives no n, so these are the problems' usual sizes. The front sizes are its Table I.
NSLS = [
    Case(
        algorithm=algorithm, problem_name=problem, sizes={"n_var": n_var}, generations=250,
        front_points=points, target=igd, origin=f"Table {table}", allowed=1.15,
    )
    for algorithm, problem, n_var, points, table, igd in (
        ("nsls", "zdt1", 30, 1001, "III", 0.004293),
        ("nsls", "zdt2", 30, 1001, "III", 0.003896),
        ("nsls-c", "zdt1", 30, 1001, "III", 0.004751),
        ("nsls-c", "zdt2", 30, 1001, "III", 0.004829),
        ("nsls", "lz1", 30, 500, "IV", 0.004574),
        ("nsls", "lz2", 30, 500, "IV", 0.004607),
        ("nsls", "lz6", 10, 990, "IV", 0.06408),
        ("nsls", "uf4", 30, 1000, "V", 0.029527),
        ("nsls", "uf7", 30, 1000, "V", 0.007211),
        ("nsls", "uf9", 30, 10_000, "V", 0.037617),
    )
]  # fmt: skip

# Yang, Cai and Fan, Table 3.
SBS = [
    Case(
        algorithm="moead-sbs", settings={"pop_size": 300}, problem_name=problem, sizes={"n_var": 30},
        evaluations=300_000, target=igd, origin="Table 3", allowed=1.2,
    )
    for problem, igd in {"uf1": 0.001711, "uf2": 0.005661, "uf4": 0.055980, "uf7": 0.002276}.items()
]  # fmt: skip

# The same paper's baselines, from its Tables 1 and 3.
BASELINES = [
    Case(
        algorithm=algorithm, settings={"pop_size": 300}, problem_name=problem, sizes={"n_var": 30},
        evaluations=300_000, target=igd, origin=table, allowed=1.2,
    )
    for algorithm, table, igds in (
        ("moead-de", "Table 1", (0.0024, 0.0112, 0.0677, 0.0041)),
        ("moead-stm", "Table 3", (0.001980, 0.007074, 0.056139, 0.002658)),
    )
    for problem, igd in zip(("uf1", "uf2", "uf4", "uf7"), igds, strict=True)
]  # fmt: skip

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
