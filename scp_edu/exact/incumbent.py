"""The best solution and the best bound so far."""

from fractions import Fraction

from scp_edu.exact.heuristic import Weights, grow_tree
from scp_edu.exact.problem import Problem
from scp_edu.exact.pruning import prune
from scp_edu.model.budget import Budget
from scp_edu.model.numbers import show

# Costs such as 1.4142135623730951 end in rounding noise, which no LP bound can resolve. Totals count as
# equal when they are within both of these, so costs of up to six decimals are always told apart.
_RELATIVE_NOISE = Fraction(1, 10**11)
_ABSOLUTE_NOISE = Fraction(1, 10**7)
_LONGEST_TRAIL = 400


class Incumbent:
    """Starts from a quick solution of a feasible problem. Costs are in the problem's whole units."""

    def __init__(self, whole: Problem, unit: Fraction, budget: Budget) -> None:
        self._whole, self._unit, self._budget = whole, unit, budget
        self.bound = 0
        tree = grow_tree(whole, min(whole.terminals), whole.costs, budget)
        self._adopt(prune(whole, tree or whole.paths))

    def try_tree(self, problem: Problem, root: int, weights: Weights) -> None:
        """Grow a solution that favours the paths of low weight, and keep it if it is better."""
        if (tree := grow_tree(problem, root, weights, self._budget)) is not None:
            self.offer(problem, prune(problem, tree))

    def offer(self, problem: Problem, paths: list[int]) -> None:
        if problem.paid + problem.cost_of(paths) <= self.cost:
            self._adopt([*problem.bought, *paths])

    def raise_bound(self, bound: int) -> None:
        """Note that no solution better than this one costs less than `bound`."""
        if (bound := min(bound, self.cutoff)) > self.bound:
            self.bound = bound
            self._announce()

    def minimal_paths(self) -> list[int]:
        return sorted(prune(self._whole, self._paths))

    def _adopt(self, paths: list[int]) -> None:
        self._paths, self.cost = paths, self._whole.cost_of(paths)
        # Anything bounded below by the cutoff is no improvement.
        self.cutoff = self.cost - int(min(self.cost * _RELATIVE_NOISE, _ABSOLUTE_NOISE / self._unit))
        self._announce()

    def _announce(self) -> None:
        least, best, trail = self.bound * self._unit, self.cost * self._unit, self._budget.trail
        if trail and trail[-1][1:] == (float(least), float(best)):
            return
        if len(trail) >= _LONGEST_TRAIL:
            trail[:] = trail[::2]
        trail.append((self._budget.elapsed, float(least), float(best)))
        gap = 1 - self.bound / self.cost if self.cost else 0
        self._budget.progress = (
            f"Best so far {show(best)}; the optimum is at least {show(least)} (gap {gap:.1%})."
        )
