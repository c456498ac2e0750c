"""Brute force that is obviously right and shares no algorithm with the product."""

import random
from fractions import Fraction
from itertools import combinations
from pathlib import Path as FilePath

import pytest

from scp_edu.model.instance import Instance, Node, Path

SHARED = FilePath(__file__).resolve().parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the outside data in ../shared is absent")


def make(terminals, *paths, costs=None):
    """make("ac", "ab", "bc") has terminals a and c, and paths p1 = a-b and p2 = b-c."""
    costs = costs or [1] * len(paths)
    built = [Path(f"p{i + 1}", tuple(nodes), costs[i]) for i, nodes in enumerate(paths)]
    names = dict.fromkeys([node for nodes in paths for node in nodes] + list(terminals))
    return Instance("test", built, tuple(terminals), [Node(name) for name in names])


def random_instance(seed, nodes=6, paths=6, terminals=None, costs=(0, 1, 1, 2, 3, 5), longest=4):
    """Small and seeded, with ties and zero costs. It may be infeasible."""
    rng = random.Random(seed)
    names = "abcdefghijklmnopqrstuvwxyz"[:nodes]
    lines = [rng.sample(names, rng.randint(2, min(longest, nodes))) for _ in range(paths)]
    chosen = rng.sample(names, rng.randint(2, nodes) if terminals is None else terminals)
    return make(chosen, *lines, costs=[rng.choice(costs) for _ in lines])


def subsets(items):
    items = list(items)
    return (subset for size in range(len(items) + 1) for subset in combinations(items, size))


def is_feasible(instance, names):
    reached = set(instance.terminals[:1])
    lines = [set(path.nodes) for path in instance.paths if path.name in names]
    for _ in lines:
        reached = reached.union(*(line for line in lines if line & reached))
    return reached >= set(instance.terminals)


def feasible_sets(instance):
    return [names for names in subsets(p.name for p in instance.paths) if is_feasible(instance, names)]


def feasible_points(instance):
    return [tuple(int(p.name in names) for p in instance.paths) for names in feasible_sets(instance)]


def cost(instance, names):
    return sum(Fraction(repr(path.cost)) for path in instance.paths if path.name in names)


def optimum(instance):
    """The least cost as a Fraction, or None if the instance is infeasible."""
    return min((cost(instance, names) for names in feasible_sets(instance)), default=None)
