"""The pages of the course, in order."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Tab:
    """One view of a lesson, and the example that it opens on."""

    label: str
    example: str


@dataclass(frozen=True)
class Stop:
    """A page. Its file is pages/<url>.py."""

    url: str
    title: str
    icon: str
    question: str
    summary: str
    tabs: Mapping[str, Tab] = field(default_factory=dict)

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
        "Paths are sold whole. Which connect the terminals at least cost? Click paths to buy them, nodes to "
        "change terminals.",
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
        "partitions",
        "Partition inequalities",
        ":material/workspaces:",
        "If the terminals lie in k separate blocks, how much must be bought to join them?",
        "Split the nodes into blocks, and raise the LP bound with the inequality that they give.",
        {"build": Tab("Build a partition", "figure6")},
    ),
)
STOPS = {stop.url: stop for stop in COURSE}
HOME = COURSE[0]
