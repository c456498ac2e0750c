"""The cutting-plane loop, for any program whose rows are too many to write down."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, Protocol, TypeVar

from scp_edu.lp.highs import Model, Result
from scp_edu.lp.vertex import exact_vertex
from scp_edu.model.budget import Budget
from scp_edu.model.errors import OutOfTimeError
from scp_edu.model.inequality import Inequality, Point
from scp_edu.model.numbers import show


class CuttingPlane(Protocol):
    @property
    def inequality(self) -> Inequality: ...


Plane = TypeVar("Plane", bound=CuttingPlane, covariant=True)


@dataclass(frozen=True)
class Program(Generic[Plane]):
    """Minimise costs · z over z ≥ 0, the `rows`, and a family of inequalities that `separate` searches.

    `separate` must be exact: it returns nothing only if the point meets the whole family.
    The relaxation has z ≤ 1 if `bounded`. The integer program always has z in {0, 1}.
    """

    name: str
    variables: tuple[str, ...]
    costs: tuple[Fraction, ...]
    separate: Callable[[Point, Budget], tuple[Plane, ...]]
    rows: tuple[Inequality, ...] = ()
    bounded: bool = True

    def cost_of(self, point: Point) -> Fraction:
        return sum((c * value for c, value in zip(self.costs, point, strict=True) if value), Fraction(0))

    def model(self, integer: bool) -> Model:
        """The variables and the rows that are known from the start."""
        model = Model(self.name)
        upper = 1 if integer or self.bounded else math.inf
        for name, cost in zip(self.variables, self.costs, strict=True):
            model.add_variable(name, cost, upper=upper, integer=integer)
        for row in self.rows:
            add_inequality(model, "row", row)
        return model


@dataclass(frozen=True)
class Round(Generic[Plane]):
    """The optimum of the rows so far, its cost, and the cuts that it violates, the most violated first."""

    x: Point
    bound: Fraction
    cuts: tuple[Plane, ...]


@dataclass(frozen=True)
class Run(Generic[Plane]):
    """The last round is the one in which exact separation found nothing."""

    rounds: tuple[Round[Plane], ...]

    @property
    def value(self) -> Fraction:
        return self.rounds[-1].bound

    @property
    def x(self) -> Point:
        return self.rounds[-1].x

    @property
    def cuts(self) -> tuple[Plane, ...]:
        return tuple(cut for step in self.rounds for cut in step.cuts)


class CuttingPlanes(Generic[Plane]):
    """A model of the program that keeps every cut it has been given, from one run to the next."""

    def __init__(self, program: Program[Plane], integer: bool = False) -> None:
        self._program, self._integer = program, integer
        self._model = program.model(integer)
        self._rows = list(program.rows)

    def add(self, row: Inequality) -> None:
        add_inequality(self._model, "cut", row)
        self._rows.append(row)

    def fix(self, values: Mapping[int, int | None]) -> None:
        """Hold variables at whole values. None frees a variable again."""
        upper = 1 if self._integer or self._program.bounded else math.inf
        for j, value in values.items():
            self._model.set_bounds(j, *((0, upper) if value is None else (value, value)))

    def run(self, budget: Budget, cuts_a_round: int | None = None) -> Run[Plane] | None:
        """Solve, separate and add, until no cut is violated. None if the rows leave no point.

        Every point meets the rows so far in exact arithmetic.
        """
        rounds: list[Round[Plane]] = []
        while (result := self._solve(budget)).status == "optimal":
            x = exact_vertex(self._rows, result.x, self._program.bounded)
            bound = self._program.cost_of(x)
            budget.check(f"Round {len(rounds) + 1}: the bound is {show(bound)}.")
            cuts = self._program.separate(x, budget)[:cuts_a_round]
            rounds.append(Round(x, bound, cuts))
            if not cuts:
                return Run(tuple(rounds))
            for cut in cuts:
                self.add(cut.inequality)
        return None

    def _solve(self, budget: Budget) -> Result:
        result = self._model.solve_ip(budget) if self._integer else self._model.solve_lp(budget)
        if result.status == "time_limit":
            raise OutOfTimeError("The cutting-plane loop did not finish in the time allowed.")
        return result


def add_inequality(model: Model, stem: str, row: Inequality) -> None:
    model.add_row(f"{stem}_{model.row_count + 1}", dict(enumerate(row.coefficients)), ">=", row.rhs)
