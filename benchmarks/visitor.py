"""A visitor without a browser. It speaks Streamlit's protocol and pulls frames as the player does.

A class of real browsers on one machine would measure the browsers.
"""

import asyncio
import json
import re
import struct
import time
from typing import Any, Self
from urllib.parse import urlsplit

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

TIMEOUT_SECONDS = 90
FIRST_POLL_SECONDS, LAST_POLL_SECONDS = 0.25, 1.5  # as in assets/sliders/sliders.js


class Visitor:
    def __init__(self, address: str, link: str) -> None:
        self.address, self.link = address, urlsplit(link)
        self.errors: list[str] = []
        self.heard: set[bytes] = set()  # those of `secrets` that the server has sent
        self.secrets: re.Pattern[bytes] | None = None
        self.generation = 0  # where it rests
        self.complete = asyncio.Event()
        self._stall = self._asked = 0.0
        self._widgets: dict[str, str] = {}  # ids by label
        self._values: dict[str, WidgetState] = {}
        self._tracks: dict[str, tuple[int, bool]] = {}
        self._runs: list[str] = []
        self._timers: dict[str, asyncio.Task[None]] = {}  # by fragment
        self._charts = self._page = ""
        self._sliders: tuple[str, ...] = ()  # the first lane's component, and its fragment
        self._commands, self._poll_pause = 0, FIRST_POLL_SECONDS
        self._picture, self._finished = asyncio.Event(), asyncio.Event()

    async def __aenter__(self) -> Self:
        url = self.address.replace("http", "ws", 1) + "/_stcore/stream"
        self._socket = await connect(url, max_size=None, proxy=None, ping_interval=None, compression=None)
        self._listening = asyncio.create_task(self._listen())
        return self

    async def __aexit__(self, *_: object) -> None:
        for task in (self._listening, *self._timers.values()):
            task.cancel()
        await self._socket.close()

    @property
    def longest_stall(self) -> float:
        """The most seconds that it has waited for further frames of a run."""
        return max(self._stall, time.monotonic() - self._asked if self._asked else 0)

    async def open(self) -> float:
        """The seconds until the first picture's data have arrived."""
        return await self._until(self._picture)

    async def slide(self, name: str, value: float) -> float:
        """Sets a parameter of the first lane. Returns the seconds until the first picture of the new run."""
        async with asyncio.timeout(TIMEOUT_SECONDS):  # the sliders may still be on their way
            while not self._sliders:
                await asyncio.sleep(0.05)
        self._commands += 1
        self._tell(self._sliders[0], command=[{"number": self._commands, "name": name, "value": value}])
        return await self._until(self._picture, self._sliders[1])

    async def set(self, label: str, **value: Any) -> None:
        """Changes a widget, or with no label draws the page, and waits for the rerun to end."""
        if label:
            (await self._state(label)).MergeFrom(WidgetState(**value))
        await self._until(self._finished)

    async def _state(self, label: str) -> WidgetState:
        async with asyncio.timeout(TIMEOUT_SECONDS):  # the widget may still be on its way
            while not (keys := [key for name, key in self._widgets.items() if name.startswith(label)]):
                await asyncio.sleep(0.05)
        return self._values.setdefault(keys[0], WidgetState(id=keys[0]))

    async def _until(self, event: asyncio.Event, fragment: str = "") -> float:
        event.clear()
        started = time.monotonic()
        await self._rerun(fragment)
        answer = asyncio.create_task(event.wait())
        await asyncio.wait((answer, self._listening), timeout=TIMEOUT_SECONDS, return_when="FIRST_COMPLETED")
        if not answer.done():
            answer.cancel()
            if self._listening.done():
                raise ConnectionError(
                    f"{self.link.geturl()} lost its connection"
                ) from self._listening.exception()
            raise TimeoutError(f"{self.link.geturl()} had no answer in {TIMEOUT_SECONDS} s")
        return time.monotonic() - started

    async def _rerun(self, fragment: str = "", *, is_timed: bool = False) -> None:
        message = BackMsg()
        state = message.rerun_script
        state.query_string, state.page_name = self.link.query, self.link.path.strip("/")
        state.page_script_hash, state.fragment_id, state.is_auto_rerun = self._page, fragment, is_timed
        state.widget_states.widgets.extend(self._values.values())
        await self._socket.send(message.SerializeToString())

    async def _poll(self, fragment: str, seconds: float) -> None:
        while True:
            await asyncio.sleep(seconds)
            await self._rerun(fragment, is_timed=True)

    async def _listen(self) -> None:
        async for data in self._socket:
            assert isinstance(data, bytes)
            self.heard |= set(self.secrets.findall(data) if self.secrets else ())
            message = ForwardMsg.FromString(data)
            self._page = message.navigation.page_script_hash or self._page
            if (
                message.HasField("script_finished")
                and message.script_finished == message.FINISHED_SUCCESSFULLY
            ):
                self._finished.set()
            if (timer := message.auto_rerun).fragment_id not in ("", *self._timers):
                self._timers[timer.fragment_id] = asyncio.create_task(
                    self._poll(timer.fragment_id, timer.interval)
                )
            for folded in (message.delta.add_block.expandable, message.delta.add_block.popover):
                if folded.id:
                    self._widgets[folded.label] = folded.id
            element = message.delta.new_element
            part = getattr(element, element.WhichOneof("type") or "empty")
            if element.HasField("exception"):
                self.errors.append(part.message)
            elif element.HasField("alert") and part.format == part.ERROR:
                self.errors.append(part.body)
            elif element.HasField("bidi_component") and part.bytes:
                sent = json.loads(part.bytes[4 : 4 + struct.unpack_from("<I", part.bytes)[0]])
                if "lanes" in sent:
                    self._receive(part.id, sent, message.delta.fragment_id)
                elif sent["lane"] == 0:
                    self._receive_sliders(part.id, sent, message.delta.fragment_id)
            elif hasattr(part, "id") and hasattr(part, "label"):
                self._widgets[part.label] = part.id

    def _tell(self, component: str, **fields: object) -> None:
        before = json.loads(self._values[component].json_value) if component in self._values else {}
        self._values[component] = WidgetState(id=component, json_value=json.dumps(before | fields))

    def _receive_sliders(self, component: str, message: dict[str, Any], fragment: str) -> None:
        """Asks again and again while the response curve fills in."""

        async def ask() -> None:
            await asyncio.sleep(max(self._poll_pause, message["pause"]))
            self._poll_pause = min(1.15 * self._poll_pause, LAST_POLL_SECONDS)
            held = [preview["key"] for preview in message["previews"]]
            self._tell(component, state={"serial": time.monotonic(), "held": held})
            await self._rerun(fragment)

        self._sliders = component, fragment
        if timer := self._timers.pop(component, None):
            timer.cancel()
        if message["response"] and message["response"]["state"] in ("running", "waiting"):
            self._timers[component] = asyncio.create_task(ask())

    def _receive(self, player: str, message: dict[str, Any], fragment: str) -> None:
        if timer := self._timers.pop(player, None):
            timer.cancel()
        before, lanes = self._tracks, message["lanes"]
        self._stall, self._asked = self.longest_stall, 0
        self.errors += [lane["failure"] for lane in lanes if lane["failure"]]
        self._charts = message["charts_key"]
        self._tracks = {
            chunk["key"]: (
                chunk["frames"][-1]["generation"] if chunk["frames"] else chunk["after"],
                chunk["done"],
            )
            for chunk in (lane[part] for part in ("chunk", "baseline") for lane in lanes)
            if chunk
        }
        runs = [lane["run_key"] for lane in lanes]
        if runs != self._runs:
            self._runs = runs
            self._picture.set()
        done = all(done for _, done in self._tracks.values())
        self.complete.set() if done else self.complete.clear()
        if done and before == self._tracks:
            return
        position = {"generation": self.generation, "at": None, "axes": "follow", "curves": None}
        state = {
            "serial": time.monotonic(),
            "charts_key": self._charts,
            "held": {key: last for key, (last, _) in self._tracks.items()},
            "complete": [key for key, (_, done) in self._tracks.items() if done],
            "generations": [min(self.generation, last) for last, _ in self._tracks.values()][: len(lanes)],
            "picked": [],
            "link_number": message["link_number"],
            "position": position,
        }
        self._asked = 0 if done else time.monotonic()

        async def ask() -> None:
            await asyncio.sleep(message["pause"])
            self._tell(player, state=state)
            await self._rerun(fragment)

        self._timers[player] = asyncio.create_task(ask())
