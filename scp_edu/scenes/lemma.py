"""Lemma 4.1, item by item: what each says of this instance, next to what the rank says."""

from collections.abc import Sequence
from itertools import chain

from scp_edu.model.errors import InputError
from scp_edu.model.instance import Instance
from scp_edu.scenes.facets import (
    P_SCP,
    cut_view,
    facet_view,
    inequality_view,
    map_scene,
    paged,
    relation_text,
)
from scp_edu.scenes.network import G, only, tick
from scp_edu.scenes.scene import LIT, Cell, Frame, Region, Scene, Table, View
from scp_edu.scenes.text import braces, counted, listing, sub
from scp_edu.theory.cut_facets import Rivals, dominating_cut, rivals, smallest_cut_through
from scp_edu.theory.cuts import Cut, path_cut, separates_terminals
from scp_edu.theory.facets import Facet
from scp_edu.theory.polytope import Verdict, dimension, forced_paths, judge
from scp_edu.theory.relaxation import lower_bound, upper_bound

_MOST_PAIRS_SHOWN = 6


def require_full_dimension(instance: Instance) -> None:
    if forced := forced_paths(instance):
        raise InputError(
            f"Items 2 to 6 assume full dimension. Here every solution buys {listing(forced)}, so the "
            "polytope "
            "is flat: see item 1. The tabs “Facets” and “Test an inequality” need no such assumption."
        )


def bridges_scene(instance: Instance) -> Scene:
    """Item 1."""
    smallest = sorted(smallest_cut_through(instance).values(), key=lambda cut: len(cut.paths))
    bridges, paths = [cut for cut in smallest if len(cut.paths) == 1], len(instance.paths)
    facts = [
        ["Paths", str(paths)],
        ["Bridges", str(len(bridges))],
        ["Dimension, by rank", str(dimension(instance))],
    ]
    tables = [Table("Item 1: full dimension", [], facts)]
    frames = [
        Frame(
            f"✗ Only {cut.paths[0]} leaves W = {braces(cut.nodes, 5)}. It is a bridge: every solution has "
            f"{sub('x', cut.paths[0])} = 1, which costs {P_SCP} one of its {counted(paths, 'dimension')}.",
            {G: cut_view(instance, cut)},
            tables,
        )
        for cut in bridges
    ]
    text = (
        f"✓ Even the smallest cut, drawn here, has {len(smallest[0].paths)} paths. No path is a "
        "bridge, so any "
        f"one can be left out, and {P_SCP} has the full dimension {paths}."
    )
    return map_scene(instance, frames or [Frame(text, {G: cut_view(instance, smallest[0])}, tables)])


def lower_bounds_scene(instance: Instance) -> Scene:
    """Item 2."""
    smallest, steps = smallest_cut_through(instance), []
    rows: list[list[str | Cell]] = []
    for name in instance.path_names:
        bound, cut = lower_bound(instance, name), smallest.get(name)
        written = relation_text(instance, bound)
        if cut and len(cut.paths) == 2:
            other = next(path for path in cut.paths if path != name)
            text = (
                f"✗ Only {name} and {other} leave W. Without {name}, a solution must buy {other}: the face "
                f"loses a second dimension, and {written} is no facet."
            )
        else:
            text = (
                f"✓ Every cut with {name} has at least 3 paths. Leaving it out forces no other path, so "
                f"{written} is a facet."
            )
        size = tick(len(cut.paths) > 2, f"{len(cut.paths)} paths") if cut else tick(True, "in none")
        rows.append([written, size, _rank_cell(judge(instance, bound))])
        view = cut_view(instance, cut) if cut else inequality_view(instance, bound)
        steps.append((text, View(strands={**view.strands, name: LIT}, regions=view.regions)))
    return _stepped(instance, "Item 2: lower bounds", ["", "smallest minimal cut", "by rank"], rows, steps)


def upper_bounds_scene(instance: Instance) -> Scene:
    """Item 3."""
    rows: list[list[str | Cell]] = []
    steps = []
    for name in instance.path_names:
        bound = upper_bound(instance, name)
        verdict, written = judge(instance, bound), relation_text(instance, bound)
        rows.append([written, str(verdict.face_dimension), _rank_cell(verdict)])
        text = (
            f"✓ Buy everything, or everything but one path other than {name}. These {len(instance.paths)} "
            f"solutions are tight for {written} and span dimension {verdict.face_dimension}: a facet."
        )
        steps.append((text, View(strands={name: LIT})))
    return _stepped(instance, "Item 3: upper bounds", ["", "face's dimension", "by rank"], rows, steps)


def signs_scene(instance: Instance, found: Sequence[Facet]) -> Scene:
    """Item 4."""
    rows: list[list[str | Cell]] = []
    steps = []
    for facet in (facet for facet in found if facet.inequality.rhs > 0):
        written, least = relation_text(instance, facet.inequality), min(facet.inequality.coefficients)
        rows.append([written, tick(least >= 0, str(least))])
        text = (
            f"The facet {written} has a positive right-hand side, and its least coefficient is {least}. "
            "Buying one more path never disconnects, so it may never count against a solution."
        )
        steps.append((text, facet_view(instance, facet)))
    return _stepped(instance, "Item 4: signs", ["facet", "least coefficient"], rows, steps)


def right_side_one_scene(instance: Instance, found: Sequence[Facet]) -> Scene:
    """Item 6."""
    rows: list[list[str | Cell]] = []
    steps = []
    for facet in sorted((f for f in found if f.kind != "bound"), key=lambda f: f.inequality.rhs):
        written, rhs = relation_text(instance, facet.inequality), facet.inequality.rhs
        rows.append(
            [written, tick(facet.kind == "cut", facet.kind) if rhs == 1 else Cell(facet.kind, "muted")]
        )
        text = (
            f"✓ The facet {written} has right-hand side 1, and it is a cut: that of W = "
            f"{braces(facet.sets[0], 5)}."
            if facet.kind == "cut"
            else f"The facet {written} is no cut. In whole numbers it needs the right-hand side {rhs}, not 1."
        )
        steps.append((text, facet_view(instance, facet)))
    return _stepped(instance, "Item 6: right-hand side 1", ["facet", "kind"], rows, steps)


def cut_test_scene(instance: Instance, inside: Sequence[str]) -> Scene:
    """Item 5 for W = `inside`: (a), then (b) as printed and for all cuts at once."""
    cut = path_cut(instance, inside)
    if not separates_terminals(instance, inside):
        text = "W must hold some of the terminals, but not all. Click nodes to put them in or take them out."
        return map_scene(instance, [Frame(text, {G: cut_view(instance, cut)})])
    verdict, smaller = judge(instance, cut.inequality), dominating_cut(instance, cut)
    written = relation_text(instance, cut.inequality)
    rank: list[str | Cell] = [
        "By rank",
        _rank_cell(verdict, f": dimension {verdict.face_dimension} in {verdict.dimension}"),
    ]
    undominated: list[str | Cell] = ["(a) no smaller cut", _test_cell(smaller is None)]
    if smaller:
        text = (
            f"✗ (a) fails for W. The cut of W′ = {braces(smaller.nodes, 5)} has only "
            f"{listing(smaller.paths)}, "
            "so its inequality is stronger, and that of W is no facet."
        )
        view = _two_sets(instance, cut, smaller, "W′")
        return map_scene(instance, [Frame(text, {G: view}, [Table(written, [], [undominated, rank])])])
    groups = sorted(rivals(instance, cut), key=lambda group: group.pass_together)
    in_pairs, together = all(g.pass_in_pairs for g in groups), all(g.pass_together for g in groups)
    tests: list[list[str | Cell]] = [
        ["(b) as printed: in pairs", _test_cell(in_pairs)],
        ["(b) all cuts at once", _test_cell(together)],
    ]
    summary = Table(written, [], [undominated, *tests, rank])
    if together:
        text = "✓ This cut passes (a) and (b), and is a facet. Click nodes to change W."
    elif in_pairs:
        text = (
            "The two readings of (b) disagree here. W passes the printed test, yet the rank says that it "
            "gives no facet. Step on to see the cuts that pass in pairs and fail together."
        )
    else:
        text = "✗ This cut passes (a) but fails (b), in both readings, and is no facet. Step on to see why."
    opening = Frame(
        text, {G: cut_view(instance, cut)}, [summary, *(_rivals_table(g) for g in groups[:1] if g.cuts)]
    )
    return map_scene(instance, [opening, *chain(*(_rival_frames(instance, g, summary) for g in groups))])


def _rival_frames(instance: Instance, group: Rivals, summary: Table) -> list[Frame]:
    tested, q = group.tested, group.outsider
    frames = [
        Frame(
            f"The cut of {_rival_name(group, cut)} = {braces(cut.nodes, 5)} has {q} as its only path outside "
            f"the cut of W. The two cuts share {listing(group.shared(cut))}.",
            {G: _two_sets(instance, tested, cut, _rival_name(group, cut))},
            [summary, _rivals_table(group, cut)],
        )
        for cut in group.cuts
    ]
    common = group.shared(*group.cuts)
    if not group.cuts:
        text = (
            f"✓ No minimal cut has {q} as its only path outside the cut of W, so there is nothing to test "
            f"for {q}."
        )
    elif common:
        text = (
            f"✓ {common[0]} lies in all of these cuts. So a solution can do without {q} and buy no "
            "other path of W's cut."
        )
    else:
        text = (
            f"✗ {'Any two of these cuts share a path, but no' if group.pass_in_pairs else 'No'} path of W's "
            "cut lies in "
            f"all {len(group.cuts)}. So every solution that crosses W with just one path must buy {q}: "
            "the face "
            f"lies inside that of {sub('x', q)} ≤ 1, and is no facet."
        )
    view = View(strands=only(instance, tested.paths) | {q: LIT}, regions=[Region(tested.nodes, "W")])
    return [*frames, Frame(text, {G: view}, [summary, _rivals_table(group)] if group.cuts else [summary])]


def _rivals_table(group: Rivals, lit: Cut | None = None) -> Table:
    def shared(*cuts: Cut) -> Cell:
        return tick(bool(group.shared(*cuts)), listing(group.shared(*cuts)))

    rows: list[list[str | Cell]] = [
        [
            Cell(f"{_rival_name(group, cut)} = {braces(cut.nodes, 4)}", "lit" if cut == lit else ""),
            listing(group.shared(cut)),
        ]
        for cut in group.cuts
    ]
    pairs = sorted(group.pairs, key=lambda pair: bool(group.shared(*pair)))
    rows += [
        [listing(_rival_name(group, cut) for cut in pair), shared(*pair)]
        for pair in pairs[:_MOST_PAIRS_SHOWN]
    ]
    if len(pairs) > _MOST_PAIRS_SHOWN:
        rows.append([Cell(counted(len(pairs) - _MOST_PAIRS_SHOWN, "more pair"), "muted"), ""])
    if len(group.cuts) > 2:
        rows.append([f"all {len(group.cuts)} at once", shared(*group.cuts)])
    return Table(f"Cuts whose only outside path is {group.outsider}", ["", "shared with W's cut"], rows)


def _rival_name(group: Rivals, cut: Cut) -> str:
    return sub("W", group.cuts.index(cut) + 1)


def _two_sets(instance: Instance, tested: Cut, other: Cut, name: str) -> View:
    return inequality_view(
        instance, other.inequality, [Region(tested.nodes, "W"), Region(other.nodes, name, 1, 1)]
    )


def _test_cell(holds: bool) -> Cell:
    return tick(holds, "passes" if holds else "fails")


def _rank_cell(verdict: Verdict, detail: str = "") -> Cell:
    return tick(verdict.kind == "facet", ("facet" if verdict.kind == "facet" else "no facet") + detail)


def _stepped(
    instance: Instance,
    title: str,
    header: Sequence[str],
    rows: Sequence[Sequence[str | Cell]],
    steps: Sequence[tuple[str, View]],
) -> Scene:
    """One frame for each row of a table."""
    frames = [Frame(text, {G: view}, [paged(title, header, rows, i)]) for i, (text, view) in enumerate(steps)]
    return map_scene(instance, frames)
