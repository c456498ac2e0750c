import random

from scp_edu.lp.set_cover import solve_set_cover
from scp_edu.theory.set_cover import NamedSet, SetCover, reduce_to_scp
from tests.oracle import optimum


def test_the_cheapest_cover_costs_as_much_as_the_reduced_scp():
    for seed in range(30):
        rng = random.Random(seed)
        sets = [
            NamedSet(name, rng.sample("12345", rng.randint(0, 4)), rng.choice([0, 1, 2.5]))
            for name in "ABCDE"
        ]
        cover = SetCover(sets, tuple("12345"))
        found = solve_set_cover(cover)
        assert (found and found.cost) == optimum(reduce_to_scp(cover).instance)
        assert found is None or not cover.uncovered(found.sets)
