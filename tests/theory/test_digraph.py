from dataclasses import replace

import pytest

from scp_edu.model.errors import InputError, LimitError
from scp_edu.theory import digraph as d
from tests.oracle import cost, is_feasible, make, random_instance, subsets


def test_solutions_cross_both_ways_at_equal_cost():
    for seed in range(25):
        instance = random_instance(seed, paths=5)
        digraph = d.build_digraph(instance, instance.terminals[-1])
        assert all(d.check_lemma_2_1(digraph))
        for names in subsets(instance.path_names):
            arcs = d.arcs_of_paths(digraph, names)
            assert d.paths_of_arcs(arcs) == names
            assert d.cost_of_arcs(arcs) == cost(instance, names)
            assert d.reaches_terminals(digraph, arcs) == is_feasible(instance, names)
            tree = d.arborescence(digraph, arcs)
            assert len({arc.head for arc in tree}) == len(tree)
            assert is_feasible(instance, d.paths_of_arcs(tree)) == is_feasible(instance, names)


def test_arcs_carry_rule_and_reason_and_names_do_not_collide():
    digraph = d.build_digraph(make(["p1", "v_p1"], ["p1", "a", "b"], ["b", "a", "v_p1"]))
    assert len(set(digraph.vertices)) == 6
    assert [arc.rule for arc in digraph.arcs] == ["root", "path", "path", "transfer", "transfer", "terminal"]
    assert digraph.arcs[3].reason == "p1 and p2 meet at a, b."


def test_the_lemma_check_notices_a_stray_arc():
    digraph = d.build_digraph(make("ac", "ab", "bc"))
    stray = d.Arc(d.Vertex("v", "p1"), d.Vertex("w", "p2"), "path")
    assert not any(d.check_lemma_2_1(replace(digraph, arcs=(*digraph.arcs, stray))))


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="no terminals"):
        d.build_digraph(make("", "ab"))
    with pytest.raises(InputError, match="must be a terminal"):
        d.build_digraph(make("a", "ab"), "b")
    monkeypatch.setattr(d, "MAX_ARCS", 2)
    with pytest.raises(LimitError):
        d.build_digraph(make("ab", "ab"))
