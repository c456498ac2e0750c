"""The LP relaxation of (SCP_cut), solved by cutting planes."""

from dataclasses import dataclass
from fractions import Fraction

from scp_edu.lp.highs import Model
from scp_edu.lp.vertex import exact_vertex
from scp_edu.model.budget import Budget
from scp_edu.model.connectivity import describe_groups, terminal_groups
from scp_edu.model.errors import InputError, OutOfTimeError
from scp_edu.model.inequality import Inequality, Point
from scp_edu.model.instance import Instance
from scp_edu.model.limits import require_at_most
from scp_edu.model.numbers import show
from scp_edu.theory.cuts import Cut, violated_cuts

MAX_PATHS = 200
MAX_NODES = 2_000
MAX_TERMINALS = 100


@dataclass(frozen=True)
class Round:
    """The optimum of the rows so far, its cost, and the cuts that it violates, the most violated first."""

    x: Point
    bound: Fraction
    cuts: tuple[Cut, ...]


@dataclass(frozen=True)
class CutLp:
    """The last round is the one in which exact separation found nothing."""

    value: Fraction
    x: Point
    rounds: tuple[Round, ...]


def solve_cut_lp(
    instance: Instance, extra: tuple[Inequality, ...] = (), budget: Budget | None = None
) -> CutLp:
    """Minimise c·x over 0 ≤ x ≤ 1, every Steiner path cut constraint, and the `extra` inequalities.

    The point meets them all in exact arithmetic. If no point does, `InputError` says why.
    """
    _check(instance, extra)
    budget = budget or Budget()
    model = Model("cut_relaxation")
    for p in instance.paths:
        model.add_variable(f"x_{p.name}", p.cost, upper=1)
    rows: list[Inequality] = []
    rounds: list[Round] = []
    new = extra
    while True:
        for row in new:
            model.add_row(f"row_{len(rows)}", dict(enumerate(row.coefficients)), ">=", row.rhs)
            rows.append(row)
        x = exact_vertex(rows, _optimum(model, budget))
        bound = sum((p.exact_cost * value for p, value in zip(instance.paths, x, strict=True)), Fraction(0))
        budget.check(f"Round {len(rounds) + 1}: the bound is {show(bound)}.")
        cuts = violated_cuts(instance, x, budget)
        rounds.append(Round(x, bound, cuts))
        if not cuts:
            return CutLp(bound, x, tuple(rounds))
        new = tuple(cut.inequality for cut in cuts)


def _check(instance: Instance, extra: tuple[Inequality, ...]) -> None:
    task = "Solving the cut relaxation"
    require_at_most(len(instance.paths), MAX_PATHS, "paths", task)
    require_at_most(len(instance.nodes), MAX_NODES, "nodes", task)
    require_at_most(len(instance.terminals), MAX_TERMINALS, "terminals", task)
    if len(groups := terminal_groups(instance)) > 1:
        raise InputError(f"The LP has no solution: {describe_groups(groups)} cannot reach each other.")
    if any(len(row.coefficients) != len(instance.paths) for row in extra):
        raise InputError(f"An added inequality needs {len(instance.paths)} coefficients, one for each path.")


def _optimum(model: Model, budget: Budget) -> tuple[float, ...]:
    result = model.solve_lp(budget)
    if result.status == "time_limit":
        raise OutOfTimeError("The cut relaxation was not solved in the time allowed.")
    if result.status != "optimal":
        raise InputError("No point meets the cut constraints together with the added inequalities.")
    return result.x
