"""Close the gap that dual ascent leaves: add violated cuts, and branch on paths when they stop helping."""

from heapq import heappop, heappush
from itertools import count

from scp_edu.exact.dual_ascent import Ascent
from scp_edu.exact.incumbent import Incumbent
from scp_edu.exact.pruning import connects
from scp_edu.exact.relaxation import Decisions, Relaxation, Relaxed
from scp_edu.exact.separation import Separator
from scp_edu.model.budget import Budget

_WHOLE = 1e-6
_STALLED_ROUNDS = 3
_LEAST_GAIN = 1e-4


class BranchAndCut:
    def __init__(self, ascent: Ascent, best: Incumbent, budget: Budget) -> None:
        self._graph, self._problem, self._best, self._budget = (
            ascent.graph,
            ascent.graph.problem,
            best,
            budget,
        )
        self._separator, self._lp = Separator(ascent.graph), Relaxation(ascent.graph)
        for cut in ascent.cuts:
            budget.check()
            self._lp.add([cut])
        self._open: list[tuple[int, int, Decisions]] = [(ascent.bound, 0, {})]
        self._newest_first = count(-1, -1)

    def run(self) -> None:
        """Explore the branch with the least bound, until none can improve on the incumbent."""
        while self._open and self._open[0][0] < self._best.cutoff:
            bound, _, decisions = heappop(self._open)
            self._best.raise_bound(bound)
            self._explore(bound, dict(decisions))

    def _explore(self, bound: int, decisions: dict[int, bool]) -> None:
        stalled, value = 0, 0.0
        while self._is_open(decisions):
            point = self._lp.solve(decisions, self._budget)
            bound = max(bound, point.bound)
            self._best.raise_bound(min(bound, self._open[0][0]) if self._open else bound)
            if bound < self._best.cutoff:
                self._round(point)
            if bound >= self._best.cutoff:
                return
            settled = (path for path, against in point.bound_against.items() if against >= self._best.cutoff)
            decisions.update({path: point.favoured[path] for path in settled})
            stalled = stalled + 1 if point.value <= value * (1 + _LEAST_GAIN) else 0
            value = point.value
            tired = stalled >= _STALLED_ROUNDS and any(_WHOLE < x < 1 - _WHOLE for x in point.x.values())
            if tired or not self._lp.add(self._separator.violated_cuts(point.y, self._budget)):
                self._branch(bound, decisions, point)
                return

    def _is_open(self, decisions: Decisions) -> bool:
        """Whether anything is left to choose. A branch whose bought paths connect is offered and closed."""
        bought = [path for path, buy in decisions.items() if buy]
        if connects(self._problem, bought):
            self._best.offer(self._problem, bought)
            return False
        return connects(self._problem, (path for path in self._problem.paths if decisions.get(path, True)))

    def _round(self, point: Relaxed) -> None:
        """Grow a tree in which a path is the cheaper the more of it the LP buys."""
        costs = self._problem.costs
        weights = {path: costs[path] * round(1000 * (1 - min(x, 1))) for path, x in point.x.items()}
        self._best.try_tree(self._problem, self._graph.root, weights)

    def _branch(self, bound: int, decisions: Decisions, point: Relaxed) -> None:
        if not self._is_open(decisions):
            return

        def doubt(path: int) -> tuple[int, float, int]:
            x, cost = point.x[path], self._problem.costs[path]
            return round(1000 * min(x, 1 - x)) * cost, x, cost

        path = max((path for path in self._problem.paths if path not in decisions), key=doubt)
        for buy in (False, True):
            heappush(self._open, (bound, next(self._newest_first), {**decisions, path: buy}))
