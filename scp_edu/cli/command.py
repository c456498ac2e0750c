"""What every command is made of, and the arguments that they share."""

import csv
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from scp_edu.formats.assembly import ALL_TERMINALS, count, largest_part
from scp_edu.formats.files import import_file
from scp_edu.formats.imported import ImportOptions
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


def add_instance_arguments(parser: ArgumentParser, metavar: str = "FILE") -> None:
    parser.add_argument(
        "file",
        metavar=metavar,
        help="the instance: JSON, CSV, TSV, XLSX, GTFS, LinTim, SteinLib, PACE or OR-Library",
    )
    parser.add_argument(
        "--terminals",
        metavar="a,b",
        help="use these terminals instead of the file's; put a name with a comma in double quotes",
    )
    add, usual = parser.add_argument_group("import options").add_argument, ImportOptions()
    add(
        "--patterns",
        choices=("route", "all"),
        default=usual.patterns,
        help="GTFS: a path for each route, or for each distinct stop pattern (default: %(default)s)",
    )
    add(
        "--cost",
        choices=("length", "stops", "unit"),
        default=usual.cost,
        help="GTFS: what a path costs (default: %(default)s)",
    )
    add("--modes", metavar="a,b", default="", help="GTFS: keep only these modes, as in tram,bus")
    add("--encoding", metavar="NAME", help="the code page of a file that is not Unicode, as in cp1250")
    add("--sheet", metavar="NAME", help="XLSX: the sheet to read (default: the first with a table)")
    add("--largest-part", action="store_true", help="keep only the largest connected part of the network")


def load_instance(arguments: Namespace) -> Instance:
    """The instance to work on. What was read and assumed is left in `arguments.notes`."""
    modes = tuple(filter(None, map(str.strip, arguments.modes.split(","))))
    options = ImportOptions(arguments.patterns, arguments.cost, modes, arguments.encoding, arguments.sheet)
    imported = import_file(arguments.file, options)
    instance, notes = imported.instance, list(imported.notes)
    if imported.kind == "JSON":
        notes = []  # Our own format assumes nothing.
    if imported.kind != "GTFS" and replace(options, encoding=None, sheet=None) != ImportOptions():
        notes.append("--patterns, --cost and --modes were ignored: they apply only to GTFS.")
    if imported.kind != "XLSX" and options.sheet is not None:
        notes.append("--sheet was ignored: it applies only to XLSX.")
    if arguments.largest_part:
        whole, instance = instance, largest_part(instance)
        notes.append(
            f"Kept the largest part: {len(instance.nodes):,} of {count(len(whole.nodes), 'stop')} "
            f"and {len(instance.terminals):,} of {count(len(whole.terminals), 'terminal')}."
        )
    if arguments.terminals is not None:
        instance = _with_terminals(instance, arguments.terminals)
        if notes:
            notes = [note for note in notes if note != ALL_TERMINALS]
            notes.append(f"Used the {count(len(instance.terminals), 'terminal')} of --terminals instead.")
    arguments.notes = notes
    return instance


def _with_terminals(instance: Instance, text: str) -> Instance:
    try:
        typed = next(csv.reader([text], skipinitialspace=True))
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
