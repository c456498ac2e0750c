"""The one place that talks to PuLP and HiGHS.

PuLP holds the model and hands it to HiGHS. Left to itself it would do so afresh for every solve, so the
HiGHS model is kept: a round of cutting planes adds its rows and starts from the last basis.
"""

import math
import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import highspy
import numpy as np
import pulp
from numpy.typing import NDArray

from scp_edu.model.budget import Budget
from scp_edu.model.errors import LimitError
from scp_edu.model.numbers import Number

Sense = Literal[">=", "<=", "=="]
Status = Literal["optimal", "infeasible", "unbounded", "time_limit"]

_SENSES = {">=": pulp.LpConstraintGE, "<=": pulp.LpConstraintLE, "==": pulp.LpConstraintEQ}
_STATUSES: dict[Any, Status] = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnboundedOrInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
    highspy.HighsModelStatus.kTimeLimit: "time_limit",
    highspy.HighsModelStatus.kInterrupt: "time_limit",
}
_LARGEST_SCALED_COST = 2.0**30
_SECONDS_BETWEEN_STOP_CHECKS = 0.5
_PROBE_ITERATIONS = 30
_NO_ITERATION_LIMIT = 2**31 - 1
_DEVEX = 1


@dataclass(frozen=True)
class Result:
    """The outcome of a solve. Without a feasible point, `value` is infinite and `x` is empty.

    `bound` is a proven lower bound. Duals (one a row, at least 0 for ≥) come only with an optimal LP.
    """

    status: Status
    value: float = math.inf
    bound: float = -math.inf
    x: tuple[float, ...] = ()
    duals: tuple[float, ...] = ()


class Model:
    """A minimisation problem. Variables and rows are numbered from 0 in the order they are added."""

    def __init__(self, name: str = "model") -> None:
        self._names = {"total_cost"}
        self._problem = pulp.LpProblem(self._lp_name(name), pulp.LpMinimize)
        self._variables: list[Any] = []
        self._costs: list[float] = []
        self._rows: list[Any] = []
        self._highs: Any = None
        self._scale = 1.0

    @property
    def variable_count(self) -> int:
        return len(self._variables)

    @property
    def row_count(self) -> int:
        return len(self._rows)

    def add_variable(
        self, name: str, cost: Number = 0, lower: Number = 0, upper: Number = math.inf, integer: bool = False
    ) -> int:
        category = pulp.LpInteger if integer else pulp.LpContinuous
        variable = self._problem.add_variable(self._lp_name(name), _finite(lower), _finite(upper), category)
        self._variables.append(variable)
        self._costs.append(float(cost))
        self._highs = None
        return len(self._variables) - 1

    def add_row(self, name: str, terms: Mapping[int, Number], sense: Sense, rhs: Number) -> int:
        """Add the row Σ coefficient · variable (sense) rhs; `terms` maps variables to coefficients."""
        pairs = [(self._variables[j], float(a)) for j, a in terms.items() if a]
        row = pulp.LpConstraint(pulp.LpAffineExpression(pairs), _SENSES[sense], rhs=float(rhs))
        self._problem.addConstraint(row, self._lp_name(name))
        self._rows.append(row)
        if self._highs is not None:
            columns, values = [variable.index for variable, _ in pairs], [a for _, a in pairs]
            self._highs.addRow(*_interval(row.getLb(), row.getUb()), len(pairs), columns, values)
        return len(self._rows) - 1

    def solve_lp(self, budget: Budget | None = None) -> Result:
        """Solve the relaxation, in which no variable has to be whole."""
        return self._solve(budget or Budget(), integer=False)

    def solve_ip(self, budget: Budget | None = None) -> Result:
        """Solve with whole values where asked for. Out of time, the best point so far is returned."""
        has_integers = any(variable.cat == pulp.LpInteger for variable in self._variables)
        return self._solve(budget or Budget(), integer=has_integers)

    def live(self, budget: Budget) -> "LiveLP":
        """The relaxation as it stands, for a search that changes it thousands of times."""
        # PuLP's own hand-over takes a call for each column, and cannot be interrupted.
        highs, scale, count = highspy.Highs(), _objective_scale(self._costs), self.variable_count
        highs.silent()
        bounds = [_interval(variable.lowBound, variable.upBound) for variable in self._variables]
        highs.addVars(count, *np.array(bounds).T.copy())
        highs.changeColsCost(count, np.arange(count), np.multiply(self._costs, scale))
        column = {variable.name: number for number, variable in enumerate(self._variables)}
        for row in self._rows:
            budget.check()
            columns = [column[variable.name] for variable in row.expr]
            highs.addRow(*_interval(row.getLb(), row.getUb()), len(columns), columns, list(row.values()))
        return LiveLP(highs, scale)

    def lp_text(self) -> str:
        """The model in the CPLEX LP format, with the names reduced to what that format allows."""
        problem = self._problem.deepcopy()
        problem.setObjective(self._objective(scale=1.0))
        problem.objective.name = "total_cost"
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "model.lp")
            problem.writeLP(str(file))
            return file.read_text()

    def _lp_name(self, name: str) -> str:
        stem = re.sub(r"[^A-Za-z0-9_]+", "_", name)[:80]
        if not stem[:1].isalpha():
            stem = "n" + stem
        unique = stem
        while unique in self._names:
            unique = f"{stem}.{len(self._names)}"
        self._names.add(unique)
        return unique

    def _objective(self, scale: float) -> Any:
        return pulp.LpAffineExpression(zip(self._variables, (c * scale for c in self._costs), strict=True))

    def _solve(self, budget: Budget, integer: bool) -> Result:
        if budget.spent:
            return Result("time_limit")
        if not self._variables:
            holds = all(row.valid() for row in self._rows)
            return (
                Result("optimal", 0.0, 0.0, duals=(0.0,) * self.row_count) if holds else Result("infeasible")
            )
        if integer:
            return self._run_ip(budget)
        if self._highs is None:
            self._highs = self._hand_over(mip=False, presolve="off")
        return self._run_lp(budget)

    def _hand_over(self, **options: object) -> Any:
        self._scale = _objective_scale(self._costs)
        self._problem.setObjective(self._objective(self._scale))
        solver = pulp.HiGHS(msg=False, gapRel=0, gapAbs=0, **options)
        solver.createAndConfigureSolver(self._problem)
        solver.buildSolverModel(self._problem)
        return self._problem.solverModel

    def _run_lp(self, budget: Budget) -> Result:
        highs = self._highs
        status = _run_in_slices(highs, budget)
        if status != "optimal":
            return Result(status)
        solution, value = highs.getSolution(), highs.getObjectiveValue() / self._scale
        duals = tuple(dual / self._scale for dual in solution.row_dual)
        return Result(status, value, value, self._by_variable(solution.col_value), duals)

    def _run_ip(self, budget: Budget) -> Result:
        highs = self._hand_over(mip=True)
        highs.setOptionValue("time_limit", budget.remaining)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(budget.stopped))
        status = _run(highs)
        if status in ("infeasible", "unbounded"):
            return Result(status)
        info = highs.getInfo()
        bound = info.mip_dual_bound / self._scale
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Result(status, bound=bound)
        found = zip(self._variables, self._by_variable(highs.getSolution().col_value), strict=True)
        x = tuple(float(round(value)) if of.cat == pulp.LpInteger else value for of, value in found)
        value = math.fsum(cost * amount for cost, amount in zip(self._costs, x, strict=True))
        return Result(status, value, min(bound, value), x)

    def _by_variable(self, columns: Iterable[float]) -> tuple[float, ...]:
        """PuLP sorts the columns by name; put them back in the order they were added."""
        values = list(columns)
        return tuple(float(values[variable.index]) + 0.0 for variable in self._variables)


@dataclass(frozen=True)
class Vertex:
    """An optimum of a `LiveLP`, with a dual and a slack for each row."""

    value: float
    x: NDArray[np.float64]
    duals: NDArray[np.float64]
    slacks: NDArray[np.float64]


class LiveLP:
    """The HiGHS model under a `Model`, changed by whole arrays. Deleting renumbers what follows."""

    def __init__(self, highs: Any, scale: float) -> None:
        self._highs, self._scale = highs, scale
        self._rhs = np.array(highs.getLp().row_lower_)
        highs.setOptionValue("presolve", "off")
        # Exact steepest-edge weights and scale factors would be computed afresh after every change of rows.
        highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        highs.setOptionValue("simplex_scale_strategy", 0)

    def add_rows(self, rows: Sequence[tuple[NDArray[np.int64], NDArray[np.float64], float]]) -> None:
        """Add Σ coefficient · column ≥ rhs for each (columns, coefficients, rhs)."""
        if rows:
            columns, values, rhs = zip(*rows, strict=True)
            starts = np.cumsum([0, *map(len, columns)])
            entries = starts[-1], starts[:-1], np.concatenate(columns), np.concatenate(values)
            self._highs.addRows(len(rows), np.array(rhs), np.full(len(rows), math.inf), *entries)
            self._rhs = np.append(self._rhs, rhs)

    def delete_rows(self, rows: NDArray[np.int64]) -> None:
        self._highs.deleteRows(len(rows), rows)
        self._rhs = np.delete(self._rhs, rows)

    def delete_idle_columns(self, columns: NDArray[np.int64]) -> NDArray[np.int64]:
        """Delete those of the columns that the basis can do without, and return them."""
        if len(columns):
            columns = np.setdiff1d(columns, self._highs.getBasicVariables()[1])
            self._highs.deleteCols(len(columns), columns)
        return columns

    def set_first_bounds(self, lower: NDArray[np.float64], upper: NDArray[np.float64]) -> None:
        """Bound as many columns as there are values."""
        self._highs.changeColsBounds(len(lower), np.arange(len(lower)), lower, upper)

    def solve(self, budget: Budget) -> Vertex | None:
        """None if there is no feasible point. Raises `OutOfTimeError` when the budget is spent."""
        status = _run_in_slices(self._highs, budget)
        budget.check()
        if status != "optimal":
            return None
        found = self._highs.getSolution()
        duals, slacks = np.divide(found.row_dual, self._scale), found.row_value - self._rhs
        return Vertex(self._highs.getObjectiveValue() / self._scale, np.array(found.col_value), duals, slacks)

    def probe(self, column: int, value: float, budget: Budget) -> float:
        """The objective after a few pivots with a column of bounds 0 and 1 held at `value`."""
        highs, basis = self._highs, self._highs.getBasis()
        highs.changeColBounds(column, value, value)
        highs.setOptionValue("simplex_iteration_limit", _PROBE_ITERATIONS)
        _limit_time(highs, budget)
        highs.run()
        infeasible = _STATUSES.get(highs.getModelStatus()) == "infeasible"
        reached = math.inf if infeasible else float(highs.getObjectiveValue()) / self._scale
        highs.setOptionValue("simplex_iteration_limit", _NO_ITERATION_LIMIT)
        highs.changeColBounds(column, 0, 1)
        highs.setBasis(basis)
        budget.check()
        return reached


def _limit_time(highs: Any, budget: Budget) -> None:
    # The clock of an LP runs on from one solve to the next.
    highs.setOptionValue(
        "time_limit", highs.getRunTime() + min(budget.remaining, _SECONDS_BETWEEN_STOP_CHECKS)
    )


def _run_in_slices(highs: Any, budget: Budget) -> Status:
    while True:
        _limit_time(highs, budget)
        status = _run(highs)
        if status != "time_limit" or budget.spent:
            return status


def _run(highs: Any) -> Status:
    """Ask HiGHS itself how the solve ended: PuLP calls one that ran out of time optimal."""
    highs.run()
    if highs.getModelStatus() not in _STATUSES:
        highs.clearSolver()  # A stale basis is the usual cause of numerical trouble.
        highs.run()
    if highs.getModelStatus() not in _STATUSES:
        raise LimitError("The LP solver lost precision. Try costs that are closer to each other in size.")
    return _STATUSES[highs.getModelStatus()]


def _objective_scale(costs: Iterable[float]) -> float:
    """A power of two that brings the smallest cost near 1, unless the largest would grow too large."""
    sizes = [abs(cost) for cost in costs if cost] or [1.0]
    unit = max(min(sizes), max(sizes) / _LARGEST_SCALED_COST, 1e-300)
    return 2.0 ** -math.floor(math.log2(unit))


def _finite(bound: Number) -> float | None:
    return None if math.isinf(bound) else float(bound)


def _interval(lower: float | None, upper: float | None) -> tuple[float, float]:
    return -math.inf if lower is None else lower, math.inf if upper is None else upper
