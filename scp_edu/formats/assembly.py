"""From the lines that a reader found to an instance, with a note for everything that was assumed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import PurePath

from scp_edu.formats.imported import Imported
from scp_edu.model import limits
from scp_edu.model.connectivity import components
from scp_edu.model.errors import InputError, LimitError
from scp_edu.model.instance import Instance, Node, Path

UNNAMED = "Untitled"
ALL_TERMINALS = "No terminals are marked, so every stop is a terminal."
Positions = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class RawLine:
    """A line as its file gives it. `place`, such as "lines.csv, row 4", opens any message about it."""

    name: str
    stops: Sequence[str]
    cost: float | None = None
    place: str = ""


def assemble(
    lines: Iterable[RawLine],
    *,
    filename: str,
    kind: str,
    terminals: Iterable[str] | None = None,
    positions: Positions | None = None,
    name: str | None = None,
    notes: Iterable[str] = (),
    modes: Iterable[str] = (),
) -> Imported:
    """The instance of these lines, called after its file unless it has a `name`.

    With `terminals` None, every stop is one. A terminal on no line stays, as an isolated node.
    Positions of other stops on no line are ignored. The reader's `notes` follow the summary.
    """
    paths, assumed = simple_paths(lines, filename)
    with errors_at(filename):
        if not paths:
            raise InputError("There is no line with two or more different stops.")
        stops = dict.fromkeys(stop for path in paths for stop in path.nodes)
        if terminals is None:
            assumed.append(ALL_TERMINALS)
        marked = stops if terminals is None else dict.fromkeys(terminals)
        nodes = [Node(stop, *(positions or {}).get(stop, ())) for stop in stops | marked]
        instance = Instance(name or name_from_file(filename), paths, tuple(marked), nodes)
    return report(instance, kind, [*notes, *assumed], modes)


def report(instance: Instance, kind: str, notes: Iterable[str] = (), modes: Iterable[str] = ()) -> Imported:
    """A finished instance, with `notes` between a summary and a word on its parts."""
    summary = (
        f"Read {count(len(instance.paths), 'line')}, {count(len(instance.nodes), 'stop')} "
        f"and {count(len(instance.terminals), 'terminal')} ({kind})."
    )
    return Imported(instance, kind, (summary, *notes, *_parts_note(instance)), tuple(modes))


def simple_paths(lines: Iterable[RawLine], filename: str) -> tuple[list[Path], list[str]]:
    """The lines as paths, and notes on what that took."""
    kept: dict[str, RawLine] = {}
    short, revisiting = [], []
    for line in lines:
        stops = tuple(dict.fromkeys(line.stops))
        if len(stops) < 2:
            short.append(line.name)
            continue
        if len(stops) < len(line.stops):
            revisiting.append(line.name)
        place = line.place or filename
        if line.name in kept:
            raise InputError(
                f"{place}: The line {quote(line.name)} was already given ({kept[line.name].place}). "
                "Give each line its own name."
            )
        kept[line.name] = RawLine(line.name, stops, line.cost, place)
        if len(kept) > limits.MAX_PATHS:
            with errors_at(place):
                raise LimitError(f"An instance is limited to {limits.MAX_PATHS:,} paths.")
    notes = _cost_notes(list(kept.values()))
    if revisiting:
        notes.append(
            f"Kept only the first visit to each stop on {count(len(revisiting), 'line')} "
            f"({listed(revisiting)}), which leaves the optimum unchanged."
        )
    if short:
        notes.append(f"Dropped {count(len(short), 'line')} with fewer than two stops ({listed(short)}).")
    return [_path(line) for line in kept.values()], notes


def part_count(instance: Instance) -> int:
    """The number of connected parts. A node on no path is a part."""
    return len(components(instance))


def largest_part(instance: Instance) -> Instance:
    """The connected part with the most nodes (the first, in a tie), and the terminals in it."""
    part = max((set(nodes) for nodes in components(instance)), key=len, default=set())
    return replace(
        instance,
        paths=[path for path in instance.paths if path.nodes[0] in part],
        terminals=[terminal for terminal in instance.terminals if terminal in part],
        nodes=[node for node in instance.nodes if node.name in part],
    )


def name_from_file(filename: str) -> str:
    stem = "".join(filter(str.isprintable, PurePath(filename).stem))
    return stem[: limits.MAX_NAME_LENGTH].strip() or UNNAMED


@contextmanager
def errors_at(place: str) -> Iterator[None]:
    """Put `place` before the message of any InputError."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}: {error}") from None


def count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'' if number == 1 else 's'}"


def quote(text: str) -> str:
    """A piece of the user's file, short and on one line."""
    shown = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text[:40])
    return f"“{shown}{'…' if len(text) > 40 else ''}”"


def listed(names: Sequence[str], most: int = 4) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quote, names[:most])) + more


def _path(line: RawLine) -> Path:
    with errors_at(line.place):
        return Path(line.name, line.stops, 1 if line.cost is None else line.cost)


def _cost_notes(lines: Sequence[RawLine]) -> list[str]:
    missing = [line for line in lines if line.cost is None]
    if 0 < len(missing) < len(lines):
        raise InputError(
            f"{missing[0].place}: The line {quote(missing[0].name)} has no cost, but other lines have one. "
            "Give every line a cost, or none."
        )
    return ["No costs are given, so every line costs 1."] if missing else []


def _parts_note(instance: Instance) -> list[str]:
    sizes = [len(part) for part in components(instance)]
    if len(sizes) < 2:
        return []
    return [
        f"The network falls into {len(sizes):,} parts; the largest has {max(sizes):,} "
        f"of the {sum(sizes):,} stops."
    ]
