"""The one canvas of the app: a scene goes in, and clicks come back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st
from streamlit.components.v2 import component

from scp_edu.scenes.encoding import encode
from scp_edu.scenes.scene import Scene
from scp_edu.ui.assets import asset, script

_KEY = "canvas"
_CONFIRMED = "canvas-confirmed"

# The library never changes, so after the first run Streamlit's message cache sends only its hash.
_library = component(
    "scp_library", js=script("library.js"), css=asset("board.css") + asset("page.css"), isolate_styles=False
)
_canvas = component("scp_canvas", html=asset("board.html"), js=asset("canvas.js"), isolate_styles=False)


@dataclass(frozen=True)
class Click:
    """A click on the node, path or arc `id` in the panel `panel`."""

    id: str
    panel: str


Handler = Callable[[Click], None]


def load_library() -> None:
    _library(key="library")


def canvas(scene: Scene, given: Mapping[str, Handler | None]) -> None:
    """`given` has a handler for each kind of thing that can be clicked: node, path or arc."""
    handlers = {kind: handler for kind, handler in given.items() if handler}
    data = {
        "scene": encode(scene),
        "clicks": list(handlers),
        "confirmed": st.session_state.get(_CONFIRMED, 0),
    }
    _canvas(key=_KEY, data=data, on_clicks_change=lambda: _dispatch(handlers))


def _dispatch(handlers: Mapping[str, Handler]) -> None:
    clicks: list[dict[str, Any]] = st.session_state[_KEY].get("clicks") or []
    for click in clicks:
        if click["serial"] > st.session_state.get(_CONFIRMED, 0):
            st.session_state[_CONFIRMED] = click["serial"]
            if click["kind"] in handlers:
                handlers[click["kind"]](Click(click["id"], click["panel"]))
