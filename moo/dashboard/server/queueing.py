"""Makes Streamlit's reruns wait in `RERUNS`.

A rerun waits before it reads its request, so Streamlit merges whatever the browser sends meanwhile.
"""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any
from weakref import WeakKeyDictionary

from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import script_runner
from streamlit.runtime.scriptrunner_utils.script_requests import (
    RerunData,
    ScriptRequest,
    ScriptRequests,
    ScriptRequestType,
    _coalesce_widget_states,
)

from moo.dashboard.player.rerun_queue import RERUNS

_request_rerun = AppSession.request_rerun
_last_serials: WeakKeyDictionary[AppSession, set[str]] = WeakKeyDictionary()


class QueuedRequests(ScriptRequests):
    """The requests of one page. One that is not an automatic rerun is a visitor's action."""

    @property
    def waiting(self) -> RerunData | None:
        return self._rerun_data if self._state is ScriptRequestType.RERUN else None

    def request_rerun(self, new_data: RerunData) -> bool:
        if (waiting := self.waiting) and not waiting.is_auto_rerun and new_data.is_auto_rerun:
            went_back = waiting.is_history_navigation or new_data.is_history_navigation
            new_data = replace(new_data, is_auto_rerun=False, is_history_navigation=went_back)
        accepted = super().request_rerun(new_data)
        if not new_data.is_auto_rerun:
            RERUNS.promote(self)
        return accepted

    def on_scriptrunner_ready(self) -> ScriptRequest:
        """The page's thread calls it before each rerun, and after the last."""
        RERUNS.finish(self)
        if waiting := self.waiting:
            RERUNS.wait(self, is_action=not waiting.is_auto_rerun)
        request = super().on_scriptrunner_ready()
        if request.type is ScriptRequestType.STOP:
            RERUNS.finish(self)
        return request


def request_rerun(session: Any, client_state: ClientState | None) -> None:
    if client_state is not None:
        before, _last_serials[session] = _last_serials.get(session, set()), _serials(client_state)
        if client_state.fragment_id:
            client_state.is_auto_rerun |= not _last_serials[session] <= before
        elif waiting := session._scriptrunner and session._scriptrunner._requests.waiting:
            # Streamlit drops a waiting rerun for one of the whole page. Its clicks must not be lost.
            merged = _coalesce_widget_states(waiting.widget_states, client_state.widget_states)
            client_state.widget_states.CopyFrom(merged or client_state.widget_states)
    _request_rerun(session, client_state)


def _serials(client_state: ClientState) -> set[str]:
    """The player and the sliders ask for more by saying what they hold, each time with a new serial."""
    serials = set()
    for widget in client_state.widget_states.widgets:
        if '"held"' in widget.json_value:
            with suppress(LookupError, RecursionError, TypeError, ValueError):  # it comes from a browser
                serials.add(str(json.loads(widget.json_value)["state"]["serial"]))
    return serials


def queue_reruns() -> None:
    session: Any = AppSession
    module: Any = script_runner
    session.request_rerun, module.ScriptRequests = request_rerun, QueuedRequests
