"""Links that open a lesson on a given tab, example and settings."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from scp_edu.formats.catalogue import load_dataset
from scp_edu.model.errors import InputError
from scp_edu.ui.course import STOPS
from scp_edu.ui.workspace import workspace

_KEYS = ("tab", "example", "with")


@dataclass(frozen=True)
class Place:
    """A lesson as it should open. Without an `example`, the tab's own is used."""

    url: str
    tab: str
    example: str = ""
    settings: Mapping[str, object] = field(default_factory=dict)

    @property
    def source(self) -> str:
        own = STOPS[self.url].tabs[self.tab].example
        return own and (self.example or own)

    @property
    def query(self) -> dict[str, str]:
        values = (
            self.tab,
            self.source,
            json.dumps(self.settings, separators=(",", ":")) if self.settings else "",
        )
        return {key: value for key, value in zip(_KEYS, values, strict=True) if value}

    def open(self) -> None:
        space = workspace()
        space.tabs[self.url], space.visit = self.tab, self.source or None
        space.settings[self.url, self.source] = dict(self.settings)

    def link(self, label: str) -> None:
        st.page_link(STOPS[self.url].file, label=label, query_params=self.query, icon=STOPS[self.url].icon)


def follow_link(url: str) -> None:
    """Open the place in the address, once. Raises `InputError` if there is no such place."""
    query = {key: st.query_params[key] for key in _KEYS if key in st.query_params}
    if st.session_state.get("followed") == (url, query):
        return
    st.session_state["followed"] = (url, query)
    tabs = STOPS[url].tabs
    if not query or not tabs:
        return
    tab = query.get("tab", next(iter(tabs)))
    if tab not in tabs:
        raise InputError(f"This link names the part “{tab[:40]}”, but the page has only: {', '.join(tabs)}.")
    if "example" in query:
        load_dataset(query["example"])
    try:
        settings = dict(json.loads(query.get("with", "{}")))
    except (ValueError, TypeError, RecursionError):
        raise InputError("The settings in this link are damaged, so the page opens without them.") from None
    Place(url, tab, query.get("example", ""), settings).open()


def leave_link() -> None:
    """The learner has moved on, so a reload must not lead back to the link's place."""
    for key in _KEYS:
        st.query_params.pop(key, None)
