"""Good solutions, quickly and without proof."""

from collections.abc import Mapping, Sequence
from heapq import heappop, heappush

from scp_edu.exact.problem import Problem
from scp_edu.model.budget import Budget

Weights = Mapping[int, float] | Sequence[float]


def grow_tree(problem: Problem, root: int, weights: Weights, budget: Budget) -> list[int] | None:
    """Join the nearest terminal to the tree, again and again (Takahashi and Matsuyama, 1980).

    Out of time, it finishes as a plain shortest-path tree. None means that a terminal is out of reach.
    """
    distance: dict[int, float] = {root: 0}
    came_by: dict[int, tuple[int, int]] = {}
    boarded_at: dict[int, float] = {}
    reached, missing = {root}, set(problem.terminals) - {root}
    chosen: dict[int, None] = {}
    queue: list[tuple[float, int]] = [(0, root)]

    def join(node: int) -> None:
        added: set[int] = set()
        while node not in reached:
            node, path = came_by[node]
            chosen[path] = None
            added |= problem.paths[path]
        added -= reached
        reached.update(added)
        missing.difference_update(added)
        if not budget.spent:
            for new in added:
                distance[new] = 0
                heappush(queue, (0, new))

    while queue and missing:
        so_far, node = heappop(queue)
        if so_far > distance[node]:
            continue
        if node in missing:
            heappush(queue, (so_far, node))
            join(node)
            continue
        for path in problem.through[node]:
            if path not in boarded_at or so_far < boarded_at[path]:
                boarded_at[path] = so_far
                further = so_far + weights[path]
                for other in problem.paths[path]:
                    if other not in distance or further < distance[other]:
                        distance[other], came_by[other] = further, (node, path)
                        heappush(queue, (further, other))
    return None if missing else list(chosen)
