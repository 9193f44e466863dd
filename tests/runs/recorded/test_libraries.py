"""Histories that the real libraries make."""

import csv
import random

import moocore
import numpy as np
import optuna
import pandas as pd
import platypus
import pytest
from deap import algorithms, base, benchmarks, tools
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.indicators.igd import IGD
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import moo

optuna.logging.set_verbosity(optuna.logging.ERROR)


def rows(F):
    return sorted(map(tuple, np.unique(F, axis=0).tolist()))


def pymoo_result(problem, **options):
    return minimize(get_problem(problem), NSGA2(pop_size=12), ("n_gen", 6), seed=1, **options)


def test_pymoos_generations_counts_and_curve_are_its_own():
    result = pymoo_result("zdt1", save_history=True)
    run = moo.from_history(result, problem="zdt1")
    for ours, theirs in zip(run, result.history, strict=True):
        np.testing.assert_array_equal(ours.F, theirs.pop.get("F"))
        np.testing.assert_array_equal(ours.X, theirs.pop.get("X"))
        assert ours.evaluations == theirs.evaluator.n_eval
    igd = IGD(run.problem.pareto_front(1000))
    expected = [igd(each.opt.get("F")) for each in result.history]
    np.testing.assert_allclose(run.indicators(["igd"])["igd"], expected, rtol=1e-3)


def test_pymoos_infeasible_solutions_stay_off_the_front():
    result = pymoo_result("tnk", save_history=True)
    run = moo.from_history(result)
    assert run[0].violation.any()
    assert (run[0].violation > 0).tolist() == (~result.history[0].pop.get("feas")).tolist()
    assert rows(run.front().F) == rows(result.F)


def test_a_result_without_history_says_how_to_get_one():
    with pytest.raises(ValueError, match="save_history=True"):
        moo.from_history(pymoo_result("zdt1"))


@pytest.fixture(scope="module")
def study():
    def objective(trial):
        x, depth = trial.suggest_float("x", 0, 1), trial.suggest_int("depth", 1, 5)
        if trial.suggest_categorical("kind", ["tree", "linear"]) == "tree":
            x += trial.suggest_float("only_for_trees", 0, 0.1)
        trial.set_constraint("small", x - 0.8)
        if trial.number % 7 == 3:
            raise RuntimeError
        if trial.number % 11 == 5:
            raise optuna.TrialPruned
        return x + depth / 10, x * x

    made = optuna.create_study(directions=["minimize", "maximize"], sampler=optuna.samplers.RandomSampler(1))
    made.optimize(objective, n_trials=210, catch=(RuntimeError,))
    made.ask()  # a trial that is still running
    return made


def test_a_studys_front_is_its_best_trials_in_its_own_signs_and_types(study):
    run = moo.from_history(study)
    table = run.table().sort_values("f1")
    best = sorted(study.best_trials, key=lambda trial: trial.values)
    assert table[["f1", "f2"]].to_numpy().tolist() == [trial.values for trial in best]
    for name in ("x", "depth", "kind"):
        assert table[name].tolist() == [trial.params[name] for trial in best]
    assert table["only_for_trees"].isna().tolist() == [trial.params["kind"] != "tree" for trial in best]
    assert (run.evaluations, len(run)) == (210, 70)
    assert run[-1].failed == sum(trial.state.name in ("FAIL", "PRUNED") for trial in study.trials)


def test_each_batch_of_a_study_holds_the_front_so_far(study):
    for each in moo.from_history(study):
        done = [trial for trial in study.trials[: each.evaluations] if trial.state.name == "COMPLETE"]
        F = np.array([trial.values for trial in done if trial.constraints["small"] <= 0]) * [1, -1]
        assert rows(each.front().F) == rows(moocore.filter_dominated(F))


def test_a_studys_table_gives_the_same_front_as_the_study(study, tmp_path):
    study.trials_dataframe().to_csv(tmp_path / "trials.csv")
    for source in (study.trials_dataframe(), tmp_path / "trials.csv"):
        with pytest.warns(UserWarning, match="failed evaluations: 47 of 211"):
            run = moo.from_history(source, maximize=["values_1"])
        assert rows(run.front().F) == rows(moo.from_history(study).front().F)


def test_a_study_is_saved_and_loaded_whole(study, tmp_path):
    run = moo.from_history(study, name="Tuning")
    run.save(tmp_path / "study.moo")
    again = moo.load(tmp_path / "study.moo")
    pd.testing.assert_frame_equal(again.table(), run.table())
    pd.testing.assert_frame_equal(again.indicators(), run.indicators())
    assert again.algorithm == run.algorithm and again.algorithm.about.title == "Tuning"


@pytest.mark.parametrize("header", ["", "# Problem = ZDT1\n# Variables = 30\n# Objectives = 2\n"])
def test_platypus_logged_as_a_runtime_file_of_borg_or_moea_framework(header, tmp_path):
    random.seed(1)
    algorithm, logged, text = platypus.EpsMOEA(platypus.ZDT1(), [0.05], population_size=10), [], header
    for _ in range(4):
        algorithm.run(40)
        logged.append((algorithm.nfe, [[*each.variables, *each.objectives] for each in algorithm.result]))
        lines = (" ".join(map(repr, row)) for row in logged[-1][1])
        text += "\n".join([f"//NFE={algorithm.nfe}", "//ElapsedTime=0.2", "//SBX=0.16", *lines, "#\n"])
    (tmp_path / "seed.runtime").write_text(text)
    run = moo.from_history(tmp_path / "seed.runtime", problem="zdt1")
    assert [(each.evaluations, np.c_[each.X, each.F].tolist()) for each in run] == logged


def test_deap_logged_as_a_table(tmp_path):
    class Fitness(base.Fitness):
        weights = (-1.0, -1.0)

    class Individual(list):
        def __init__(self, values):
            super().__init__(values)
            self.fitness = Fitness()

    random.seed(1)
    toolbox, bounds = base.Toolbox(), {"eta": 20, "low": 0, "up": 1}
    toolbox.register("mate", tools.cxSimulatedBinaryBounded, **bounds)
    toolbox.register("mutate", tools.mutPolynomialBounded, indpb=0.3, **bounds)
    toolbox.register("evaluate", benchmarks.zdt1)
    toolbox.register("select", tools.selNSGA2)
    population, spent, logged = [Individual(random.random() for _ in range(4)) for _ in range(8)], 0, []
    with (tmp_path / "deap.csv").open("w", newline="") as file:
        log = csv.writer(file)
        log.writerow(["gen", "nevals", "x1", "x2", "x3", "x4", "f1", "f2"])
        for generation in range(5):
            population, book = algorithms.eaMuPlusLambda(
                population, toolbox, 8, 8, 0.6, 0.3, 1, verbose=False
            )
            cost = sum(book.select("nevals"))
            log.writerows([generation, cost, *each, *each.fitness.values] for each in population)
            logged.append((spent := spent + cost, [list(each.fitness.values) for each in population]))
    with pytest.warns(UserWarning, match="cost of each generation alone"):
        run = moo.from_history(tmp_path / "deap.csv", problem="zdt1")
    assert [(each.evaluations, each.F.tolist()) for each in run] == logged
    assert repr(run.problem) == "zdt1(n_obj=2, n_var=4)"


def test_pymoos_seed_stays_with_its_history(tmp_path):
    result = minimize(get_problem("zdt1"), NSGA2(pop_size=12), ("n_gen", 2), seed=7, save_history=True)
    moo.from_history(result, problem="zdt1").save(tmp_path / "run.moo")
    assert moo.load(tmp_path / "run.moo").seed == 7


def test_a_result_in_the_wrong_place_is_told_where_it_goes():
    result = pymoo_result("zdt1", save_history=True)
    with pytest.raises(ValueError, match=r"Write moo.from_history\(result\)"):
        moo.from_pymoo(result)
    with pytest.raises(ValueError, match="one result at a time"):
        moo.from_history([result, result])


@pytest.mark.parametrize("save", [np.savez, np.savez_compressed])
def test_a_numpy_archive_is_not_called_a_damaged_workbook(save, tmp_path):
    save(path := tmp_path / "run.npz", F=np.ones((3, 4, 2)))
    for read in (moo.from_history, moo.read_points):
        with pytest.raises(ValueError, match="This is a NumPy file"):
            read(path)
    with np.load(path) as arrays, pytest.raises(ValueError, match=r"array of objectives.*'F'"):
        moo.from_history(arrays)
