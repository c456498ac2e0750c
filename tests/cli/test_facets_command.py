import json

from scp_edu.cli.dispatch import main
from scp_edu.home import APP_ROOT


def run(capsys, name, *flags):
    code = main(["facets", str(APP_ROOT / "datasets" / f"{name}.json"), *flags])
    captured = capsys.readouterr()
    return code, json.loads(captured.out) if "--json" in flags else captured.out + captured.err


def test_facets_come_with_whole_coefficients_and_their_kind(capsys):
    code, answer = run(capsys, "figure6", "--json")
    assert (code, answer["dimension"], answer["equations"]) == (0, 4, [])
    blocks = [["a"], ["b"], ["c"]]
    assert {"coefficients": [2, 1, 1, 1], "rhs": 2, "kind": "partition", "sets": blocks} in answer["facets"]


def test_a_forced_path_gives_an_equation(capsys):
    assert run(capsys, "figure3", "--json")[1]["equations"] == [{"coefficients": [0, 0, 1, 0], "rhs": 1}]
    assert "x_p3 = 1" in run(capsys, "figure3")[1]


def test_infeasible_and_large_instances(capsys):
    code, answer = run(capsys, "islands", "--json")
    assert (code, answer["dimension"], answer["facets"]) == (1, -1, [])
    code, text = run(capsys, "berlin")
    assert code == 2 and "limited to 9 paths" in text
