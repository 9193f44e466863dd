from dataclasses import make_dataclass, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import moo
from moo.core.parameter import parameter
from moo.dashboard.state import url
from moo.dashboard.state.setup import Budget

KEYS = [*url.CHOICES, "problem", "algorithm", "n_var", "n_obj", "k", "seed", "lanes", "generation", "at"]
KEYS += ["generations", "evaluations", "objectives", "variables", "indicators", "reference", "selection"]
KEYS += [
    "mu",
    "pop_size",
    "normalise",
    "b.fork",
    "layer",
    "inside",
    "b.mu",
    "c.algorithm",
    "d.selection",
    "a.pop_size",
]
WORDS = [*moo.PROBLEMS, *moo.ALGORITHMS, *moo.SELECTIONS, *(w for each in url.CHOICES.values() for w in each)]
VALUES = st.sampled_from([*WORDS, "1,2", "3,1,2", "igd,hv", "hv", "0.3", "nan", "true"]) | st.integers(
    -1, 400
).map(str)


@given(st.dictionaries(st.sampled_from(KEYS), VALUES | st.text(max_size=8)), st.booleans())
def test_any_link_gives_a_set_up_whose_own_link_reproduces_it(query, compare):
    setup, position, _ = url.read(query, compare=compare)
    again, _, _ = url.read(url.write(setup, position), compare=compare)
    for field in (
        "problem",
        "lanes",
        "seed",
        "budget",
        "normalise",
        "reference",
        "layout",
        "objectives",
        "forks",
        "layer",
    ):
        assert getattr(again, field) == getattr(setup, field)
    assert (again.shown_indicators, again.shown_variables) == (setup.shown_indicators, setup.shown_variables)


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_no_parameter_shares_a_name_with_another_key(name):
    own = {*url.CHOICES, *KEYS[len(url.CHOICES) : KEYS.index("selection")]}
    assert not own & moo.ALGORITHMS[name].parameters.keys()
    setup, _, notices = url.read({"algorithm": name}, compare=False)
    assert (setup.lanes, notices) == ((moo.ALGORITHMS[name],), [])


def test_a_plain_key_sets_every_lane_and_a_prefixed_key_one():
    setup, _, notices = url.read({"algorithm": "nsga2", "pop_size": "30", "c.pop_size": "40"}, compare=True)
    assert [(lane.about.name, lane.selection, lane.pop_size) for lane in setup.lanes] == [
        ("nsga2", "farthest", 30),
        ("nsga2", "crowding", 30),
        ("nsga2", "crowding-iterative", 40),
    ]
    assert not notices


@pytest.mark.parametrize(
    ("query", "budget"),
    [
        ({}, Budget("generation", 250)),
        ({"generation": "400"}, Budget("generation", 400)),
        ({"evaluations": "9000"}, Budget("evaluations", 9000)),
        ({"b.algorithm": "nsga2"}, Budget("evaluations", 100 + 50 * 6000)),
        ({"a.algorithm": "nsga2", "b.algorithm": "nsga-lsp"}, Budget("evaluations", 100 + 250 * 100)),
        ({"b.pop_size": "50"}, Budget("evaluations", 100 + 250 * 3000)),
        ({"b.algorithm": "nsga2", "align": "generation"}, Budget("generation", 250)),
    ],
)
def test_lanes_of_unequal_cost_get_a_budget_in_evaluations(query, budget):
    assert url.read(query, compare=True)[0].budget == budget


@pytest.mark.parametrize(
    ("query", "notice"),
    [
        ({"pop_size": "5000"}, "from 4 to 1,000"),
        ({"problem": "zdt1", "n_obj": "3"}, "n_obj must be 2"),
        ({"problem": "wfg4", "n_obj": "3", "k": "3"}, "in steps of 2"),
        ({"sead": "2"}, "Did you mean 'seed'"),
        ({"algorithm": "nsga2", "mu": "0.2"}, "'mu' means nothing here"),
        ({"problem": "zdt1", "algorithm": "cgo"}, "NSLS runs instead"),
        ({"variables": "1,1"}, "two or three different numbers from 1 to 30"),
        ({"indicators": "best"}, "best needs one objective"),
        ({"reference": "1,1,1"}, "must be 2 finite numbers"),
        ({"generations": "10", "generation": "11"}, "the run ends at 10"),
    ],
)
def test_a_bad_value_gets_one_notice(query, notice):
    (given,) = url.read(query, compare=False)[2]
    assert notice in given


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_the_cost_that_lanes_are_aligned_by_is_what_a_generation_spends(name):
    setup, _, _ = url.read({"algorithm": name, "pop_size": "10"}, compare=False)
    run = moo.Run(setup.problem, setup.lanes[0]).until(generation=10)
    assert run.evaluations - run[0].evaluations == 10 * setup.costs[0]


@pytest.mark.parametrize("name", moo.ALGORITHMS)
def test_no_position_of_the_sliders_is_refused(name):
    declared = moo.ALGORITHMS[name].parameters
    highest = {
        key: str(p.slider_high or p.high) for key, p in declared.items() if type(p.default) in (int, float)
    }
    for scheme in moo.SELECTIONS:
        chosen = {"selection": scheme} if "selection" in declared else {}
        assert url.read({"algorithm": name, **highest, **chosen}, compare=False)[2] == []


@pytest.mark.parametrize("compare", [False, True])
@pytest.mark.parametrize("name", ["scale", "seed", "n_var", "lanes", "fork", "algorithm", "problem", "embed"])
def test_a_plug_ins_parameter_survives_a_link_though_the_page_uses_its_name(name, compare, monkeypatch):
    nsga2 = moo.ALGORITHMS["nsga2"]
    own = [(name, float, parameter(0.5, title="Own", help="Its own"))]
    plugin = make_dataclass("Own", own, bases=(type(nsga2),), frozen=True, kw_only=True)(
        about=replace(nsga2.about, name="own")
    )
    monkeypatch.setitem(moo.ALGORITHMS, "own", plugin)
    setup, position, _ = url.read({"algorithm": "own", "scale": "normalised", "seed": "7"}, compare=compare)
    setup = replace(setup, lanes=(plugin.changed(**{name: 0.25}), *setup.lanes[1:]))
    assert url.read(url.write(setup, position), compare=compare) == (setup, position, [])


def test_a_link_holds_the_camera_and_never_plays_by_itself():
    setup, position, notices = url.read({"camera": "1.5,-1,0.25,0,0,0"}, compare=False)
    assert (position.camera, position.playing, notices) == ((1.5, -1, 0.25, 0, 0, 0), False, [])
    assert url.read(url.write(setup, replace(position, playing=True)), compare=False)[1] == position


@pytest.mark.parametrize("text", ["1,2,3", "nan,0,0,1,1,1", "1e9,0,0,0,0,0", "1,1,1,1,1,1", "a"])
def test_a_camera_that_would_show_nothing_is_left_out(text):
    _, position, [notice] = url.read({"camera": text}, compare=False)
    assert (position.camera, "six numbers" in notice) == ((), True)


def test_a_layer_where_there_are_none_is_not_offered_an_empty_list():
    setup, _, (notice,) = url.read({"problem": "dtlz2", "n_obj": "5", "layer": "hv"}, compare=False)
    assert not setup.layer
    assert notice.endswith("Unknown layer 'hv'. There are none here, so leave it out.")
