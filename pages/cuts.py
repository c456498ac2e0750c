"""Steiner path cuts and their separation: Lemma 3.1 to Theorem 3.4, and Figure 3."""

from fractions import Fraction

import streamlit as st

from scp_edu.model.instance import Instance
from scp_edu.scenes.cut import census_scene, cut_scene
from scp_edu.scenes.digraph_panel import require_drawable
from scp_edu.scenes.edge_cut import edge_cut_scene
from scp_edu.scenes.flow_separation import flow_scene
from scp_edu.scenes.network import G
from scp_edu.theory.cuts import first_border, path_cut
from scp_edu.theory.digraph import build_digraph
from scp_edu.theory.edge_cuts import compare_cuts
from scp_edu.theory.flow_separation import separate_by_flow
from scp_edu.theory.minimal_cuts import MAX_NODES, MAX_PATHS, take_census
from scp_edu.ui.canvas import Click
from scp_edu.ui.compute import compute, remember
from scp_edu.ui.lesson import Lesson
from scp_edu.ui.notes import Statement, Try, notes
from scp_edu.ui.point_editor import PointEditor
from scp_edu.ui.teach import teach

SMALLEST_FLOW = ""


def draw_a_cut(lesson: Lesson, instance: Instance) -> None:
    settings, names, first = lesson.settings, instance.node_names, first_border(instance)
    with lesson.toolbar:
        with st.popover("List"):
            inside = settings.multiselect("Nodes in W", "W", names, first)
        st.button("Clear", on_click=lambda: settings.set(W=[]))
        st.caption("$x_p$ is 1 if path $p$ is bought, and 0 if not.")
    scene = cut_scene(instance, path_cut(instance, inside))
    lesson.show(scene, on_node=lambda click: settings.flip("W", click.id, names, first))


def list_minimal_cuts(lesson: Lesson, instance: Instance) -> None:
    lesson.toolbar.caption(f"By enumeration, for up to {MAX_NODES} nodes and {MAX_PATHS} paths.")
    lesson.show(remember(census_scene, instance, compute("Trying every set", take_census, instance)))


def edit_point(lesson: Lesson, instance: Instance) -> PointEditor:
    editor = PointEditor(instance, lesson.settings, (Fraction(1, 2),) * len(instance.paths))
    with lesson.toolbar:
        editor.controls()
    return editor


def separate(lesson: Lesson, instance: Instance) -> None:
    require_drawable(instance)
    settings, editor = lesson.settings, edit_point(lesson, instance)
    with lesson.toolbar:
        with st.popover("Root and target"):
            root = settings.select("Root", "root", instance.terminals, width=220)
            targets = [SMALLEST_FLOW, *(t for t in instance.terminals if t != root)]
            target = settings.select(
                "Target", "target", targets, words=lambda t: t or "The one with least flow", width=220
            )
        st.caption("Click a path to change its value.")

    def aim(click: Click) -> None:
        name = click.id if click.panel == G else click.id.removeprefix("terminal:")
        if name in targets:
            settings.set(target=name)

    digraph = remember(build_digraph, instance, root)
    runs = compute("Sending flow", separate_by_flow, instance, digraph, editor.x)
    run = min((run for run in runs if target in (SMALLEST_FLOW, run.target.name)), key=lambda run: run.value)
    lesson.show(flow_scene(instance, digraph, editor.x, runs, run), on_node=aim, on_path=editor.click)


def cut_the_edges(lesson: Lesson, instance: Instance) -> None:
    editor = edit_point(lesson, instance)
    lesson.toolbar.caption("Click a path to change its value.")
    found = compute("Cutting G and D′", compare_cuts, instance, editor.x)
    # Whoever has changed x wants the verdict, and not the opening question again.
    scene = edge_cut_scene(instance, editor.x, found, start=-1 if editor.edited else 0)
    lesson.show(scene, on_path=editor.click)


TABS = {"set": draw_a_cut, "minimal": list_minimal_cuts, "flow": separate, "edges": cut_the_edges}


def stage(lesson: Lesson) -> None:
    TABS[lesson.tab](lesson, lesson.connectable_instance())


teach("cuts", stage)
notes(
    "cuts",
    r"""
Let $x_p=1$ if path $p$ is bought and $x_p=0$ if not. Draw a border around a set $W$ of nodes, with some
terminals inside and some outside. A solution has to get across, so it buys at least one path that has a node
on each side. These paths form the **cut** $\mathcal P_{\delta(W)}$, and their $x_p$ add up to at least 1.
A path that weaves in and out is still one purchase, so it counts once.

Nothing else is needed: if the bought paths leave two terminals apart, the nodes that one of them reaches are
a set $W$ that no bought path leaves. So the cut inequalities turn the problem into an **integer program**,
called $(\mathrm{SCP}_{\mathrm{cut}})$.

Its **LP relaxation** allows any $x_p$ from 0 to 1, as if part of a path could be bought. It is easier to
solve, and since every solution is still allowed, its optimum is a lower bound on the true cost.

There can be exponentially many cuts, too many to write down. So we solve the LP with a few, and ask whether
its answer $x$ violates any other. Finding such an inequality, or proving that there is none, is called
**separation**. We add what we find and solve again.

For ordinary edges, separation is a minimum cut problem. Here a minimum cut in $G$ would charge a path for
every crossing. In the digraph $D'$ each path is a single arc, so a minimum cut there charges it once.
""",
    [
        Statement(
            "The cut formulation (Section 3.1)",
            r"""
With nodes $V$, terminals $T$, paths $\mathcal P$ and costs $c_p$, the model $(\mathrm{SCP}_{\mathrm{cut}})$
minimises $\sum_p c_p\,x_p$ over $x\in\{0,1\}^{\mathcal P}$, subject to

$$
\sum_{p\in\mathcal P_{\delta(W)}} x_p\ \ge\ 1
\qquad\text{for all } W\subseteq V,\ \ \emptyset\ne W\cap T\ne T .
$$

Multiplying each $x_p$ by its number of crossings gives the *weak cut* model. It has the same 0/1 solutions,
but its relaxation can admit more fractional points.
""",
        ),
        Statement(
            "Lemma 3.1",
            r"""
Call a set of paths *disconnecting* if some two terminals cannot be connected without it. The minimal cuts
$\mathcal P_{\delta(W)}$ are exactly the minimal disconnecting sets. *Minimal* means that no proper subset is
of the same kind.
""",
            r"""
Every cut is disconnecting. Every disconnecting set contains a cut: remove it, and let $W$ be what one
terminal still reaches. Only removed paths can leave $W$. So a minimal set of either kind is of the other kind
too, and has no room for a smaller one inside it.
""",
        ),
        Statement(
            "Lemma 3.2",
            r"""
Fix $x\ge0$, a root $r$ and another terminal $t$. In $D'$, give $(w_q,v_p)$ the capacity $\min(x_p,x_q)$,
and every other arc at $v_p$ or $w_p$ the capacity $x_p$. An $(r,t)$-cut consists of the arcs that enter a
set $U$ with $t\in U$ and $r\notin U$. Some $(r,t)$-cut of minimum capacity is *standard*: it has only arcs
$(v_p,w_p)$.
""",
            r"""
Any other arc of the cut touches a path $p$ whose $x_p$ is its capacity. Put $w_p$ into $U$ and take $v_p$
out. That arc leaves the cut. Only $(v_p,w_p)$ can join it, since no other arc leaves $v_p$ or enters $w_p$.
So the capacity does not grow. Repeat until no other arc is left.
""",
        ),
        Statement(
            "Proposition 3.3",
            r"""
The least value of $\sum_{p\in\mathcal P_{\delta(W)}}x_p$ over the sets $W$ with $r\in W$ and $t\notin W$ is
the capacity of a minimum standard $(r,t)$-cut, and a minimum cut of either kind yields one of the other.
""",
            r"""
A route in $D'$ is a chain of paths in $G$. So a set of arcs $(v_p,w_p)$ blocks every route from $r$ to $t$
exactly when removing those paths disconnects $r$ from $t$. Both cost the sum of their $x_p$.
""",
            r"""
The paper calls this a one-to-one correspondence, which it is when every $x_p$ is positive. Otherwise a
minimum standard cut may also hold arcs of capacity 0 whose paths do not cross $W$.
""",
        ),
        Statement(
            "Theorem 3.4",
            "The cut inequalities can be separated in polynomial time.",
            r"""
Every cut parts the root from some terminal, so $|T|-1$ maximum flows in $D'$ test them all. A maximum flow
equals a minimum cut. If one is below 1, Lemma 3.2 and Proposition 3.3 turn its cut into a violated
inequality. If none is, there is no such inequality.
""",
        ),
    ],
    [
        Try(
            "Grow W from s. Can you make p3 cross four times? Can you make it the only path to cross?",
            "set",
            settings={"W": ["s"]},
        ),
        Try(
            "Six paths, two terminals. Guess the minimal cuts before you step through them.",
            "minimal",
            "figure5",
        ),
        Try(
            "With this x the first minimum cut is not standard. Watch Lemma 3.2 move it, arc by arc.",
            "flow",
            settings={"x": {"p1": "1/3", "p2": "1/3", "p3": "1", "p4": "0"}},
        ),
        Try(
            "Three half paths pass every cut at cost 3/2. What does the cheapest real solution cost?",
            "flow",
            "triangle",
        ),
        Try("Change only the value of p3. For which values does the edge cut miss a violation?", "edges"),
    ],
)
