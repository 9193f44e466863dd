from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import moo
from moo.dashboard.slides.atlas_tiles import atlas_tiles
from moo.dashboard.slides.lab import atlas_algorithms
from moo.dashboard.state import url
from moo.experiments.analysis.atlas import Atlas
from moo.experiments.atlas import DETAILS, AtlasDetail, atlas_plan, atlas_spec
from moo.experiments.execution.trial import RunResult
from moo.experiments.results import Results
from moo.experiments.running import executor, run_plan
from moo.extend import About, Scheme, Selection


def small_plan(detail, shapes, schemes):
    spec = atlas_spec("nsga2", detail)
    spec["problems"] = [each for each in spec["problems"] if each["label"] in shapes]
    spec["algorithms"] = [each for each in spec["algorithms"] if each["label"] in schemes]
    return atlas_plan(spec)


def invented(medians, seconds):
    """An atlas in which the eight scores of a cell lie within 3.5% of its median."""
    plan, arrived = small_plan(DETAILS["coarse"], medians, seconds), {}
    for cell, seed in plan:
        score = medians[cell.problem_label][cell.algorithm_label] * (1 + (seed - 4.5) / 100)
        curve, time = np.array([[100, 4040, score, score, score]]), seconds[cell.algorithm_label]
        arrived[cell.key, seed] = RunResult(cell.key, seed, curve, np.eye(cell.problem.n_obj), seconds=time)
    return Atlas(Results(plan, arrived), "igd")


MEDIANS = {
    "Convex": {"energy": 1, "vicinity": 2, "random": 4},
    "Concave": {"energy": 1.01, "vicinity": 1, "random": 4},
    "Disconnected": {"energy": 1, "vicinity": 1.01, "random": 1.02},
    "Degenerate": {"energy": 1.25, "vicinity": 1, "random": 4},
}


def test_the_sentences_say_who_wins_where_at_what_cost_and_where_nothing_differs():
    atlas = invented(MEDIANS, {"energy": 3, "vicinity": 2, "random": 1})
    assert atlas.sentences() == [
        "Convex: Riesz energy wins, 50% below Vicinity. "
        "Its runs take 3.0 times as long as those of the fastest scheme.",
        "Concave: Vicinity and Riesz energy come first, with no clear difference between them. "
        "The fastest of them is Vicinity.",
        "Disconnected: No scheme differs clearly from the first.",
        "Degenerate: Vicinity wins, 20% below Riesz energy. "
        "Its runs take 2.0 times as long as those of the fastest scheme.",
    ]
    assert atlas.score_ratios["vicinity"] == pytest.approx((2 / 1.25) ** (1 / 4))
    assert "11% below that of Vicinity. It wins clearly on 1 of the 4, and is clearly beaten on 1." in (
        atlas.headline()
    )


def test_runs_without_a_time_give_no_word_on_time():
    atlas = invented(MEDIANS, dict.fromkeys(MEDIANS["Convex"], np.nan))
    assert not atlas.time_ratios
    assert "fastest" not in " ".join([atlas.headline(), *atlas.sentences()])


def test_no_cell_is_marked_best_before_the_end():
    atlas = invented(MEDIANS, {"energy": 3, "vicinity": 2, "random": 1})
    for finished, marked in ((False, 0), (True, 1 + 2 + 3 + 1)):
        rows = atlas_tiles(atlas, finished=finished, extra_query={})
        assert sum(tile.best for row in rows for tile in row) == marked


def test_a_users_scheme_gets_a_column_and_its_cell_links_to_the_run_that_it_shows(monkeypatch):
    def first(cut):
        return Selection(np.arange(cut.keep), np.zeros(len(cut.F)))

    monkeypatch.setitem(moo.SELECTIONS, "first", Scheme(About("first", "First come", ""), first))
    monkeypatch.setitem(moo.SELECTIONS, "broken", Scheme(About("broken", "Broken", ""), lambda cut: 1 / 0))
    plan = small_plan(AtlasDetail("Tiny", 8, 6, 3), ["5 objectives"], ["farthest", "first", "broken"])
    atlas = Atlas(run_plan(plan, None, executor(1), list), "igd")
    heads, (_, _, ours, broken), *_ = atlas_tiles(atlas, finished=True, extra_query={})
    assert [head.title for head in heads[2:]] == ["First come", "Broken"]
    assert (broken.note, broken.link) == ("no score", "")

    setup, position, notices = url.read(dict(parse_qsl(urlsplit(ours.link).query)), compare=True)
    assert ([lane.selection for lane in setup.lanes], notices) == (["first", "farthest"], [])
    runs = (moo.Run(setup.problem, setup.lanes[0], seed).until(position.generation) for seed in (1, 2, 3))
    scores = [moo.indicators.igd(run.front().F, setup.problem.pareto_front(1000)) for run in runs]
    assert ours.value == f"{scores[setup.seed - 1]:#.3g}" == f"{np.median(scores):#.3g}"


@pytest.mark.parametrize("algorithm", atlas_algorithms())
def test_every_algorithm_on_offer_suits_every_shape(algorithm):
    assert len(atlas_plan(atlas_spec(algorithm, DETAILS["fine"])).cells) == 8 * len(moo.SELECTIONS)


def test_the_coarse_atlas_leaves_out_only_pymoos_schemes():
    labels = {each["label"] for each in atlas_spec("nsga2", DETAILS["coarse"])["algorithms"]}
    assert set(moo.SELECTIONS) - labels == {name for name in moo.SELECTIONS if "pymoo" in name}
