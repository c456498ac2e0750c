from fractions import Fraction

import pytest

from scp_edu.model.errors import InputError, LimitError
from scp_edu.theory.certificate import certify
from scp_edu.theory.primal_dual import Dual, primal_dual
from tests.oracle import is_feasible, make, optimum, random_instance


@pytest.mark.parametrize("costs", [(0, 1, 1, 2, 3), (0, 0, 1), (0.1, 0.2, 0.3)])
def test_optimal_and_certified_whichever_way_ties_fall(costs):
    for seed in range(50):
        instance = random_instance(seed, nodes=8, terminals=2, costs=costs, longest=3)
        s, t = instance.terminals
        for prefer in ((), "hgfedcba"):
            result = primal_dual(instance, s, t, prefer=prefer)
            assert result.cost == optimum(instance)
            assert is_feasible(instance, result.paths) == (result.cost is not None)
            certificate = certify(instance, s, t, result.paths, result.duals)
            assert certificate.dual_feasible
            assert certificate.holds == (result.cost is not None)
            assert all(row.tight for row in certificate.loads if row.path in result.paths)


def test_steps_are_snapshots_that_end_in_the_result():
    for seed in range(30):
        instance = random_instance(seed, terminals=2, paths=4)
        s, t = instance.terminals
        result = primal_dual(instance, s, t, record=True)
        first, last = result.steps[0], result.steps[-1]
        assert [v for v, d in first.d.items() if d is not None] == [s]
        assert last.kind == ("unreachable" if result.cost is None else "done")
        assert last.chosen[::-1] == result.paths == primal_dual(instance, s, t).paths
        assert tuple(dual for dual in last.duals if dual.y) == result.duals
        for step in result.steps:
            assert certify(instance, s, t, (), step.duals).dual_feasible
            assert (step.node in step.candidates) == (step.kind == "pick")


def test_a_pick_lists_every_tied_node():
    steps = primal_dual(make("st", "sab", "bt"), "s", "t", record=True).steps
    assert [step.candidates for step in steps if step.kind == "pick"] == [("s",), ("a", "b"), ("b",), ("t",)]


def test_the_certificate_rejects_wrong_answers():
    instance, one = make("st", "sa", "at"), Fraction(1)
    good = [Dual(("s",), one), Dual(("s", "a"), one)]
    assert certify(instance, "s", "t", ["p1", "p2"], good).holds
    assert not certify(instance, "s", "t", ["p1"], good[:1]).primal_feasible
    assert not certify(instance, "s", "t", ["p1", "p2"], good[:1]).equal_values
    for bad in (Dual(("s",), 2 * one), Dual(("s",), -one), Dual(("s", "a", "t"), one), Dual(("a",), one)):
        assert not certify(instance, "s", "t", ["p1", "p2"], [bad]).dual_feasible


def test_refusals_and_long_networks():
    chain = make(["0", "200"], *[(str(i), str(i + 1)) for i in range(200)])
    assert primal_dual(chain, "0", "200").cost == 200
    with pytest.raises(LimitError, match="80 nodes"):
        primal_dual(chain, "0", "200", record=True)
    with pytest.raises(InputError, match="different"):
        primal_dual(chain, "0", "0")
    with pytest.raises(InputError, match="not a node"):
        primal_dual(chain, "0", "x")
