"""Changes to an instance. Each gives a new one, or raises `InputError` and so changes nothing."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, count
from string import ascii_lowercase

from scp_edu.model.errors import InputError
from scp_edu.model.instance import Instance, Node, Path


def fresh_node_name(instance: Instance) -> str:
    return _first_free(chain(ascii_lowercase, (f"n{i}" for i in count(1))), instance.paths_through)


def fresh_path_name(instance: Instance) -> str:
    return _first_free((f"p{i}" for i in count(1)), instance.path_index)


def pinned(instance: Instance, positions: Mapping[str, tuple[float, float]]) -> Instance:
    """With a place for every node, so that no later change moves the others."""
    return replace(
        instance, nodes=[n if n.x is not None else Node(n.name, *positions[n.name]) for n in instance.nodes]
    )


def add_node(instance: Instance, node: Node) -> Instance:
    return replace(instance, nodes=[*instance.nodes, node])


def change_node(instance: Instance, name: str, node: Node) -> Instance:
    """Move the node called `name`, rename it, or both."""

    def renamed(names: Sequence[str]) -> list[str]:
        return [node.name if other == name else other for other in names]

    if node.name != name and node.name in instance.paths_through:
        raise InputError(f"There is already a node called “{node.name}”.")
    return replace(
        instance,
        nodes=[node if other.name == name else other for other in instance.nodes],
        paths=[replace(p, nodes=renamed(p.nodes)) if name in p.node_set else p for p in instance.paths],
        terminals=renamed(instance.terminals),
    )


def delete_node(instance: Instance, name: str) -> Instance:
    """Paths skip the node from now on; one that is left with a single node goes too."""
    stops = {path.name: [node for node in path.nodes if node != name] for path in instance.paths}
    return replace(
        instance,
        nodes=[node for node in instance.nodes if node.name != name],
        paths=[replace(path, nodes=stops[path.name]) for path in instance.paths if len(stops[path.name]) > 1],
        terminals=[terminal for terminal in instance.terminals if terminal != name],
    )


def flip_terminal(instance: Instance, name: str) -> Instance:
    others = [terminal for terminal in instance.terminals if terminal != name]
    return instance.with_terminals(others if name in instance.terminals else [*others, name])


def add_path(instance: Instance, path: Path) -> Instance:
    return replace(instance, paths=[*instance.paths, path])


def change_path(instance: Instance, name: str, path: Path) -> Instance:
    return replace(instance, paths=[path if other.name == name else other for other in instance.paths])


def delete_path(instance: Instance, name: str) -> Instance:
    return replace(instance, paths=[path for path in instance.paths if path.name != name])


def _first_free(names: Iterable[str], taken: Collection[str]) -> str:
    return next(name for name in names if name not in taken)
