"""Experiments in the background. Their runs are made in other processes, so the pages stay quick."""

import os
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from moo.experiments.executors import cores, in_processes
from moo.experiments.folder import Folder
from moo.experiments.job import Job, Store, time_left
from moo.experiments.memory import Memory
from moo.experiments.plan import Plan
from moo.experiments.results import Results
from moo.playback.query import dashboard_limits
from moo.ui.widgets import plain

MOST_RUNS, MOST_EVALUATIONS = 3000, 10**9
_SLOTS = threading.Semaphore(3)  # experiments under way at once, over all visitors
_MEMORY = Memory(2**27)


class Work:
    """It stops when it is cancelled, or when its visitor's tab is closed."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.job = Job(plan)
        self.running = self.waiting = False
        self.error = ""
        self._cancelled = threading.Event()

    def start(self) -> None:
        """Also goes on after a cancel."""
        if self.running:
            return
        self.error = ""
        self._cancelled.clear()
        try:
            self.job = Job(self.plan, _store(self.plan))
        except (ValueError, OSError) as error:
            self.error = str(error)
            return
        if self.job.left:
            self.running = self.waiting = True
            threading.Thread(target=self._run, args=(_presence(),), daemon=True).start()

    def cancel(self) -> None:
        self._cancelled.set()

    def _run(self, present: Callable[[], bool]) -> None:
        def stopped() -> bool:
            return self._cancelled.is_set() or not present()

        try:
            while self.waiting and not stopped():
                self.waiting = not _SLOTS.acquire(timeout=0.2)
            if not self.waiting:
                for _ in self.job.run(partial(in_processes, workers=min(cores(), self.job.left)), stopped):
                    pass
        except Exception as error:  # such as a full disk: a thread has nobody else to tell
            self.error = str(error)
        finally:
            if not self.waiting:
                _SLOTS.release()
            self.running = False


def within_limits(plan: Plan) -> Plan:
    for cell in plan.distinct.values():
        for owner, declared in (
            (cell.problem, cell.problem.sizes),
            (cell.algorithm, cell.algorithm.parameters),
        ):
            for name, parameter in declared.items():
                try:
                    dashboard_limits(parameter).check(getattr(owner, name))
                except ValueError as error:
                    raise ValueError(f"On this page, {error}") from None
    if plan.cost > MOST_EVALUATIONS:
        raise ValueError(
            f"That takes {plan.cost:,} evaluations, and this page's limit is {MOST_EVALUATIONS:,}. "
            "Lower the budget or the seeds, or use the command moo experiment."
        )
    return plan


def watch(work: Work, show: Callable[[Results], None]) -> None:
    """The progress, and what `show` makes of the runs so far, renewed for as long as the work goes on."""
    was_running = work.running

    @st.fragment(run_every=1.5 if was_running else None)
    def renew() -> None:
        if work.running != was_running:
            st.rerun()  # only a run of the whole page starts or stops the timer
        results = work.job.results()
        with st.container(gap="xsmall"):
            _progress(work)
            if failures := results.failures:
                problem, algorithm, seed, cause = failures[0]
                first = f"The first was {algorithm} on {problem}, seed {seed}. {cause}"
                st.warning(plain(f"{len(failures):,} runs failed and are left out. {first}"))
        show(results)

    renew()


def _progress(work: Work) -> None:
    done, total = work.job.done, len(work.plan)
    if work.error:
        st.error(plain(f"The experiment stopped: {work.error}"))
    if not work.running and done == total:
        return
    state = "waiting for other experiments" if work.waiting else time_left(work.job.seconds_left)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(
            done / max(total, 1), f"{done:,} of {total:,} runs, {state if work.running else 'stopped'}"
        )
        if work.running:
            st.button("Cancel", on_click=work.cancel, help="The finished runs are kept")
        else:
            st.button("Continue", on_click=work.start)


def _store(plan: Plan) -> Store:
    """Only whoever starts the server can name a folder."""
    root = os.environ.get("MOO_RESULTS")
    return Folder(Path(root) / plan.key, plan) if root else _MEMORY


def _presence() -> Callable[[], bool]:
    context = get_script_run_ctx()
    if context is None or not runtime.exists():
        return lambda: True
    return partial(runtime.get_instance().is_active_session, context.session_id)
