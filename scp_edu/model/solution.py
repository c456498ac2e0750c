"""What the solver answers."""

from dataclasses import dataclass
from typing import Literal

from scp_edu.model.connectivity import Groups

Status = Literal["optimal", "time_limit", "infeasible"]


@dataclass(frozen=True)
class Solution:
    """The best set of paths found, and a proven lower bound on the cost of any.

    An infeasible instance has no cost and no bound; `groups` then holds the terminals that can reach
    each other.
    """

    status: Status
    cost: float | None
    bound: float | None
    paths: tuple[str, ...]
    seconds: float
    groups: Groups = ()
