"""Each part alone against brute force, since on small instances one part can hide another's mistake."""

from functools import cache

import pytest

from scp_edu.exact.branch_and_cut import BranchAndCut
from scp_edu.exact.dual_ascent import Ascent, ascend, least_cost_with
from scp_edu.exact.heuristic import grow_tree
from scp_edu.exact.incidence import Incidence
from scp_edu.exact.incumbent import Incumbent
from scp_edu.exact.ledger import Ledger
from scp_edu.exact.presolve import presolve
from scp_edu.exact.problem import numbered
from scp_edu.exact.pruning import prune
from scp_edu.model.budget import Budget
from tests.exact.cases import COSTS, knotty
from tests.oracle import cost, feasible_sets, is_feasible, make, optimum, random_instance

pytestmark = pytest.mark.parametrize("costs", COSTS)


@cache
def cases(costs):
    sparse = [random_instance(seed, nodes=7, paths=7, costs=COSTS[costs]) for seed in range(12)]
    instances = sparse + [knotty(seed, COSTS[costs]) for seed in range(10)]
    return [(each, *numbered(each), best) for each in instances if (best := optimum(each)) is not None]


def names(instance, paths):
    return {instance.path_names[path] for path in paths}


def test_presolve_keeps_the_optimum(costs):
    for _, problem, unit, best in cases(costs):
        left = presolve(problem, Ledger(), Budget())
        lines = [list(map(str, nodes)) for nodes in left.paths.values()]
        rest = make(
            list(map(str, left.terminals)), *lines, costs=[float(left.costs[p] * unit) for p in left.paths]
        )
        assert left.paid * unit + optimum(rest) == best


def test_dual_ascent_bounds_every_minimal_solution(costs):
    for instance, problem, unit, best in cases(costs):
        ascent = ascend(Incidence(problem, max(problem.terminals)), Budget())
        assert min(ascent.reduced) >= 0
        assert ascent.bound * unit <= best
        if len(problem.terminals) == 2:
            assert ascent.bound * unit == best
        bounds, solutions = least_cost_with(ascent), set(map(frozenset, feasible_sets(instance)))
        for chosen in solutions:
            if not any(chosen - {name} in solutions for name in chosen):
                assert max(bounds[instance.path_index[name]] for name in chosen) * unit <= cost(
                    instance, chosen
                )


@pytest.mark.parametrize("seconds", [None, 0])
def test_the_heuristic_connects_even_without_time(costs, seconds):
    for instance, problem, _, best in cases(costs):
        tree = names(instance, grow_tree(problem, min(problem.terminals), problem.costs, Budget(seconds)))
        assert is_feasible(instance, tree)
        assert cost(instance, tree) <= (len(problem.terminals) - 1) * best


def test_pruning_drops_spare_paths_dearest_first(costs):
    for instance, problem, _, _ in cases(costs):
        kept = set(problem.paths)
        for path in sorted(kept, key=lambda p: (problem.costs[p], p), reverse=True):
            if is_feasible(instance, names(instance, kept - {path})):
                kept.remove(path)
        assert set(prune(problem, problem.paths)) == kept


def test_branch_and_cut_finds_the_optimum_from_a_poor_start(costs):
    for _, problem, unit, best in cases(costs):
        # With no time, the first tree is a plain shortest-path tree.
        incumbent = Incumbent(problem, unit, Budget(0))
        graph = Incidence(problem, min(problem.terminals))
        BranchAndCut(Ascent(graph, 0, graph.costs, []), incumbent, Budget()).run()
        assert incumbent.bound * unit <= incumbent.cost * unit == best
