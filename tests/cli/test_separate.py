import json

import pytest

from scp_edu.cli import main
from scp_edu.home import APP_ROOT


@pytest.fixture
def run(capsys):
    def separate(point, *words, name="figure9"):
        code = main(["separate", str(APP_ROOT / "datasets" / f"{name}.json"), "--point", point, *words])
        return code, *capsys.readouterr()

    return separate


@pytest.mark.parametrize("point", ["0.5,0.5,0.5,0", "1/2, .5, 5e-1, 0", "0.6666666666666666," * 3 + "1e-17"])
def test_a_cut(run, point):
    code, out, _ = run(point, "--json", "--root", "b")
    assert (code, json.loads(out)) == (0, {"cut": {"coefficients": [1, 1, 1, 1], "rhs": 2}})
    assert "x[p1] + x[p2] + x[p3] + x[p4] >= 2" in run(point)[1]


def test_no_cut(run):
    assert run("1,1,0,0", "--json")[:2] == (0, '{"cut": null}\n')
    assert "lies in the projection" in run("1,1,0,0")[1]
    assert run("0,0,0,0", "--json", "--terminals", "a")[:2] == (0, '{"cut": null}\n')


def test_an_infeasible_instance(run):
    paths = json.loads((APP_ROOT / "datasets" / "islands.json").read_text())["paths"]
    code, out, _ = run(",".join("1" * len(paths)), name="islands")
    assert (code, out.startswith("Infeasible")) == (1, True)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["1,1"], "--point: The point needs one value for each path, 4 in all, but has 2."),
        ([""], "but has 0"),
        (["0,3/2,0,0"], "Value 2, for path “p2”, is above 1"),
        (["-0.1,0,0,0"], "Value 1, for path “p1”, is below 0"),
        (["0,0,nan,0"], "Value 3: “nan” is not a number"),
        (["0,0,0,1/0"], "Value 4: “1/0” is not a number"),
        (["0,0,0,0", "--root", "d"], "--root: The root must be a terminal"),
        (["0,0,0,0", "--time-limit", "0"], "--time-limit"),
    ],
)
def test_bad_input(run, words, message):
    code, out, err = run(*words)
    assert (code, out) == (2, "")
    assert message in err
