import pytest

from scp_edu.model.errors import LimitError
from scp_edu.theory.dreyfus_wagner import dreyfus_wagner
from tests.oracle import cost, is_feasible, make, optimum, random_instance


def test_agrees_with_brute_force():
    for seed in range(80):
        instance = random_instance(seed)
        result = dreyfus_wagner(instance, instance.terminals[-1])
        assert result.cost == optimum(instance)
        if result.cost is not None:
            assert is_feasible(instance, result.paths)
            assert cost(instance, result.paths) == result.cost


def test_every_node_entry_means_what_it_says_and_rests_on_earlier_ones():
    for seed in range(8):
        instance = random_instance(seed, paths=4, terminals=4)
        result = dreyfus_wagner(instance)
        for subset in result.subsets:
            for v in instance.node_names:
                entry = result.table.get((subset, ("node", v)))
                assert (entry and entry.cost) == optimum(instance.with_terminals(dict.fromkeys((*subset, v))))
        seen = set()
        for entry in result.steps:
            assert seen.issuperset(entry.sources)
            seen.add((entry.subset, entry.place))


def test_a_path_is_paid_once_and_few_terminals_are_free():
    assert [dreyfus_wagner(make(terminals, "abcd")).cost for terminals in ("", "a", "abcd")] == [0, 0, 1]


def test_limit():
    with pytest.raises(LimitError, match="8 terminals"):
        dreyfus_wagner(make("abcdefghi", "abcdefghi"))
