"""Results are kept by content, and long work shows its progress and a Stop button."""

import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from scp_edu.exact.solver import solve_within
from scp_edu.model.errors import OutOfTimeError
from scp_edu.model.instance import Instance
from scp_edu.model.solution import Solution
from scp_edu.ui.jobs import Job
from scp_edu.ui.markup import md

T = TypeVar("T")

TIME_LIMIT = 30
_QUIET_SECONDS = 0.4

_results: LRUCache[Hashable, Future[Any]] = LRUCache(maxsize=256)
_lock = threading.Lock()


def compute(label: str, work: Callable[..., T], *args: Hashable, seconds: float = TIME_LIMIT) -> T:
    """`work(*args, budget=...)`, once for each content. It ends soon after the page is left."""
    key = (work.__code__, args)
    with _lock:
        future = _results.get(key)
    if future is None:
        # What a time limit or a Stop cut short is this learner's alone.
        jobs: LRUCache[Hashable, Job] = st.session_state.setdefault("jobs", LRUCache(maxsize=8))
        job = jobs.get((key, seconds))
        if job is None or job.abandoned:
            job = jobs[key, seconds] = Job(lambda budget: work(*args, budget=budget), seconds)
        _watch(label, job)
        future = job.future
        if job.cut_short:
            _offer_again(label, lambda: jobs.pop((key, seconds), None))
        else:
            del jobs[key, seconds]
            with _lock:
                _results[key] = future
    result: T = future.result()
    return result


def remember(work: Callable[..., T], *args: Hashable) -> T:
    """`work(*args)`, once for each content, for work that is too quick to need watching."""
    key = (work.__code__, args)
    with _lock:
        future = _results.get(key)
    if future is None:
        future = Future()
        future.set_result(work(*args))
        with _lock:
            _results[key] = future
    result: T = future.result()
    return result


def optimum(instance: Instance, seconds: float = TIME_LIMIT) -> Solution:
    return compute("Solving", solve_within, instance, seconds=seconds)


def proven_optimum(instance: Instance) -> Solution:
    """For a lesson that goes on to call the answer optimal."""
    solution = optimum(instance)
    if solution.status == "time_limit":
        raise OutOfTimeError("The solver ended before it had proven the optimum.")
    return solution


def _row() -> tuple[Any, str]:
    """A new place above the picture, and a key for the button in it."""
    area, used = st.session_state["progress-area"]
    st.session_state["progress-area"] = (area, used + 1)
    return area.empty(), f"job-button-{used}"


def _watch(label: str, job: Job) -> None:
    with job.watched():
        if wait([job.future], _QUIET_SECONDS).done:
            return
        slot, key = _row()
        row = slot.container(horizontal=True, vertical_alignment="center")
        row.button("Stop", key=key, on_click=job.budget.stop)
        bar = row.empty()
        while not job.future.done():
            bar.progress(min(1.0, job.budget.elapsed / job.seconds), md(f"{label}… {job.budget.progress}"))
            wait([job.future], 0.3)
        slot.empty()


def _offer_again(label: str, forget: Callable[[], object]) -> None:
    slot, key = _row()
    if slot.button(f"{label} was cut short. Run it again", key=key, icon=":material/refresh:"):
        forget()
        st.rerun()
