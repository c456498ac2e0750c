"""The directed cut LP. Its duals are checked in whole numbers, so rounding cannot spoil a bound."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from scp_edu.exact.incidence import Cut, Incidence
from scp_edu.lp.highs import Model
from scp_edu.model.budget import Budget

Decisions = Mapping[int, bool]
"""The paths that a branch must buy (True) or must not (False)."""

_GRAIN = 2**24


@dataclass(frozen=True)
class Relaxed:
    """An LP point with y on arcs and x on paths, and the bound that its duals prove.

    `bound_against[p]` is the bound if the undecided path p goes against `favoured[p]`.
    """

    y: Sequence[float]
    x: Mapping[int, float]
    value: float
    bound: int
    favoured: Decisions
    bound_against: Mapping[int, int]


class Relaxation:
    def __init__(self, graph: Incidence) -> None:
        self._graph, self._model = graph, Model("directed_cuts")
        self._row_of: dict[Cut, int] = {}
        self._decisions: Decisions = {}
        costs = graph.problem.costs
        self._dearest = max(graph.costs) or 1
        for arc in range(len(graph.tail)):
            self._model.add_variable(f"y{arc}")
        self._x = {
            p: self._model.add_variable(f"x{p}", costs[p] / self._dearest, upper=1) for p in graph.arcs_into
        }
        for path, arcs in graph.arcs_into.items():
            self._model.add_row(f"board{path}", {self._x[path]: -1} | dict.fromkeys(arcs, 1), "==", 0)

    def add(self, cuts: Iterable[Cut]) -> bool:
        """Add the cuts, and say whether any was new."""
        before = len(self._row_of)
        for cut in cuts:
            if cut not in self._row_of:
                self._row_of[cut] = self._model.add_row("cut", self._terms(cut), ">=", 1)
        return len(self._row_of) > before

    def solve(self, decisions: Decisions, budget: Budget) -> Relaxed:
        """The paths not ruled out must connect the terminals."""
        for path, variable in self._x.items():
            if decisions.get(path) != self._decisions.get(path):
                self._model.set_bounds(variable, decisions.get(path, 0), decisions.get(path, 1))
        self._decisions = dict(decisions)
        result = self._model.solve_lp(budget)
        budget.check()
        x = {path: result.x[variable] for path, variable in self._x.items()}
        total, prices = self._price(result.duals)
        total += sum(price for path, price in prices.items() if decisions.get(path, price < 0))
        undecided = [path for path in prices if path not in decisions]
        return Relaxed(
            y=result.x[: len(self._graph.tail)],
            x=x,
            value=result.value,
            bound=self._round_up(total),
            favoured={path: prices[path] < 0 for path in undecided},
            bound_against={path: self._round_up(total + abs(prices[path])) for path in undecided},
        )

    def _terms(self, cut: Cut) -> dict[int, int]:
        """Where a cut holds most arcs of a path, x_p less the other arcs is the shorter way to say so."""
        terms = dict.fromkeys(cut, 1)
        for path, count in Counter(self._graph.path[arc] for arc in cut).items():
            arcs = self._graph.arcs_into[path]
            if 2 * count > len(arcs):
                terms[self._x[path]] = 1
                for arc in arcs:
                    if terms.pop(arc, None) is None:
                        terms[arc] = -1
        return terms

    def _price(self, duals: Sequence[float]) -> tuple[int, dict[int, int]]:
        """The sum of the cut duals, and each path's least reduced cost, in grains of a cost unit."""
        total, reduced = 0, [cost * _GRAIN for cost in self._graph.costs]
        for cut, row in self._row_of.items():
            if duals[row] > 0:
                numerator, denominator = duals[row].as_integer_ratio()
                dual = numerator * self._dearest * _GRAIN // denominator
                total += dual
                for arc in cut:
                    reduced[arc] -= dual
        return total, {p: min(reduced[arcs.start : arcs.stop]) for p, arcs in self._graph.arcs_into.items()}

    def _round_up(self, grains: int) -> int:
        return self._graph.problem.paid - (-grains // _GRAIN)
