"""`scp-edu trace`: Algorithm 1 on two terminals, with the duals that prove its answer."""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from scp_edu.cli.command import (
    Answer,
    Command,
    add_instance_arguments,
    amount,
    infeasible_line,
    load_instance,
    path_lines,
)
from scp_edu.model.errors import InputError
from scp_edu.theory.primal_dual import Dual, primal_dual


def _run(arguments: Namespace) -> Answer:
    instance = load_instance(arguments)
    if len(instance.terminals) != 2:
        raise InputError(
            f"Algorithm 1 needs exactly two terminals, not {len(instance.terminals)}. "
            "Choose them with --terminals s,t."
        )
    s, t = instance.terminals
    result = primal_dual(instance, s, t)
    if result.cost is None:
        groups = ((s,), (t,))
        nothing: dict[str, object] = {"cost": None, "paths": [], "duals": [], "groups": groups}
        return Answer(nothing, [infeasible_line(groups)], infeasible=True)
    duals = [{"nodes": dual.nodes, "y": float(dual.y)} for dual in result.duals]
    lines = [
        f"Cheapest connection from {s} to {t}: cost {amount(result.cost)}.",
        *path_lines(instance, result.paths),
        f"The duals add up to {amount(sum(result.y))}, so nothing is cheaper.",
        *_dual_lines(result.duals),
    ]
    return Answer({"cost": float(result.cost), "paths": result.paths, "duals": duals}, lines)


def _dual_lines(duals: Sequence[Dual]) -> Iterator[str]:
    """The sets are nested, so each line names only the nodes that are new."""
    known = 0
    for dual in duals:
        start = "the set above + " if known else ""
        yield f"  y = {amount(dual.y)} on {start}{{{', '.join(dual.nodes[known:])}}}"
        known = len(dual.nodes)


TRACE = Command("trace", "run Algorithm 1 on two terminals and print its duals", add_instance_arguments, _run)
