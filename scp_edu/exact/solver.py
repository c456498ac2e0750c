"""The exact solver: shrink the problem by rules and bounds, then branch and cut on what is left."""

from contextlib import suppress

from scp_edu.exact.branch_and_cut import BranchAndCut
from scp_edu.exact.dual_ascent import Ascent, ascend, least_cost_with
from scp_edu.exact.incidence import Incidence
from scp_edu.exact.incumbent import Incumbent
from scp_edu.exact.ledger import Ledger
from scp_edu.exact.presolve import presolve
from scp_edu.exact.problem import Problem, numbered
from scp_edu.exact.pruning import connects
from scp_edu.exact.report import Report
from scp_edu.model.budget import Budget
from scp_edu.model.connectivity import terminal_groups
from scp_edu.model.errors import InputError, OutOfTimeError
from scp_edu.model.instance import Instance
from scp_edu.model.solution import Solution, Status

_ROOTS_A_ROUND = 3
_WORTH_ANOTHER_ROUND = 0.95


def solve(instance: Instance, time_limit: float | None = None) -> Solution:
    """A cheapest set of paths that connects the terminals, none of which can be dropped.

    After `time_limit` seconds, the answer is the best set found and a proven lower bound, with the status
    "time_limit". Costs of up to six decimals are compared exactly; with more, totals that agree to eleven
    digits may count as equal.
    """
    if time_limit is not None and not time_limit >= 0:
        raise InputError(f"The time limit must be zero or more seconds; found {time_limit}.")
    return solve_within(instance, Budget(time_limit))


def solve_within(instance: Instance, budget: Budget) -> Solution:
    """Like `solve`, under a budget that another thread may stop or ask for progress."""
    return solve_and_report(instance, budget).solution


def solve_and_report(instance: Instance, budget: Budget) -> Report:
    """Like `solve_within`, and tell what presolve removed and how the two bounds closed."""
    start = budget.elapsed
    groups = terminal_groups(instance)
    if len(groups) > 1:
        return Report(Solution("infeasible", None, None, (), budget.elapsed - start, groups))
    if len(instance.terminals) < 2:
        return Report(Solution("optimal", 0.0, 0.0, (), budget.elapsed - start))
    problem, unit = numbered(instance)
    best, ledger = Incumbent(problem, unit, budget), Ledger()
    with suppress(OutOfTimeError):
        _search(problem, best, ledger, budget)
        best.raise_bound(best.cost)
    status: Status = "optimal" if best.bound >= best.cutoff else "time_limit"
    paths, name = best.minimal_paths(), instance.path_names
    chosen, cost = set(paths), float(problem.cost_of(paths) * unit)
    bound = cost if status == "optimal" else float(best.bound * unit)
    settled, names = ledger.settled(chosen), tuple(name[path] for path in paths)
    return Report(
        Solution(status, cost, bound, names, budget.elapsed - start),
        removed=ledger.rows(chosen),
        forced_paths=tuple(name[path] for path in settled if path in chosen),
        dropped_paths=tuple(name[path] for path in settled if path not in chosen),
        trail=(*budget.trail, (budget.elapsed, bound, cost)),
    )


def _search(problem: Problem, best: Incumbent, ledger: Ledger, budget: Budget) -> None:
    """Return once nothing is better than `best`. Each step keeps a cheapest solution, if that is better."""
    budget.check()
    if len(problem.terminals) == 2:
        return  # The first tree was a shortest route.
    while True:
        size = problem.size
        for turn in range(_ROOTS_A_ROUND):
            budget.check()
            problem = presolve(problem, ledger, budget)
            if problem.solved:
                best.offer(problem, [])
                return
            if not connects(problem, problem.paths):
                return
            ascent = _bound_and_improve(problem, turn, best, budget)
            if ascent.bound >= best.cutoff:
                return
            budget.check()
            bounds = least_cost_with(ascent)
            left = problem.without(p for p in problem.paths if bounds.get(p, best.cutoff) >= best.cutoff)
            problem = ledger.note("A bound shows that a path cannot improve the best solution", problem, left)
        if problem.size >= _WORTH_ANOTHER_ROUND * size:
            BranchAndCut(ascent, best, budget).run()
            return


def _bound_and_improve(problem: Problem, turn: int, best: Incumbent, budget: Budget) -> Ascent:
    """Dual ascent from this turn's root, then a tree that favours the paths it has paid for."""
    roots = sorted(problem.terminals, key=lambda terminal: (len(problem.through[terminal]), terminal))
    graph = Incidence(problem, roots[turn * len(roots) // _ROOTS_A_ROUND])
    ascent = ascend(graph, budget)
    best.raise_bound(ascent.bound)
    budget.check()
    unpaid = {path: min(ascent.reduced[arcs.start : arcs.stop]) for path, arcs in graph.arcs_into.items()}
    weights = {path: problem.costs[path] + len(problem.paths) * left for path, left in unpaid.items()}
    best.try_tree(problem, graph.root, weights)
    return ascent
