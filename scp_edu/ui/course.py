"""The pages of the course, in order."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Tab:
    """One view of a lesson, the example that it opens on, and the share of its width beside the picture."""

    label: str
    example: str
    aside: float = 0


@dataclass(frozen=True)
class Stop:
    """A page. Its file is pages/<url>.py."""

    url: str
    title: str
    icon: str
    question: str
    summary: str
    tabs: Mapping[str, Tab] = field(default_factory=dict)
    edits: bool = False

    @property
    def file(self) -> str:
        return f"pages/{self.url}.py"


COURSE = (
    Stop(
        "home",
        "Steiner connectivity",
        ":material/home:",
        "Which lines would you run to connect the square stations as cheaply as possible?",
        "A puzzle, and the map of the course.",
    ),
    Stop(
        "problem",
        "The problem",
        ":material/route:",
        "Paths are sold whole. Which of them connect the square terminals most cheaply?",
        "Buy paths, move terminals, and see why the best answer need not be a tree.",
        {
            "choose": Tab("Choose paths", "figure1"),
            "shape": Tab("Is it a tree?", "figure1"),
            "steiner": Tab("Steiner trees", "figure1"),
            "demand": Tab("Line planning", "berlin"),
        },
    ),
    Stop(
        "digraph",
        "The digraph D′",
        ":material/account_tree:",
        "Can buying a whole path be turned into buying a single arc?",
        "Turn the problem into a directed Steiner tree problem, arc by arc.",
        {
            "build": Tab("Build D′", "figure2"),
            "routes": Tab("Routes in D′", "figure2"),
            "solve": Tab("Solve both", "figure2"),
        },
    ),
    Stop(
        "algorithm",
        "Algorithm 1",
        ":material/play_circle:",
        "What is the cheapest way from s to t, and how can you prove that nothing is cheaper?",
        "Step through a shortest-route algorithm that writes its own proof of optimality.",
        {"run": Tab("Run", "two-terminals")},
    ),
    Stop(
        "hardness",
        "Hardness",
        ":material/psychology:",
        "Spanning trees are easy. Why does connecting every node become hard once paths are long?",
        "Hide set cover in the problem, watch greedy fail, and find the cases that stay easy.",
        {
            "reduction": Tab("The reduction", ""),
            "cover": Tab("Choose sets", ""),
            "greedy": Tab("Fooling greedy", ""),
            "spanning": Tab("Spanning trees", "spanning-tree"),
            "few": Tab("Few terminals", "figure2"),
        },
    ),
    Stop(
        "cuts",
        "Cuts",
        ":material/content_cut:",
        "Draw a border between some terminals and the rest. What must every solution buy?",
        "Turn borders into inequalities, and find a violated one by a maximum flow.",
        {
            "set": Tab("Draw a cut", "figure3"),
            "minimal": Tab("Minimal cuts", "figure3"),
            "flow": Tab("Separate by flow", "figure3"),
            "edges": Tab("Why not cut G?", "figure3"),
        },
    ),
    Stop(
        "formulations",
        "Formulations",
        ":material/stairs:",
        "Six models have the same optimum. Why do their LP relaxations give different bounds?",
        "Climb the ladder of LP bounds, and step through cutting planes and branching.",
        {
            "ladder": Tab("Ladder", "ladder"),
            "loop": Tab("Cut and branch", "ladder"),
            "contracted": Tab("D″", "figure2"),
            "roots": Tab("Roots", "figure4"),
            "gap": Tab("Find me a gap", ""),
        },
    ),
    Stop(
        "partitions",
        "Partition inequalities",
        ":material/workspaces:",
        "If the terminals lie in k separate blocks, how much must be bought to join them?",
        "Split the nodes into blocks, and raise the LP bound with the inequality that they give.",
        {"build": Tab("Raise the bound", "figure6"), "facet": Tab("Is it a facet?", "figure6")},
    ),
    Stop(
        "polytope",
        "The polytope",
        ":material/deployed_code:",
        "Every solution is a corner of a cube. Which inequalities describe their convex hull?",
        "Turn the polytope in your hand, list its facets, and test any inequality.",
        {
            "solid": Tab("In 3D", "triangle"),
            "facets": Tab("Facets", "figure6"),
            "test": Tab("Test an inequality", "figure6"),
            "lemma": Tab("Lemma 4.1", "pairs-not-enough"),
            "two": Tab("Two terminals", "figure5"),
        },
    ),
    Stop(
        "separation",
        "Separation",
        ":material/call_split:",
        "Violated partitions are hard to find. Can one polynomial method catch them all, and more?",
        "See why the directed model implies every partition, and assemble a cutting plane from it.",
        {"farkas": Tab("Build a cutting plane", "figure9"), "chain": Tab("Theorem 4.9", "figure6")},
    ),
    Stop(
        "workbench",
        "Workbench",
        ":material/edit:",
        "What do the lessons say about your own network?",
        "Draw, load or generate a network, solve it, and take it to every lesson.",
        {
            name: Tab(name.capitalize(), "figure1", 0.45 if name == "table" else 0.38)
            for name in ("draw", "table", "import", "generate", "solve")
        },
        edits=True,
    ),
    Stop(
        "practice",
        "Practice",
        ":material/task_alt:",
        "Can you do it yourself? Any correct answer is accepted, and a wrong one gets an explanation.",
        "Graded exercises for every lesson, at three levels, and worksheets to print.",
        {"task": Tab("Task", "", 0.34)},
    ),
    Stop(
        "reference",
        "Reference",
        ":material/menu_book:",
        "Where can you try a result of the paper, and what does a symbol mean?",
        "An index of the paper's results, the notation, and notes on the printed text.",
        {
            "index": Tab("Index", ""),
            "notation": Tab("Notation", ""),
            "glossary": Tab("Glossary", ""),
            "notes": Tab("Notes on the paper", ""),
        },
    ),
)
STOPS = {stop.url: stop for stop in COURSE}
HOME = COURSE[0]
