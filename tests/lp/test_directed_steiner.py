import pytest

from scp_edu.lp.directed_steiner import solve_directed_steiner
from scp_edu.model.budget import Budget
from scp_edu.model.errors import OutOfTimeError
from scp_edu.theory.digraph import build_digraph, paths_of_arcs
from tests.oracle import is_feasible, make, optimum, random_instance


def test_an_optimal_arborescence_at_either_root():
    for instance in [make("a", "ab"), *map(random_instance, range(20))]:
        for root in instance.terminals[:2]:
            digraph = build_digraph(instance, root)
            tree = solve_directed_steiner(digraph)
            assert (tree and tree.cost) == optimum(instance)
            if tree:
                assert is_feasible(instance, paths_of_arcs(tree.arcs))
                reached = {digraph.root}
                for arc in tree.arcs:
                    assert arc.tail in reached and arc.head not in reached
                    reached.add(arc.head)
                assert reached.issuperset(digraph.targets)


def test_unreachable_terminals_and_a_spent_budget():
    assert solve_directed_steiner(build_digraph(make("ac", "ab"))) is None
    with pytest.raises(OutOfTimeError):
        solve_directed_steiner(build_digraph(make("ab", "ab")), Budget(0))
