import pytest

from scp_edu.model.errors import InputError
from scp_edu.theory.set_cover import greedy_trap, parse_set_cover, reduce_to_scp
from tests.oracle import cost, is_feasible, subsets


@pytest.mark.parametrize(
    "text",
    ["A: 1 2\nB (2,5): {2, 3}\n\nC: 3 1\nE:", "v: v v′ v1 z1\nz2 (0): v", "Universe: 1 2\nA(x) (1): 1"],
)
def test_covers_are_the_feasible_path_sets(text):
    cover = parse_set_cover(text)
    reduction = reduce_to_scp(cover, isolated=2)
    instance = reduction.instance
    assert len(instance.terminals) == len(cover.elements) + 1 == len(instance.nodes) - 2
    for names in subsets(m.name for m in cover.sets):
        paths = reduction.paths_of(names)
        assert is_feasible(instance, paths) == (not cover.uncovered(names))
        assert cost(instance, paths) == cover.cost_of(paths)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "nothing to cover"),
        ("A: 1\nB 2", "Line 2: Write a name"),
        ("A: 1\nA: 2", "Line 2: .*already taken"),
        ("A: 1 1", "Line 1: “1” appears twice"),
        ("A: 1 B: 2", "second colon"),
        ("A (-1): 1", "between 0"),
        ("A (cheap): 1", "not a number"),
        ("A: \x00", "printable"),
        ("A: " + " ".join(map(str, range(301))), "300 elements"),
    ],
)
def test_errors_name_cause_and_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_set_cover(text)


def test_limits():
    with pytest.raises(InputError, match="levels"):
        greedy_trap(8)
    with pytest.raises(InputError, match="isolated"):
        reduce_to_scp(greedy_trap(2), -1)
