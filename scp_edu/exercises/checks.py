"""The question that closes each lesson. The text is Markdown; every option comes with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Check:
    question: str
    right: int
    options: tuple[tuple[str, str], ...]


CHECKS = {
    "problem": Check(
        "A set of paths connects the terminals, and dropping any one of them disconnects two. What follows?",
        2,
        (
            (
                "It is a cheapest solution.",
                "Quite other paths may be cheaper. In Figure 1, p1 and p4 are such a set, and not the "
                "optimum.",
            ),
            (
                "Its edges form a tree.",
                "Whole paths bring spare edges along. The optimum of Figure 1 holds a cycle.",
            ),
            ("Neither of the two.", "Minimally connected says only that no single path is spare."),
        ),
    ),
    "digraph": Check(
        "Paths $p$ and $q$ share three nodes. How many arcs of $D'$ run between their two gadgets?",
        1,
        (
            ("One", "A passenger can change from $p$ to $q$, but also from $q$ to $p$."),
            (
                "Two",
                "One from $w_p$ to $v_q$, and one from $w_q$ to $v_p$. How often the paths meet does "
                "not matter.",
            ),
            ("Six", "$D'$ records only whether two paths meet, not where or how often."),
        ),
    ),
    "algorithm": Check(
        "Some tolls $y\\ge0$ on sets that hold $s$ but not $t$ add up to 9, and no path's load exceeds its "
        "cost. What is certain?",
        0,
        (
            (
                "Every route from $s$ to $t$ costs at least 9.",
                "A route crosses every set, and its paths pay for their loads. That is weak duality.",
            ),
            (
                "Some route costs exactly 9.",
                "Only if no other tolls add up to more. These may leave room to grow.",
            ),
            ("Every route costs at most 9.", "Tolls bound the cost from below, not from above."),
        ),
    ),
    "hardness": Check(
        "Unless P = NP, which case has no polynomial algorithm?",
        2,
        (
            (
                "Five terminals, with long paths",
                "For a fixed number of terminals the table has polynomial size.",
            ),
            (
                "Every node a terminal, with one-edge paths",
                "That is a minimum spanning tree, which greedy finds.",
            ),
            (
                "Every node a terminal, with long paths of cost 1",
                "Paths through a hub can express any set cover instance.",
            ),
        ),
    ),
    "cuts": Check(
        "Only $p$ and $q$ cross a set $W$ that separates terminals: $p$ three times, $q$ once. Which is the "
        "strongest valid inequality of these?",
        1,
        (
            ("$3x_p+x_q\\ge1$", "Valid, but $x_p=\\tfrac13$ alone would satisfy it."),
            ("$x_p+x_q\\ge1$", "A solution needs one crossing path, however often that path crosses."),
            ("$3x_p+x_q\\ge2$", "A solution that crosses by $q$ alone would break it."),
        ),
    ),
    "formulations": Check(
        "You change the root. Which value can change?",
        1,
        (
            ("The LP bound of the arc model", "It equals the cut bound, which has no root (Corollary 3.6)."),
            ("The LP bound of arc⁺", "Flow balance depends on the direction of travel. Figure 4 shows it."),
            ("The integer optimum of arc⁺", "That is the optimum of the problem itself, at every root."),
        ),
    ),
    "partitions": Check(
        "A path runs through the blocks $V_1,V_2,V_1,V_3,V_2$, in that order. What is its coefficient $a_p$?",
        0,
        (
            ("2", "It meets three blocks, so it can make two merges."),
            ("3", "That is the number of blocks that it meets. Joining them takes one merge fewer."),
            ("4", "That counts its crossings, and a return to a block joins nothing new."),
        ),
    ),
    "polytope": Check(
        "$P_\\text{SCP}$ has dimension 4. A valid inequality is tight at exactly three solutions. Is it "
        "a facet?",
        1,
        (
            ("Yes", "Three points span dimension 2 at most, and a facet needs 3."),
            ("No", "A facet has dimension 3 here, which takes four affinely independent points."),
            (
                "It depends on the three solutions",
                "Wherever they lie, three points span dimension 2 at most.",
            ),
        ),
    ),
    "separation": Check(
        "The Farkas method gives a cutting plane for a point $x$. Must $x$ violate some partition "
        "inequality?",
        1,
        (
            ("Yes", "Theorem 4.9 runs the other way: a violated partition guarantees a cutting plane."),
            (
                "No",
                "arc⁺ implies more than partitions do. The point of Figure 9 meets them all and is cut off.",
            ),
        ),
    ),
}
