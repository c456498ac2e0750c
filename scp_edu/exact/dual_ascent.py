"""A lower bound without an LP: raise the duals of directed cuts greedily (Wong, 1984)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush

from scp_edu.exact.incidence import Cut, Incidence
from scp_edu.model.budget import Budget


@dataclass(frozen=True)
class Ascent:
    """Any solution costs at least `bound` plus the reduced costs of its arcs, none of which is negative."""

    graph: Incidence
    bound: int
    reduced: Sequence[int]
    cuts: Sequence[Cut]


def ascend(graph: Incidence, budget: Budget) -> Ascent:
    """Always raise the smallest cut, as it uses up the fewest arcs. Stopped early, the bound still holds."""
    reduced, bound = list(graph.costs), graph.problem.paid
    cuts: list[Cut] = []
    active = {terminal: _Region(graph, terminal) for terminal in graph.targets}
    queue = [(0, terminal) for terminal in graph.targets]
    while queue and not budget.spent:
        _, terminal = heappop(queue)
        region = active.pop(terminal)
        if not region.grow(reduced, active):
            continue
        active[terminal] = region
        if not queue or len(region.cut) <= queue[0][0]:
            step = min(reduced[arc] for arc in region.cut)
            for arc in region.cut:
                reduced[arc] -= step
            bound += step
            cuts.append(tuple(sorted(region.cut)))
        heappush(queue, (len(region.cut), terminal))
    return Ascent(graph, bound, reduced, cuts)


class _Region:
    """The nodes from which a terminal can be reached at no reduced cost."""

    def __init__(self, graph: Incidence, terminal: int) -> None:
        self._graph = graph
        self._nodes: set[int] = set()
        self._met: set[int] = set()
        self._waiting = [terminal]
        self.cut: list[int] = []

    def grow(self, reduced: Sequence[int], active: Mapping[int, object]) -> bool:
        """False once the root or another active terminal is inside: that one takes over."""
        graph, tail = self._graph, self._graph.tail
        self._waiting += [tail[arc] for arc in self.cut if not reduced[arc]]
        while self._waiting:
            node = self._waiting.pop()
            if node == graph.root or node in active:
                return False
            if node in self._nodes:
                continue
            self._nodes.add(node)
            for path in graph.problem.through[node]:
                if path not in self._met:
                    self._met.add(path)
                    self.cut += graph.arcs_into[path]
                    self._waiting += [tail[arc] for arc in graph.arcs_into[path] if not reduced[arc]]
        self.cut = [arc for arc in self.cut if tail[arc] not in self._nodes]
        return bool(self.cut)


def least_cost_with(ascent: Ascent) -> dict[int, int]:
    """For each path, a bound on the solutions that need it. Paths that lead nowhere are left out.

    Such a solution travels from the root to the path, and on from there to a terminal.
    """
    graph = ascent.graph
    forward: dict[int, list[tuple[int, int]]] = {}
    backward: dict[int, list[tuple[int, int]]] = {}
    # Path p is the vertex ~p, which no node shares.
    boarding = [(v, ~p, cost) for v, p, cost in zip(graph.tail, graph.path, ascent.reduced, strict=True)]
    leaving = [(~p, v, 0) for p, nodes in graph.problem.paths.items() for v in nodes if v != graph.root]
    for tail, head, cost in boarding + leaving:
        forward.setdefault(tail, []).append((head, cost))
        backward.setdefault(head, []).append((tail, cost))
    there, onward = _distances(forward, [graph.root]), _distances(backward, graph.targets)
    usable = (path for path in graph.problem.paths if ~path in there and ~path in onward)
    return {path: ascent.bound + there[~path] + onward[~path] for path in usable}


def _distances(arcs: Mapping[int, list[tuple[int, int]]], sources: Iterable[int]) -> dict[int, int]:
    distance: dict[int, int] = {}
    queue = [(0, source) for source in sorted(sources)]
    while queue:
        so_far, vertex = heappop(queue)
        if vertex not in distance:
            distance[vertex] = so_far
            for head, cost in arcs.get(vertex, ()):
                if head not in distance:
                    heappush(queue, (so_far + cost, head))
    return distance
