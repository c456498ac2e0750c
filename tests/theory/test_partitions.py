import random
from fractions import Fraction

import pytest

from scp_edu.model.errors import InputError
from scp_edu.theory import partition_search
from scp_edu.theory.partition_search import most_violated_partition
from scp_edu.theory.partitions import counterexample, partition
from tests.oracle import feasible_points, is_feasible, make, random_instance


def all_partitions(nodes):
    if not nodes:
        yield []
        return
    for blocks in all_partitions(nodes[1:]):
        yield [{nodes[0]}, *blocks]
        for i, block in enumerate(blocks):
            yield [*blocks[:i], block | {nodes[0]}, *blocks[i + 1 :]]


def violation(instance, blocks, x):
    met = [sum(not block.isdisjoint(p.nodes) for block in blocks) for p in instance.paths]
    return len(blocks) - 1 - sum((count - 1) * value for count, value in zip(met, x, strict=True))


def test_blocks_are_counted_not_crossings():
    parts = partition(make("ab", "abcd", "ac"), ["ca", "", "bd"])
    assert parts.blocks == (("a", "c"), ("b", "d"))
    assert [(p.coefficient, p.crossings) for p in parts.paths] == [(1, 3), (0, 0)]
    assert parts.paths[0].edges == ((0, 1), (1, 0), (0, 1))
    assert parts.is_steiner


@pytest.mark.parametrize(
    ("blocks", "message"), [(["a"], "no block"), (["ab", "b"], "two"), (["z"], "not a node")]
)
def test_blocks_must_partition_the_nodes(blocks, message):
    with pytest.raises(InputError, match=message):
        partition(make("ab", "ab"), blocks)


def test_a_counterexample_is_found_exactly_when_there_is_one():
    for seed in range(12):
        instance = random_instance(seed, nodes=5, paths=5, terminals=3, longest=3)
        points = feasible_points(instance)
        for blocks in all_partitions(instance.node_names):
            parts = partition(instance, blocks)
            found = counterexample(instance, parts)
            assert (found is not None) == any(violation(instance, blocks, x) > 0 for x in points)
            if found is not None:
                assert is_feasible(instance, found)
                assert parts.inequality.violation([p in found for p in instance.path_names]) > 0


def test_the_search_against_all_partitions(monkeypatch):
    for seed in range(100):
        instance, rng = random_instance(seed, paths=7, longest=3), random.Random(seed)
        sixths = [rng.choice([0, 1, 2, 3, 3, 4, 6]) for _ in instance.paths]
        x = tuple(Fraction(value, 6) for value in sixths)
        steiner = [
            b for b in all_partitions(instance.node_names) if all(s & set(instance.terminals) for s in b)
        ]
        violations = [(violation(instance, blocks, x), len(blocks)) for blocks in steiner]
        exact = most_violated_partition(instance, x)
        assert exact.exact and exact.violation == max(violations)[0]
        with monkeypatch.context() as patch:
            patch.setattr(partition_search, "MAX_EXACT_CLUSTERS", 0)
            guess = most_violated_partition(instance, x)
        assert max(value for value, k in violations if k <= 2) <= guess.violation <= exact.violation
        for result in (exact, guess):
            assert (result.partition is None) == (result.violation == 0)
            if result.partition:
                assert result.partition.is_steiner
                assert violation(instance, list(map(set, result.partition.blocks)), x) == result.violation


@pytest.mark.parametrize(("size", "exact"), [(9, True), (20, False)])
def test_the_result_says_how_it_was_found(size, exact):
    names = [str(i) for i in range(size)]
    ring = make(names, *[(names[i - 1], names[i]) for i in range(size)])
    result = most_violated_partition(ring, (Fraction(1, 2),) * size)
    assert (result.exact, result.violation) == (exact, Fraction(size, 2) - 1)
