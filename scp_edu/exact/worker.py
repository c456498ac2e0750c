"""The solver in a process of its own, so that a long search cannot slow the pages of a shared server."""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
from pathlib import Path

from scp_edu.exact.report import Report
from scp_edu.exact.solver import solve_and_report
from scp_edu.model.budget import Budget
from scp_edu.model.errors import OutOfTimeError
from scp_edu.model.instance import Instance

_NEWS_SECONDS = 0.25
_LOWER_PRIORITY = 10


def solve_apart(instance: Instance, budget: Budget) -> Report:
    """Like `solve_and_report`. Closing the worker's input stops it, so it cannot outlive this process."""
    search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join(search_path),
        "OPENBLAS_NUM_THREADS": "1",
        "MALLOC_ARENA_MAX": "1",
    }
    command = [sys.executable, "-m", __name__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment) as worker:
        assert worker.stdin is not None and worker.stdout is not None
        try:
            pickle.dump((instance, time.time() + budget.remaining), worker.stdin)
            worker.stdin.flush()
            while not isinstance(news := pickle.load(worker.stdout), Report):
                budget.progress, budget.trail = news
                if budget.stopped:
                    worker.stdin.close()
        except (EOFError, OSError):
            raise OutOfTimeError(
                "The solver ended without an answer; it may have run out of memory."
            ) from None
        return news


def _serve() -> None:
    if hasattr(os, "nice"):
        os.nice(_LOWER_PRIORITY)
    instance, deadline = pickle.load(sys.stdin.buffer)
    budget, answers = Budget(deadline - time.time()), list[Report]()

    def stop_when_input_closes() -> None:
        os.read(sys.stdin.fileno(), 1)
        budget.stop()

    threading.Thread(target=stop_when_input_closes, daemon=True).start()
    search = threading.Thread(target=lambda: answers.append(solve_and_report(instance, budget)), daemon=True)
    search.start()
    with contextlib.suppress(BrokenPipeError):
        while search.is_alive():
            _tell((budget.progress, list(budget.trail)))
            search.join(_NEWS_SECONDS)
        for report in answers:
            _tell(report)


def _tell(news: object) -> None:
    pickle.dump(news, sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
