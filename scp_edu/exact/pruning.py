"""Cut a set of paths down until every one is needed."""

from collections.abc import Iterable, Sequence

from scp_edu.exact.problem import Problem


def prune(problem: Problem, chosen: Iterable[int]) -> list[int]:
    """Drop each spare path of a connecting set, the dearest first.

    Testing every path afresh would take quadratic time. Instead the list is halved: while one half is
    decided, the other stays joined in a union-find structure that can be wound back.
    """
    groups = _Groups(problem)

    def needed(paths: Sequence[int]) -> list[int]:
        if groups.with_terminals <= 1:
            return []
        if len(paths) <= 1:
            return list(paths)
        dear, cheap = paths[: len(paths) // 2], paths[len(paths) // 2 :]
        kept = needed_beside(dear, cheap)
        return kept + needed_beside(cheap, kept)

    def needed_beside(paths: Sequence[int], others: Sequence[int]) -> list[int]:
        mark = groups.join(others)
        kept = needed(paths)
        groups.wind_back(mark)
        return kept

    return needed(sorted(chosen, key=lambda path: (problem.costs[path], path), reverse=True))


def connects(problem: Problem, chosen: Iterable[int]) -> bool:
    groups = _Groups(problem)
    groups.join(chosen)
    return groups.with_terminals <= 1


class _Groups:
    """Union-find over the nodes, with undo, that counts the groups holding a terminal."""

    def __init__(self, problem: Problem) -> None:
        self._paths = problem.paths
        self._parent: dict[int, int] = {}
        self._size = dict.fromkeys(problem.through, 1)
        self._terminals = {node: int(node in problem.terminals) for node in problem.through}
        self.with_terminals = len(problem.terminals)

    def join(self, paths: Iterable[int]) -> int:
        """Join the nodes of each path, and return a mark to wind back to."""
        mark = len(self._parent)
        for path in paths:
            leaders = {self._leader(node) for node in self._paths[path]}
            largest = max(leaders, key=self._size.__getitem__)
            for leader in leaders - {largest}:
                self._parent[leader] = largest
                self.with_terminals -= bool(self._terminals[leader] and self._terminals[largest])
                self._size[largest] += self._size[leader]
                self._terminals[largest] += self._terminals[leader]
        return mark

    def wind_back(self, mark: int) -> None:
        while len(self._parent) > mark:
            leader, largest = self._parent.popitem()
            self._size[largest] -= self._size[leader]
            self._terminals[largest] -= self._terminals[leader]
            self.with_terminals += bool(self._terminals[leader] and self._terminals[largest])

    def _leader(self, node: int) -> int:
        while node in self._parent:
            node = self._parent[node]
        return node
