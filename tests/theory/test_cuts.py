import random
from fractions import Fraction

import pytest

from scp_edu.model.errors import InputError
from scp_edu.theory.cuts import minimum_cut, path_cut, separates_terminals, violated_cuts
from tests.oracle import make, random_instance, subsets


def capacity(instance, x, inside):
    crosses = [any((u in inside) != (v in inside) for u, v in p.edges) for p in instance.paths]
    return sum(value for value, crossing in zip(x, crosses, strict=True) if crossing)


def test_separation_finds_the_least_cut():
    for seed in range(120):
        instance, rng = random_instance(seed), random.Random(seed)
        x = [Fraction(rng.choice([0, 1, 2, 2, 3, 4, 6]), 6) for _ in instance.paths]
        terminals = set(instance.terminals)
        table = {w: capacity(instance, x, w) for w in subsets(instance.node_names)}
        least = min(value for w, value in table.items() if set() < terminals & set(w) < terminals)
        cuts = violated_cuts(instance, x)
        assert (cuts[0].capacity(x) if cuts else 1) == min(least, 1)
        assert all(
            separates_terminals(instance, c.nodes) and c.capacity(x) == table[c.nodes] < 1 for c in cuts
        )
        s, t = instance.terminals[:2]
        cut = minimum_cut(instance, x, s, t)
        assert s in cut.nodes and t not in cut.nodes
        assert cut.capacity(x) == min(value for w, value in table.items() if s in w and t not in w)


def test_a_path_that_crosses_often_counts_once():
    instance = make("st", "sd", "sa", "dcabt", "ct")
    assert path_cut(instance, "sda").paths == ("p3",)
    assert violated_cuts(instance, [Fraction(1, 2)] * 4)[0].paths == ("p3",)


def test_the_tiniest_violation_is_seen():
    assert violated_cuts(make("ab", "ab"), [1 - Fraction(1, 10**30)])


def test_bad_input():
    for x, message in (([], "0 values"), ([Fraction(-1)], "negative")):
        with pytest.raises(InputError, match=message):
            violated_cuts(make("ab", "ab"), x)
    with pytest.raises(InputError, match="not a node"):
        path_cut(make("ab", "ab"), "z")
