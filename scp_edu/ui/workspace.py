"""What one learner has chosen. It lives in their session and follows them from page to page."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from scp_edu.formats.catalogue import load_dataset
from scp_edu.model.instance import Instance


@dataclass
class Workspace:
    page: str = ""
    chosen: str | None = None
    """The example picked for the whole course. Without one, each lesson opens on its own."""
    visit: str | None = None
    """An example that a link or a suggestion opened, on this page only."""
    tabs: dict[str, str] = field(default_factory=dict)
    terminals: dict[str, tuple[str, ...]] = field(default_factory=dict)
    settings: dict[tuple[str, str], dict[str, Any]] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    """Warnings that wait for a place on the page."""

    def arrive(self, page: str) -> None:
        if page != self.page:
            self.page, self.visit = page, None

    def choose(self, source: str | None) -> None:
        self.chosen, self.visit = source, None

    def source(self, example: str) -> str:
        return self.visit or self.chosen or example

    def edited(self, source: str) -> bool:
        """A lesson's own example always shows as made; only the learner's choice has their edits."""
        return source == self.chosen and self.visit is None and source in self.terminals

    def instance(self, source: str) -> Instance:
        original = load_dataset(source)
        return original.with_terminals(self.terminals[source]) if self.edited(source) else original

    def set_terminals(self, source: str, terminals: Iterable[str]) -> None:
        """A changed example becomes the learner's choice, so that the change follows them."""
        self.choose(source)
        self.terminals[source] = tuple(terminals)
        if set(self.terminals[source]) == set(load_dataset(source).terminals):
            del self.terminals[source]

    def reset_terminals(self, source: str) -> None:
        self.terminals.pop(source, None)

    def values(self, page: str, source: str) -> dict[str, Any]:
        return self.settings.setdefault((page, source), {})


def workspace() -> Workspace:
    space: Workspace = st.session_state.setdefault("workspace", Workspace())
    return space
