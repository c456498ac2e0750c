"""`scp-edu solve`: a cheapest set of paths that connects the terminals."""

from argparse import ArgumentParser, Namespace

import scp_edu
from scp_edu.cli.command import (
    Answer,
    Command,
    add_instance_arguments,
    amount,
    infeasible_line,
    load_instance,
    path_lines,
)


def _add_arguments(parser: ArgumentParser) -> None:
    add_instance_arguments(parser)
    parser.add_argument(
        "--time-limit",
        metavar="S",
        type=float,
        help="after S seconds, give the best solution and bound so far",
    )


def _run(arguments: Namespace) -> Answer:
    instance = load_instance(arguments)
    solution = scp_edu.solve(instance, arguments.time_limit)
    data = {
        "status": solution.status,
        "cost": solution.cost,
        "bound": solution.bound,
        "paths": solution.paths,
        "seconds": round(solution.seconds, 6),
    }
    if solution.cost is None or solution.bound is None:
        return Answer(data | {"groups": solution.groups}, [infeasible_line(solution.groups)], infeasible=True)
    if solution.status == "optimal":
        verdict = f"Optimal: cost {amount(solution.cost)}, proven in {solution.seconds:.3f} s."
    else:
        verdict = (
            f"Time limit reached: the best solution found costs {amount(solution.cost)}, "
            f"and the optimum is at least {amount(solution.bound)}."
        )
    paths = path_lines(instance, solution.paths) or ["With fewer than two terminals, no path is needed."]
    return Answer(data, [verdict, *paths])


SOLVE = Command("solve", "find a cheapest set of paths that connects the terminals", _add_arguments, _run)
