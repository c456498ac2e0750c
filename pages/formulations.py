"""Six formulations and their bounds: Lemma 3.5 to Corollary 3.9, and Figure 4."""

import streamlit as st

from scp_edu.formats.json_format import to_json
from scp_edu.lp.branching import branch_and_cut
from scp_edu.lp.formulations import BOUNDS, DIRECTED, MODELS, solve_lp
from scp_edu.lp.gap_search import find_gap
from scp_edu.lp.ladder import Ladder, by_root, climb, integer_optima, objection
from scp_edu.model.instance import Instance
from scp_edu.model.numbers import show
from scp_edu.scenes.bound_comparison import gap_scene, roots_scene
from scp_edu.scenes.contraction import contraction_scene
from scp_edu.scenes.cutting_loop import loop_scene
from scp_edu.scenes.digraph_panel import require_drawable
from scp_edu.scenes.formulation import NAMES
from scp_edu.scenes.ladder import LADDER, ladder_scene, rung_of
from scp_edu.theory.digraph import build_digraph
from scp_edu.ui.canvas import Click
from scp_edu.ui.compute import TIME_LIMIT, compute, proven_optimum, remember
from scp_edu.ui.lesson import Lesson
from scp_edu.ui.model_files import download_menu
from scp_edu.ui.notes import Statement, Try, notes
from scp_edu.ui.teach import teach

MAX_PATHS_FOR_SINGLE_CUTS = 8
MAX_SEED = 9_999


def pick_bound(lesson: Lesson, label: str, name: str, options: tuple[str, ...], default: str) -> str:
    with lesson.toolbar:
        return lesson.settings.select(label, name, options, default, words=NAMES.__getitem__, width=130)


def ladder_tab(lesson: Lesson, instance: Instance) -> None:
    picked, root = pick_bound(lesson, "Show", "rung", BOUNDS, "weak_cut"), pick_root(lesson)
    ladder = compute("Solving six LPs", climb, instance, root)
    if picked in ladder.solved:
        with lesson.toolbar:
            download_menu(ladder.solved[picked])

    def click(click: Click) -> None:
        if click.panel == LADDER:
            lesson.settings.set(rung=rung_of(click.id))
        elif picked in DIRECTED:
            lesson.click_root(click)

    scene = ladder_scene(instance, ladder, proven_optimum(instance).paths, picked, objection(ladder, picked))
    lesson.show(scene, on_node=click, on_arc=click)
    show_values(ladder)


def pick_root(lesson: Lesson) -> str:
    """Long names of stations would not fit in the row, so the choice stands in a menu."""
    terminals = lesson.instance.terminals
    with lesson.toolbar, st.popover("Root"):
        return lesson.settings.select("Root of D′ and D″", "root", terminals, width=190)


def show_values(ladder: Ladder) -> None:
    import pandas as pd  # Half a second, which the picture above need not wait for.

    whole = compute("Solving the integer programs", integer_optima, ladder)
    columns = {
        NAMES[key]: [show(lp.value), show(whole[key]), str(len(lp.run.x)), str(len(lp.run.cuts))]
        if (lp := ladder.solved.get(key))
        else ["past its limit", "", "", ""]
        for key in MODELS
    }
    rows = ["LP bound", "IP optimum", "Variables", "Cuts generated for the LP"]
    st.table(pd.DataFrame(columns, index=rows), border="horizontal")


def loop_tab(lesson: Lesson, instance: Instance) -> None:
    key = pick_bound(lesson, "Model", "model", MODELS, "cut")
    root = pick_root(lesson) if key in DIRECTED else None
    singly = key not in DIRECTED and len(instance.paths) <= MAX_PATHS_FOR_SINGLE_CUTS
    relaxed = compute("Cutting", solve_lp, instance, key, root, 1 if singly else None)
    with lesson.toolbar:
        download_menu(relaxed)
    optimum = instance.cost_of(proven_optimum(instance).paths)
    tree = compute("Branching", branch_and_cut, relaxed) if relaxed.value < optimum else None
    lesson.show(remember(loop_scene, relaxed, tree, optimum))


def contracted_tab(lesson: Lesson, instance: Instance) -> None:
    require_drawable(instance)
    root = lesson.pick_root()
    plus, small = (compute("Solving", solve_lp, instance, key, root) for key in ("arc_plus", "contracted"))
    scene = remember(contraction_scene, instance, build_digraph(instance, root), plus, small)
    lesson.show(scene, on_node=lesson.click_root)


def roots_tab(lesson: Lesson, instance: Instance) -> None:
    require_drawable(instance)
    root, solved = lesson.pick_root(), compute("Trying every root", by_root, instance)
    optimum = instance.cost_of(proven_optimum(instance).paths)
    lesson.show(roots_scene(instance, solved, root, optimum), on_node=lesson.click_root)


def gap_tab(lesson: Lesson) -> None:
    first = pick_bound(lesson, "Bounds", "first", BOUNDS, "partition")
    second = pick_bound(lesson, "and", "second", BOUNDS, "arc_plus")
    seed = lesson.settings.choice("seed", range(1, MAX_SEED + 1))
    lesson.toolbar.button("Another", type="primary", on_click=lambda: lesson.settings.set(seed=seed + 1))
    gap = compute("Searching", find_gap, first, second, seed)
    lesson.show(gap_scene(gap))
    file, name = to_json(gap.instance), f"gap-{seed}.json"
    lesson.toolbar.download_button("JSON", file, name, icon=":material/download:", on_click="ignore")
    st.caption(
        f"Seed {seed}. The same seed finds the same instance; a search ends after {TIME_LIMIT:g} seconds."
    )


def stage(lesson: Lesson) -> None:
    if lesson.tab == "gap":
        gap_tab(lesson)
    else:
        tabs = {"ladder": ladder_tab, "loop": loop_tab, "contracted": contracted_tab, "roots": roots_tab}
        tabs[lesson.tab](lesson, lesson.connectable_instance())


teach("formulations", stage)
notes(
    "formulations",
    r"""
A **formulation** is an integer program (IP) whose optimum is the cheapest way to connect the terminals. Allow
fractions, and it becomes a linear program (LP) whose optimum is a **lower bound**. The higher that bound, the
less a solver has to search. All six models minimise cost; they differ in what they ask of a fractional point.

Three have a variable $x_p$ for each path. Let $W$ be a set of nodes with some terminals, but not all.

- **Weak cut:** the paths across the border of $W$ add up to at least 1, each counted as often as it
  crosses.
- **Cut**, $\text{SCP}_\text{cut}$: the same, but each path counts once.
- **Partition:** the cut model with all Steiner partition inequalities, the subject of the next lesson. For
  $k$ blocks of nodes, each with a terminal, they say $\sum_p a_p x_p\ge k-1$, where $p$ meets $a_p+1$ blocks.

Three have a variable $y_a$ for each arc of a digraph with root $r$. Now $W$ holds a terminal, but not $r$.

- **Arc**, $\text{SCP}_\text{arc}$: the arcs of $D'$ into $W$ add up to at least 1. Here $x_p$ is
  $y(v_p,w_p)$.
- **Arc⁺**, $\text{SCP}_{\text{arc}^+}$: the same, with **flow balance**: $y(v_p,w_p)$ is at least all that
  enters $v_p$. Two half routes that board $p$ from different sides can no longer share one half of it.
- **Contracted**, $\text{SCP}_\text{con}$: the arc model on $D''$, in which $v_p$ and $w_p$ are one node and
  each arc into it costs $c_p$. Here $x_p$ is all that enters $v_p$.

On every instance, and for every root, the bounds stand in this order:

$$
\begin{gathered}
\text{weak cut}\le\text{cut}=\text{arc}\le\text{partition}\\
\le\text{arc}^+=\text{contracted}\le\text{optimum}.
\end{gathered}
$$

That arc⁺ is at least as high as the partition bound is Theorem 4.9, in the lesson on separation. With two
terminals, everything from the cut bound upwards is the optimum.

Each model has exponentially many rows, so the **cutting-plane loop** starts without them, and adds a row only
when the LP point violates it. If a gap remains, **branching** splits the problem into “buy $p$” and “do
without $p$”, and drops each part whose bound shows that it cannot beat the best solution known.
""",
    [
        Statement(
            "Lemma 3.5",
            r"""
A point $x$ is feasible for the cut relaxation exactly if some $y$ with $y(v_p,w_p)=x_p$ for all $p$ is
feasible for the arc relaxation.
""",
            r"""
Given $x$, put 1 on every free arc. A directed cut with a free arc is then met, and one made of path arcs
alone disconnects two terminals in $G$, so it holds a path cut. Given $y$, the path arcs of a path cut block
every route from $r$ to some terminal, so they hold a directed cut.
""",
        ),
        Statement(
            "Corollary 3.6",
            "The cut and arc relaxations have the same bound. So the arc bound is the same for every root.",
            "Only path arcs cost anything, so Lemma 3.5 pairs points of equal cost. The cut model has "
            "no root.",
        ),
        Statement(
            "Corollary 3.7",
            r"""
The $x$ of any point of the arc⁺ relaxation meets every path cut, so the arc⁺ bound is at least the cut bound.
Unlike that bound, it can depend on the root (Figure 4).
""",
            "Arc⁺ has all rows of the arc model, and more. Now apply Lemma 3.5.",
            "The paper calls flow balance valid. It does remove solutions of the arc model, such as one that "
            "enters a path twice. It keeps every tree whose leaves are terminals, so the optimum stays.",
        ),
        Statement(
            "Lemma 3.8",
            r"""
Forget the path arcs in the points of the arc⁺ relaxation, and you have exactly the points of the contracted
relaxation.
""",
            r"""
A cut of $D''$ is a cut of $D'$ that splits no gadget. For the way back, give $(v_p,w_p)$ all that enters
$v_p$. If that arc enters $W$, moving $v_p$ into $W$ makes the cut no heavier, and so on until no gadget is
entered in the middle; what remains holds a cut of $D''$.
""",
            r"""
More than 1 may enter $v_p$, so read both relaxations without the bounds $y\le1$, as this page does. The
optimal values are the same either way.
""",
        ),
        Statement(
            "Corollary 3.9",
            "At the same root, the arc⁺ and contracted relaxations have the same bound.",
            "By flow balance, forgetting the path arcs does not raise the cost, and the way back keeps it.",
        ),
    ],
    [
        Try("Climb the ladder rung by rung. Which steps are flat, and which theorem says so?", "ladder"),
        Try(
            "Play the weak cut model to the end, and then the cut model. Which needs the larger tree?",
            "loop",
            settings={"model": "weak_cut"},
        ),
        Try("Carry a fractional point from D′ to D″ and back.", "contracted", "figure4"),
        Try("Root a allows one half of every path. Why does root b not?", "roots"),
        Try("On Berlin, how much is lost by counting crossings?", "ladder", "berlin"),
        Try(
            "Find an instance on which even the strongest LP falls short.",
            "gap",
            settings={"first": "arc_plus", "second": "optimum"},
        ),
    ],
)
