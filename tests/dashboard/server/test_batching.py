import asyncio
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from streamlit.runtime.app_session import AppSession

from moo.dashboard.server.batching import Batches, batch_messages


def test_streamlit_still_has_the_method_that_is_replaced():
    assert "_call_soon_on_event_loop" in AppSession._on_scriptrunner_event.__code__.co_names


def test_every_threads_callbacks_arrive_in_order_even_after_one_that_fails():
    async def main():
        loop, heard = asyncio.get_running_loop(), [[] for _ in range(8)]
        batches, errors, done = Batches(loop), [], asyncio.Event()
        loop.set_exception_handler(lambda _, context: errors.append(context["exception"]))
        batches.add(lambda: 1 / 0)

        def page(own):
            for number in range(2000):
                batches.add(partial(own.append, number))

        with ThreadPoolExecutor(8) as pool:
            await asyncio.gather(*(loop.run_in_executor(pool, page, own) for own in heard))
        batches.add(done.set)
        await asyncio.wait_for(done.wait(), 60)
        assert heard == [list(range(2000))] * 8
        assert list(map(type, errors)) == [ZeroDivisionError]

    with ThreadPoolExecutor(1) as thread:  # Playwright may hold this thread's loop
        thread.submit(asyncio.run, main()).result()


def test_what_a_pages_last_thread_drew_is_delivered_before_its_next_thread_is_made(monkeypatch):
    heard = []
    monkeypatch.setattr(AppSession, "_create_scriptrunner", lambda _, request: heard.append(request))
    monkeypatch.setattr(AppSession, "_call_soon_on_event_loop", None)  # so that it is restored

    async def main():
        batch_messages()
        AppSession._call_soon_on_event_loop(partial(heard.append, "the answer to a slider"))
        AppSession._create_scriptrunner(None, "the next request")

    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, main()).result()
    assert heard == ["the answer to a slider", "the next request"]
