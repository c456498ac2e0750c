"""Steiner partition inequalities: Lemma 4.6."""

import streamlit as st

from scp_edu.lp.cut_lp import solve_cut_lp
from scp_edu.model.numbers import show
from scp_edu.scenes.partition import partition_scene, terminal_free_scene
from scp_edu.theory.partition_search import MAX_EXACT_CLUSTERS, PartitionSearch, most_violated_partition
from scp_edu.theory.partitions import counterexample
from scp_edu.ui.compute import compute, proven_optimum
from scp_edu.ui.lesson import Lesson, open_lesson
from scp_edu.ui.notes import Statement, Try, notes
from scp_edu.ui.partition_editor import PartitionEditor, numbered, restored

MAX_ADDED = 12


def search_report(found: PartitionSearch) -> str:
    if found.exact:
        if found.partition is None:
            return "Exact search: this LP point violates no Steiner partition inequality."
        return f"Exact search: no partition is violated by more than this one, by {show(found.violation)}."
    outcome = f"found one violated by {show(found.violation)}" if found.partition else "found none"
    return (
        f"Heuristic search: it {outcome}, and may have missed some. The search is exact up to "
        f"{MAX_EXACT_CLUSTERS} nodes, after merging those that belong together; {found.clusters} remain here."
    )


def raise_the_bound(lesson: Lesson) -> None:
    instance, settings = lesson.connectable_instance(), lesson.settings
    editor = PartitionEditor(instance, settings)
    stored = (restored(instance, item) for item in settings.get("added", list[object]())[:MAX_ADDED])
    added = [item for item in stored if item and item.is_steiner]
    rows = tuple(item.inequality for item in added)
    lps = [compute("Solving the LP", solve_cut_lp, instance, rows[:count]) for count in range(len(rows) + 1)]
    x = lps[-1].x

    with lesson.toolbar:
        controls, actions = (st.container(horizontal=True, width="content") for _ in range(2))
    if actions.button("Find the most violated"):
        found = compute("Searching the partitions", most_violated_partition, instance, x)
        editor.show(found.partition or editor.parts)
        lesson.remark(search_report(found))
    parts = editor.parts
    with controls:
        editor.controls()
    useful = parts.is_steiner and parts.inequality not in rows and len(added) < MAX_ADDED
    with_this = [numbered(item.blocks) for item in (*added, parts)]
    actions.button(
        "Add to the LP", type="primary", disabled=not useful, on_click=lambda: settings.set(added=with_this)
    )
    actions.button("Reset", on_click=settings.values.clear)

    if parts.without_terminal:
        scene = terminal_free_scene(instance, parts, compute("Checking", counterexample, instance, parts))
    else:
        bounds = [(f"+ partition {i}" if i else "Cuts only", lp.value) for i, lp in enumerate(lps)]
        bounds.append(("Optimum", instance.cost_of(proven_optimum(instance).paths)))
        scene = partition_scene(instance, parts, x, bounds)
    lesson.show(scene, on_node=editor.click)


lesson = open_lesson("partitions")
with lesson.stage():
    raise_the_bound(lesson)

notes(
    lesson,
    r"""
The **LP relaxation** may buy a fraction $x_p$ of each path. It only demands that, however the terminals are
split in two, the paths across the split add up to 1. Its optimum, the *LP point*, gives a lower bound on the
true cost, and can be too cheap: three half paths around a triangle pass every such test.

Split the nodes into $k$ **blocks** instead, each with a terminal, and shrink every block to a point. Joining
$k$ points takes $k-1$ merges. A path that meets $j$ blocks makes at most $j-1$ of them, however often it
goes back and forth. That number is its coefficient $a_p$.

Every real solution obeys the resulting inequality. If the LP point does not, adding it removes that point,
and the bound may rise.
""",
    [
        Statement(
            "Lemma 4.6",
            r"""
Let $P=(V_1,\dots,V_k)$ be a *Steiner partition*: $k\ge2$ blocks that divide up $V$, each holding a terminal.
Let $a_p$ be the number of blocks that $p$ meets, less one. Then every solution satisfies

$$
\sum_{p\in\mathcal P} a_p\,x_p\ \ge\ k-1 .
$$
""",
            r"""
Start with the $k$ blocks apart, and add the solution's paths one at a time. Path $p$ lowers the number of
separate groups by at most $a_p$. In the end one group remains, since every block holds a terminal.
""",
        ),
        Statement(
            "Finding a violated one (Section 4.3)",
            "This is NP-hard, already for Steiner trees. The search above is exact while at most "
            f"{MAX_EXACT_CLUSTERS} nodes remain after merging those that belong together, and says when "
            "it is not.",
        ),
    ],
    [
        Try("Add the inequality, and watch the bound and the LP point.", "build"),
        Try(
            "Find and add violated partitions until none is left. Does the bound reach the optimum?",
            "build",
            "ladder",
        ),
        Try(
            "Node d is alone in a block, and is no terminal. What goes wrong?",
            "build",
            "figure9",
            {"blocks": {"a": 0, "b": 1, "c": 2, "d": 3}},
        ),
    ],
)
