"""Instances that give the solver's parts something to do."""

import random
from itertools import combinations

from tests.oracle import is_feasible, make

COSTS = {
    "zero": (0, 0, 1, 2, 5),
    "tied": (1,),
    "close": (10, 11, 12, 13),
    "fractional": (0.1, 0.2, 0.3, 0.25, 1e-6),
    "huge": (1e15, 1e15 - 1, 1e15 - 2),
    "mixed": (1e-6, 1, 3, 1e15, 1e15 - 1),
}


def knotty(seed, costs):
    """Feasible, with overlapping three-node paths and many terminals: the LP is often fractional."""
    rng = random.Random(seed)
    while True:
        lines = rng.sample(list(combinations("abcdefgh", 3)), 8)
        instance = make("abcdefgh"[: rng.randint(5, 8)], *lines, costs=rng.choices(costs, k=8))
        if is_feasible(instance, instance.path_names):
            return instance


def cover(seed, costs):
    """Every path starts at v, and every node is a terminal."""
    rng = random.Random(seed)
    lines = ["v" + "".join(pair) for pair in rng.sample(list(combinations("abcde", 2)), 8)]
    return make("vabcde", *lines, costs=rng.choices(costs, k=8))
