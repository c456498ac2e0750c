from fractions import Fraction

import pytest

from scp_edu.model.errors import InputError
from scp_edu.theory.greedy import greedy, harmonic
from scp_edu.theory.set_cover import MAX_TRAP_LEVELS, greedy_trap, reduce_to_scp
from tests.oracle import is_feasible, make, optimum, random_instance


@pytest.mark.parametrize("longest", [2, 4])
def test_within_the_harmonic_number_and_exact_on_edges(longest):
    for seed in range(40):
        instance = random_instance(seed, nodes=5, paths=7, terminals=5, longest=longest)
        result, best = greedy(instance), optimum(instance)
        assert (result.cost is None) == (best is None)
        if best is not None:
            assert is_feasible(instance, result.paths)
            assert best <= result.cost <= result.guarantee * best <= harmonic(longest - 1) * best
        assert all(len(step.before) - len(step.after) == step.pick.merges for step in result.steps)


def test_harmonic_numbers():
    assert [harmonic(1), harmonic(3)] == [1, Fraction(11, 6)]


@pytest.mark.parametrize("levels", range(2, MAX_TRAP_LEVELS + 1))
def test_the_trap_needs_no_ties(levels):
    instance = reduce_to_scp(greedy_trap(levels), isolated=1).instance
    result = greedy(instance)
    assert result.cost == levels
    assert all(len(step.tied) == 1 for step in result.steps)
    assert is_feasible(instance, ["Top", "Bottom"])


def test_other_nodes_are_refused():
    with pytest.raises(InputError, match="“b” is not one"):
        greedy(make("ac", "abc"))
