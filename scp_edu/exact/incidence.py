"""The node–path incidence graph, directed away from a root terminal.

An arc (v, p) means boarding path p at node v, and costs what p costs; getting off anywhere is free.
A solution boards each of its paths once. So for every node set W that holds a terminal but not the root,
it uses an arc of the directed cut of W: it boards, outside W, a path that meets W.
"""

from collections.abc import Set

from scp_edu.exact.problem import Problem

Cut = tuple[int, ...]
"""The numbers of the arcs in a directed cut, ascending."""


class Incidence:
    def __init__(self, problem: Problem, root: int) -> None:
        self.problem, self.root = problem, root
        self.targets = sorted(problem.terminals - {root})
        self.tail: list[int] = []
        self.path: list[int] = []
        self.arcs_into: dict[int, range] = {}
        for path, nodes in problem.paths.items():
            # A path through the root may as well be boarded there.
            tails = [root] if root in nodes else sorted(nodes)
            self.arcs_into[path] = range(len(self.tail), len(self.tail) + len(tails))
            self.tail += tails
            self.path += [path] * len(tails)
        self.costs = [problem.costs[path] for path in self.path]

    def cut(self, inside: Set[int]) -> Cut:
        met = sorted({path for node in inside for path in self.problem.through[node]})
        return tuple(arc for path in met for arc in self.arcs_into[path] if self.tail[arc] not in inside)
