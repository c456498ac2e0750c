"""Find directed cuts that an LP point violates, by maximum flows from the root."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from scp_edu.exact.incidence import Cut, Incidence
from scp_edu.model.budget import Budget

_ONE = 10**6
# A little room on every arc makes the flow prefer cuts with few arcs, which move the bound further.
_TRICKLE = 1
_VIOLATED_BELOW = 1 - 1e-4


class Separator:
    """Flows run backwards, from a terminal to the root, so the cut found is the nearest to the terminal."""

    def __init__(self, graph: Incidence) -> None:
        self._graph = graph
        self._nodes = list(graph.problem.through)
        self._vertex = {node: index for index, node in enumerate(self._nodes)}
        of_path = {path: len(self._nodes) + index for index, path in enumerate(graph.problem.paths)}
        boarding = [(of_path[p], self._vertex[v]) for v, p in zip(graph.tail, graph.path, strict=True)]
        leaving = [(self._vertex[v], of_path[p]) for p, nodes in graph.problem.paths.items() for v in nodes]
        self._ends = tuple(np.array(boarding + leaving, dtype=np.int32).T)
        self._free = np.full(len(leaving), 2 * _ONE)
        self._order = len(self._nodes) + len(of_path)

    def violated_cuts(self, y: Sequence[float], budget: Budget) -> list[Cut]:
        """At most one cut a terminal. A barely violated one may be missed; branching makes up for that."""
        capacities = np.concatenate([np.clip(y, 0, 1) * _ONE + _TRICKLE, self._free]).astype(np.int32)
        network = csr_array((capacities, self._ends), shape=(self._order, self._order))
        root = self._vertex[self._graph.root]
        served = set(breadth_first_order((network >= _ONE).T, root, return_predecessors=False).tolist())
        found: dict[Cut, None] = {}
        for terminal in self._graph.targets:
            budget.check()
            source = self._vertex[terminal]
            if source in served:
                continue
            flow = maximum_flow(network, source, root)
            if flow.flow_value >= _ONE * _VIOLATED_BELOW:
                continue
            near = breadth_first_order(network > flow.flow, source, return_predecessors=False)
            cut = self._graph.cut({self._nodes[vertex] for vertex in near[near < len(self._nodes)].tolist()})
            if sum(y[arc] for arc in cut) < _VIOLATED_BELOW:
                found[cut] = None
        return list(found)
