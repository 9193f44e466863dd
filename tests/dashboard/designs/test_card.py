import io

import numpy as np
import pandas as pd
import pytest

import moo
from moo.dashboard.designs.card import card, nothing_feasible
from moo.dashboard.designs.price import prices
from moo.dashboard.designs.roles import sentences
from moo.dashboard.designs.table import of_generation, of_lanes, of_points, of_solutions
from moo.files.points import choose_points, read_table


def uploaded(objectives, maximise=(), **columns):
    table = read_table(pd.DataFrame(columns).to_csv(index=False).encode())
    return of_points(choose_points(table, objectives, maximise))


def lines(described):
    return {line["name"]: line for section in described["sections"] for line in section["lines"]}


def test_a_card_has_the_users_names_signs_and_types_and_costs_no_call():
    calls = []

    def panel(width, plies, steel, ribbed):
        calls.append(width)
        return width * plies, width * plies**2 * (1 + ribbed) * (2 if steel == "S355" else 1)

    kinds = {"width": (1, 5), "plies": moo.Integer(2, 12), "steel": moo.Choice(["S235", "S355"])}
    problem = moo.from_function(
        panel,
        variables={**kinds, "ribbed": moo.Binary()},
        objectives=["mass", "stiffness"],
        maximize=["stiffness"],
        constraints=lambda width, plies, steel, ribbed: [width - 9, 3 - width],
    )
    start = [{"width": 3.0, "plies": 12, "steel": "S355", "ribbed": True}]
    run = moo.Run(problem, moo.get_algorithm("nsga2", pop_size=20), initial=start)
    calls.clear()
    row = run.table().query("width == 3").index[0]
    described = card(of_solutions(run, run.front()), row)
    assert {name: (line["value"], line["flag"]) for name, line in lines(described).items()} == {
        "mass": ("36", ""),
        "stiffness": ("1728", ""),
        "width": ("3", ""),
        "plies": ("12", "at upper bound"),
        "steel": ("S355", ""),
        "ribbed": ("True", ""),
        "g1": ("6", ""),
        "g2": ("0", "active"),
    }
    assert "steel = S355\nribbed = True\n" in described["text"]
    saved = pd.read_csv(io.StringIO(described["csv"]), index_col="design")
    assert saved.loc[row].to_dict() == run.table().loc[row].to_dict()
    assert not calls


@pytest.mark.parametrize("unit", [1, 1e-9, 1e6])
def test_the_price_is_that_of_a_power_law_in_any_units(unit):
    stiffness = np.linspace(1, 4, 301)
    designs = uploaded(["mass", "stiffness"], ["stiffness"], mass=unit * stiffness**0.4, stiffness=stiffness)
    # 1.1^0.4 = 1.039
    assert list(prices(designs, 100))[1] == "10% more stiffness means 3.9% more mass."
    assert list(prices(designs, 300))[1] == "No design has more stiffness."


def test_across_a_gap_the_price_is_that_of_the_next_design():
    designs = uploaded(["cost", "time"], cost=[10.0, 30, 100], time=[8.0, 4, 3])
    assert list(prices(designs, 1)) == [
        "67% less cost means 100% more time (design 0).",
        "25% less time means 233% more cost (design 2).",
    ]


def test_the_variables_that_drive_zdt1_and_those_that_stay_are_those_of_its_pareto_set():
    run = moo.Run(moo.get_problem("zdt1", n_var=3), "nsga2").until(60)
    said = dict(sentences(of_solutions(run, run.front())))
    assert said["Driving the trade-off:"] == "x₁ (rises with f₁)."
    assert sorted(word for word in said["Nearly constant:"].split() if word[0] == "x") == ["x₂", "x₃"]


def test_a_dominated_row_of_a_table_names_a_better_one_and_has_no_price():
    described = card(uploaded(["a", "b"], a=[1.5, 3, 4], b=[5.5, 1, 2], name=["p", "q", "r"]), 2)
    assert described["remark"] == "It is dominated: design 1 is at least as good in every objective."
    assert (described["prices"], lines(described)["name"]["value"]) == ([], "r")


@pytest.mark.parametrize("algorithm", ["nsga2", "spea2", "mopso"])
def test_a_clicked_solution_has_its_number_in_the_table_of_the_run(algorithm):
    run = moo.Run("srn", moo.get_algorithm(algorithm, pop_size=20)).until(2)
    shown = run[-1].state.population
    designs, numbers = of_generation(run, shown)
    assert np.array_equal(designs.F[numbers], shown.F)
    assert np.array_equal(designs.F[: len(run.front())], run.table()[["f1", "f2"]])


def test_the_joint_front_holds_what_no_lane_beats_and_says_who_found_it():
    runs = [moo.Run("srn", moo.get_algorithm(name, pop_size=12)).until(3) for name in ("nsga2", "gde3")]
    designs = of_lanes(runs, ["A: NSGA-II", "B: GDE3"])
    both = np.vstack([run.front().F for run in runs])
    unbeaten = {tuple(f) for f in both if not ((both <= f).all(axis=1) & (both < f).any(axis=1)).any()}
    assert sorted(map(tuple, designs.F)) == sorted(unbeaten)
    assert all(
        f in runs[lane].front().F.tolist() for f, lane in zip(designs.F.tolist(), designs.lane, strict=True)
    )


def test_an_empty_front_names_the_constraint_that_is_broken():
    problem = moo.from_formulas({"x": (0, 1)}, ["x", "1 - x"], constraints=["x <= 5", "reach: x >= 2"])
    words = nothing_feasible([moo.Run(problem, "nsga2").until(20)])
    assert "none is feasible. The nearest one breaks reach" in words
    assert "(margin -1)" in words


@pytest.mark.parametrize("problem", [None, "knapsack"])
def test_a_history_without_variables_has_cards(problem):
    run = moo.from_history([[[-9.0, -1], [-1, -9], [-1, -1]]], problem=problem)
    designs, numbers = of_generation(run, run[0].state.population)
    assert numbers.tolist() == [0, 1, 2]
    assert [section["title"] for section in card(designs, 0)["sections"]] == ["Objectives"]
    assert run.table().shape == (2, 2)
