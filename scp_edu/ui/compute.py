"""Results are kept by content, and long work runs beside the page, where it can be watched and stopped."""

import threading
import time
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

import streamlit as st
from cachetools import LRUCache

from scp_edu.exact.solver import solve_within
from scp_edu.model.budget import Budget
from scp_edu.model.errors import OutOfTimeError
from scp_edu.model.instance import Instance
from scp_edu.model.solution import Solution

T = TypeVar("T")

TIME_LIMIT = 30.0
_QUIET_SECONDS = 0.4

_results: LRUCache[Hashable, Future[Any]] = LRUCache(maxsize=256)
_lock = threading.Lock()


def compute(label: str, work: Callable[..., T], *args: Hashable) -> T:
    """`work(*args, budget=...)`, once for each content. It shows its progress, and ends if the page does."""
    key = (work.__code__, args)
    with _lock:
        future = _results.get(key)
    if future is None:
        future, budget = Future(), Budget(TIME_LIMIT)
        threading.Thread(target=_run, args=(future, lambda: work(*args, budget=budget)), daemon=True).start()
        try:
            _watch(label, future, budget)
        finally:
            budget.stop()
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


def optimum(instance: Instance) -> Solution:
    return compute("Solving", solve_within, instance)


def proven_optimum(instance: Instance) -> Solution:
    """For a lesson that goes on to call the answer optimal."""
    solution = optimum(instance)
    if solution.status == "time_limit":
        raise OutOfTimeError(f"The optimum was not proven within {TIME_LIMIT:g} seconds.")
    return solution


def _run(future: Future[T], work: Callable[[], T]) -> None:
    try:
        future.set_result(work())
    except Exception as error:
        future.set_exception(error)


def _watch(label: str, future: Future[Any], budget: Budget) -> None:
    wait([future], _QUIET_SECONDS)
    slot = st.session_state["progress-slot"]
    while not future.done():
        slot.progress(min(1.0, budget.elapsed / TIME_LIMIT), f"{label}… {budget.progress}")
        time.sleep(0.2)
    slot.empty()
