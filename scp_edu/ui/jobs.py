"""Work that runs beside a page, where it can be watched and stopped."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any

from scp_edu.model.budget import Budget

# A page that runs again is back within this time; one that was left is not.
_GRACE_SECONDS = 1.5


class Job:
    def __init__(self, work: Callable[[Budget], object], seconds: float) -> None:
        self.future: Future[Any] = Future()
        self.budget = Budget(seconds)
        self.seconds = seconds
        self.abandoned = False
        self.cut_short = False
        self._watched = False
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    @contextmanager
    def watched(self) -> Iterator[None]:
        """The job ends soon after its page stops looking at it."""
        self._watched = True
        try:
            yield
        finally:
            self._watched = False
            if not self.future.done():
                timer = threading.Timer(_GRACE_SECONDS, self._end_if_unwatched)
                timer.daemon = True
                timer.start()

    def _end_if_unwatched(self) -> None:
        if not self._watched and not self.future.done():
            self.abandoned = True
            self.budget.stop()

    def _run(self, work: Callable[[Budget], object]) -> None:
        try:
            result = work(self.budget)
        except Exception as error:
            self.cut_short = self.budget.spent
            self.future.set_exception(error)
        else:
            self.cut_short = self.budget.spent
            self.future.set_result(result)
