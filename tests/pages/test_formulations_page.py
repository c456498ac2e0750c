import re

import pytest

from tests.pages.harness import Page


@pytest.mark.parametrize(
    ("tab", "example", "settings", "expected"),
    [
        ("ladder", "ladder", {"rung": "cut"}, "Cut gives 7/3, which is 2/3 below the optimum. A partition"),
        ("ladder", "figure4", {"rung": "contracted", "root": "b"}, "gives 2, which is the optimum"),
        ("loop", "ladder", {"model": "contracted"}, "at cost 3, is proven optimal"),
        ("loop", "figure1", {"model": ["nonsense"]}, "5 is the bound of the whole LP"),
        ("contracted", "figure4", {}, "✓ Every cut and flow balance hold, at cost 3/2"),
        ("roots", "figure4", {"root": "b"}, "the bound is lower at a"),
        ("roots", "figure6", {}, "every root gives the same bound"),
        ("gap", None, {}, "< Arc⁺"),
    ],
)
def test_the_canvas_tells_this_instance(tab, example, settings, expected):
    assert expected in Page("formulations", tab, example, **settings).story


def test_the_table_has_each_lp_and_ip_value():
    rows = re.findall(r"^\| [^|]+ \| ([\d/]+) \| ([\d/]+) \|", Page("formulations").prose, re.MULTILINE)
    assert rows == [(bound, "3") for bound in ("2", "7/3", "7/3", "5/2", "8/3", "8/3")]


def test_a_gap_that_a_theorem_rules_out_is_not_searched_for():
    assert "Corollary 3.9" in Page("formulations", "gap", first="contracted", second="arc_plus").notices
