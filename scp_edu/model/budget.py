"""The time that a piece of work may take, and its line back to whoever waits for it."""

import math
import threading
import time

from scp_edu.model.errors import OutOfTimeError


class Budget:
    """A deadline that another thread can bring forward, and the latest word on progress."""

    def __init__(self, seconds: float | None = None) -> None:
        self._limit = math.inf if seconds is None else seconds
        self._start = time.perf_counter()
        self._stopped = threading.Event()
        self.progress = ""
        self.trail: list[tuple[float, float, float]] = []
        """For a search: the seconds, the lower bound and the best cost, each time one of them moved."""

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    @property
    def remaining(self) -> float:
        return 0.0 if self.stopped else max(0.0, self._limit - self.elapsed)

    @property
    def stopped(self) -> bool:
        return self._stopped.is_set()

    @property
    def spent(self) -> bool:
        return self.remaining <= 0

    def stop(self) -> None:
        self._stopped.set()

    def check(self, progress: str | None = None) -> None:
        """Note the progress, and raise `OutOfTimeError` if the work must end."""
        if progress is not None:
            self.progress = progress
        if self.stopped:
            raise OutOfTimeError("The computation was stopped.")
        if self.spent:
            raise OutOfTimeError(f"The computation did not finish within {self._limit:g} seconds.")
