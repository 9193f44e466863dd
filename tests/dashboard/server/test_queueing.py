import json
from types import SimpleNamespace

import pytest
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.scriptrunner import script_runner
from streamlit.runtime.scriptrunner_utils.script_requests import RerunData

from moo.dashboard.server import queueing
from moo.dashboard.server.queueing import QueuedRequests


class Session:
    _scriptrunner = None

    def hear(self, fragment="", **components):
        state = ClientState(fragment_id=fragment)
        for name, value in components.items():
            state.widget_states.widgets.add(id=name, json_value=json.dumps(value))
        queueing.request_rerun(self, state)
        return state


@pytest.fixture
def session(monkeypatch):
    monkeypatch.setattr(queueing, "_request_rerun", lambda *_: None)
    return Session()


def holding(serial):
    return {"state": {"serial": serial, "held": {}}}


def test_streamlit_still_makes_the_object_that_is_replaced():
    assert {"ScriptRequests", "_requests"} <= set(script_runner.ScriptRunner.__init__.__code__.co_names)


def test_only_a_fragments_request_with_a_new_serial_asks_for_more(session):
    assert not session.hear().is_auto_rerun
    assert session.hear("player", player=holding(1)).is_auto_rerun
    assert not session.hear("sliders", player=holding(1), sliders={"command": []}).is_auto_rerun
    assert session.hear("sliders", player=holding(1), sliders=holding(2)).is_auto_rerun
    assert not session.hear(player=holding(3)).is_auto_rerun


@pytest.mark.parametrize("value", ["held", ["held"], {"state": "held"}, {"state": {"held": 1}}])
def test_a_malformed_state_is_passed_on_as_an_action(session, value):
    assert not session.hear("player", player=value).is_auto_rerun


def test_a_click_in_a_waiting_rerun_is_passed_on_to_the_rerun_that_replaces_it(session):
    clicked, requests = ClientState(), QueuedRequests()
    clicked.widget_states.widgets.add(id="button", trigger_value=True)
    requests.request_rerun(RerunData(widget_states=clicked.widget_states))
    session._scriptrunner = SimpleNamespace(_requests=requests)
    widgets = session.hear(player=holding(1)).widget_states.widgets
    assert {each.id: each.trigger_value for each in widgets} == {"player": False, "button": True}


def test_going_back_stays_an_action_when_a_request_for_more_joins_it():
    requests = QueuedRequests()
    requests.request_rerun(RerunData(is_history_navigation=True))
    requests.request_rerun(RerunData(fragment_id="player", is_auto_rerun=True))
    merged = requests.on_scriptrunner_ready().rerun_data
    requests.on_scriptrunner_ready()
    assert (merged.is_auto_rerun, merged.is_history_navigation) == (False, True)
