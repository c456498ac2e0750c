"""What every command is made of, and the arguments that they share."""

import csv
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from scp_edu.formats.files import read_instance
from scp_edu.model.connectivity import Groups, describe_groups
from scp_edu.model.errors import InputError
from scp_edu.model.instance import Instance
from scp_edu.model.numbers import Number, exact, show


@dataclass(frozen=True)
class Answer:
    """One result in both forms: `data` for --json, `lines` for people."""

    data: Mapping[str, object]
    lines: Sequence[str]
    infeasible: bool = False


@dataclass(frozen=True)
class Command:
    name: str
    summary: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], Answer]


def add_instance_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the instance")
    parser.add_argument(
        "--terminals",
        metavar="a,b",
        help="use these terminals instead of the file's; put a name with a comma in double quotes",
    )


def load_instance(arguments: Namespace) -> Instance:
    instance = read_instance(arguments.file)
    if arguments.terminals is None:
        return instance
    try:
        typed = next(csv.reader([arguments.terminals], skipinitialspace=True))
        names = [name if name in instance.paths_through else name.strip() for name in typed if name.strip()]
        if not names:
            raise InputError("Name at least one node, as in --terminals a,b.")
        return instance.with_terminals(names)
    except (InputError, csv.Error) as error:
        raise InputError(f"--terminals: {error}") from None


def amount(value: Number) -> str:
    """A cost with all of its digits, which a command line owes to scripts and to the curious."""
    number = exact(value)
    return show(number) if number.denominator == 1 else repr(float(number))


def path_lines(instance: Instance, names: Iterable[str]) -> list[str]:
    paths = map(instance.path, names)
    return [f"  {path.name} (cost {amount(path.cost)}): {' - '.join(path.nodes)}" for path in paths]


def infeasible_line(groups: Groups) -> str:
    return f"Infeasible: no paths join the terminal groups {describe_groups(groups)}."
