"""A course on the Steiner Connectivity Problem, and an exact solver for it."""

from typing import TYPE_CHECKING

from scp_edu.formats.files import read_instance
from scp_edu.model.errors import InputError
from scp_edu.model.instance import Instance, Node, Path
from scp_edu.model.solution import Solution

__all__ = ["InputError", "Instance", "Node", "Path", "Solution", "read_instance", "solve"]

if TYPE_CHECKING:
    from scp_edu.exact.solver import solve
else:

    def __getattr__(name: str) -> object:
        """Load the solver, and SciPy and HiGHS with it, only when it is asked for."""
        if name != "solve":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from scp_edu.exact.solver import solve

        return solve
