import random
from fractions import Fraction

import pytest

from scp_edu.theory.contraction import contract, lift, project
from scp_edu.theory.digraph import build_digraph
from scp_edu.theory.directed_cuts import violated_directed_cuts
from scp_edu.theory.weak_cuts import violated_weak_cuts
from tests.oracle import random_instance, subsets


@pytest.mark.parametrize("denominator", [6, 10**12 + 39])
def test_the_first_directed_cut_is_the_lightest_of_all(denominator):
    for seed in range(12):
        rng, digraph = random.Random(seed), build_digraph(random_instance(seed, 4, 3, terminals=3))
        y = {
            arc: Fraction(rng.randint(denominator // 3, 2 * denominator), denominator) for arc in digraph.arcs
        }
        sets = (
            w for w in subsets(digraph.vertices) if digraph.root not in w and set(w) & set(digraph.targets)
        )
        least = min(sum(y[a] for a in y if a.head in w and a.tail not in w) for w in sets)
        found = violated_directed_cuts(digraph, y)
        assert [cut.capacity(y) for cut in found[:1]] == [least] * (least < 1)


def test_the_first_weak_cut_is_the_lightest_of_all():
    for seed in range(30):
        rng, instance = random.Random(seed), random_instance(seed)
        x, terminals = [Fraction(rng.randint(0, 4), 4) for _ in instance.paths], set(instance.terminals)
        edges = [(u, v, value) for p, value in zip(instance.paths, x, strict=True) for u, v in p.edges]
        sets = (w for w in subsets(instance.node_names) if set() < terminals & set(w) < terminals)
        least = min(sum(value for u, v, value in edges if (u in w) != (v in w)) for w in sets)
        assert [cut.inequality.lhs(x) for cut in violated_weak_cuts(instance, x)[:1]] == [least] * (least < 1)


def test_lifting_keeps_the_cost_and_projecting_undoes_it():
    for seed in range(10):
        rng, digraph = random.Random(seed), build_digraph(random_instance(seed))
        y = {arc: Fraction(rng.randint(0, 3), 3) for arc in contract(digraph).arcs}
        lifted = lift(digraph, y)
        assert project(digraph, lifted) == y
        assert sum(a.cost * v for a, v in lifted.items()) == sum(a.cost * v for a, v in y.items())
