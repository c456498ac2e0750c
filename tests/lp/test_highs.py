import math
import random

import numpy as np
import pytest

from scp_edu.lp.highs import Model
from scp_edu.model.budget import Budget
from scp_edu.model.errors import OutOfTimeError


def triangle(cost=1.0):
    model = Model()
    x = [model.add_variable(name, cost, upper=1, integer=True) for name in "cba"]
    for i in range(3):
        model.add_row("pair", {x[i]: 1, x[i - 1]: 1}, ">=", 1)
    return model


@pytest.mark.parametrize("cost", [1e-9, 1e-6, 1, 1e15])
def test_relaxation_and_integer_program_at_any_scale(cost):
    model = triangle(cost)
    lp, ip = model.solve_lp(), model.solve_ip()
    assert (lp.status, ip.status) == ("optimal", "optimal")
    assert lp.x == pytest.approx([0.5] * 3)
    assert [dual / cost for dual in lp.duals] == pytest.approx([0.5] * 3)
    assert (lp.value / cost, ip.value / cost, ip.bound / cost) == pytest.approx((1.5, 2, 2))
    assert sorted(ip.x) == [0, 1, 1]
    assert model.solve_lp() == lp


def test_rows_and_variables_can_change_between_solves():
    model = triangle()
    model.solve_lp()
    model.add_row("first", {0: 1}, "==", 0)
    assert model.solve_lp().x == (0, 1, 1)
    model.add_variable("unused", 7)
    assert model.solve_lp().x == (0, 1, 1, 0)
    model.add_row("second", {1: 1}, "==", 0)
    assert model.solve_lp().status == model.solve_ip().status == "infeasible"


def test_empty_and_unbounded_models():
    model = Model()
    assert (model.solve_lp().status, model.solve_ip().value) == ("optimal", 0)
    model.add_row("impossible", {}, ">=", 1)
    assert model.solve_lp().status == "infeasible"
    model.add_variable("x")
    assert model.solve_lp().status == "infeasible"
    downhill = Model()
    downhill.add_variable("x", 1, lower=-math.inf)
    assert downhill.solve_lp().status == "unbounded"


def test_a_solve_that_runs_out_of_time_is_not_called_optimal():
    rng, model = random.Random(0), Model()
    x = [model.add_variable("x", 1, upper=1, integer=True) for _ in range(300)]
    for _ in range(1500):
        model.add_row("cover", dict.fromkeys(rng.sample(x, 5), 1), ">=", 1)
    result = model.solve_ip(Budget(0.1))
    assert result.status == "time_limit"
    assert result.bound < result.value
    assert model.solve_lp(Budget(0)).status == "time_limit"


def test_lp_text_has_true_costs_and_distinct_safe_names():
    model = Model("my model")
    a, b = model.add_variable("x a", 1000, integer=True), model.add_variable("x+a", 3000)
    model.add_row("1 <b>", {a: 1, b: 2}, ">=", 1)
    before = model.solve_lp()
    text = model.lp_text()
    assert "1000 x_a + 3000 x_a.3" in text
    assert "n1_b_: x_a + 2 x_a.3 >= 1" in text
    assert model.solve_ip().value == before.value == 1000


def test_a_live_model_gains_and_loses_rows_and_columns():
    model = triangle(0.25)
    spare = model.add_variable("spare", 7)
    lp, budget = model.live(Budget()), Budget()
    assert lp.solve(budget).value == pytest.approx(0.375)
    assert lp.probe(0, 1, budget) == pytest.approx(0.5)
    assert lp.solve(budget).duals == pytest.approx([0.125] * 3)
    assert list(lp.delete_idle_columns(np.array([0, spare]))) == [spare]
    lp.add_rows([(np.arange(3), np.ones(3), 2.0)])
    assert lp.solve(budget).value == pytest.approx(0.5)
    lp.delete_rows(np.array([3]))
    assert lp.solve(budget).x == pytest.approx([0.5] * 3)
    lp.set_first_bounds(np.zeros(2), np.zeros(2))
    assert lp.solve(budget) is None
    with pytest.raises(OutOfTimeError):
        lp.solve(Budget(0))
