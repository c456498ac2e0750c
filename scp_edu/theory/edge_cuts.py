"""The minimum edge cut in G, which counts a path at each crossing, against the minimum path cut."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from scp_edu.model.budget import Budget
from scp_edu.model.inequality import Point
from scp_edu.model.instance import Instance
from scp_edu.theory.cuts import Cut, minimum_cut, path_cut

Edge = tuple[str, str]


@dataclass(frozen=True)
class Comparison:
    """Among the sets W that separate terminals, one of least edge capacity and one of least x(P_δ(W))."""

    loads: Mapping[Edge, Fraction]
    by_edges: Cut
    by_paths: Cut


def edge_loads(instance: Instance, x: Point) -> dict[Edge, Fraction]:
    """For each edge, the sum of x_p over the paths that use it."""
    loads: dict[Edge, Fraction] = {}
    for path, value in zip(instance.paths, x, strict=True):
        for u, v in path.edges:
            edge = min(u, v), max(u, v)
            loads[edge] = loads.get(edge, 0) + value
    return loads


def compare_cuts(instance: Instance, x: Point, budget: Budget | None = None) -> Comparison:
    """Time: |T| - 1 maximum flows in G, and as many in D′. Source: Figure 3."""
    loads = edge_loads(instance, x)
    graph = nx.Graph()
    graph.add_nodes_from(instance.node_names)
    graph.add_weighted_edges_from(((u, v, load) for (u, v), load in loads.items()), "capacity")
    root, *targets = instance.terminals
    edge_cuts, path_cuts = [], []
    for target in targets:
        if budget:
            budget.check()
        # NetworkX keeps the second side as small as it can, so W is that side.
        capacity, (_, near_root) = nx.minimum_cut(graph, target, root)
        edge_cuts.append((capacity, near_root))
        path_cuts.append(minimum_cut(instance, x, root, target))
    _, side = min(edge_cuts, key=lambda found: found[0])
    return Comparison(loads, path_cut(instance, side), min(path_cuts, key=lambda cut: cut.capacity(x)))
