import networkx as nx
import pytest

from scp_edu.formats.generators import FIXED_COST, generate
from scp_edu.model.errors import InputError, LimitError

KINDS = ("grid", "radial", "random")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("size", "paths", "terminals"), [(5, 1, 2), (5, 6, 3), (7, 5, 4), (30, 12, 6), (400, 3, 9)]
)
def test_a_city_is_feasible_and_as_asked(kind, size, paths, terminals):
    for seed in range(5):
        city = generate(kind, size, paths, terminals, seed)
        network = nx.Graph(edge for path in city.paths for edge in path.edges)
        assert nx.is_connected(network) and set(city.terminals) <= set(network)
        assert len({path.node_set for path in city.paths}) == paths
        assert len(city.terminals) == terminals
        assert abs(len(city.nodes) - size) <= max(1, size / 10)
        assert len({(node.x, node.y) for node in city.nodes}) == len(city.nodes)
        assert all(path.cost.is_integer() and path.cost > FIXED_COST for path in city.paths)


@pytest.mark.parametrize("kind", KINDS)
def test_the_seed_decides(kind):
    assert generate(kind, 30, 9, 4, 1) == generate(kind, 30, 9, 4, 1)
    assert generate(kind, 30, 9, 4, 1).paths != generate(kind, 30, 9, 4, 2).paths


def test_a_seed_gives_the_same_city_on_every_python():
    assert [generate(kind, 30, 9, 4, 1).fingerprint[:12] for kind in KINDS] == [
        "8ca12a6edbcc",
        "e56457405a19",
        "7636a33be96d",
    ]


def test_grid_lines_are_shortest_routes():
    city = generate("grid", 48, 20, 4, 0)
    nodes = {node.name: node for node in city.nodes}
    for path in city.paths:
        a, b = nodes[path.nodes[0]], nodes[path.nodes[-1]]
        assert path.cost - FIXED_COST == len(path.edges) == abs(a.x - b.x) + abs(a.y - b.y)


def test_only_served_stops_become_terminals():
    city = generate("grid", 100, 1, 100, 0)
    assert set(city.terminals) == city.paths[0].node_set


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (("hex", 9, 3, 2, 0), InputError, "no city of kind"),
        (("grid", 4, 3, 2, 0), InputError, "at least 5"),
        (("grid", 9, 3, 2, 0.5), InputError, "seed"),
        (("grid", 9, 3, 10, 0), InputError, "10 terminals"),
        (("radial", 5, 500, 2, 0), InputError, "fewer lines"),
        (("grid", 2501, 3, 2, 0), LimitError, "2,500"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        generate(*arguments)
