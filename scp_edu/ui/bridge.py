"""What a page needs from the browser besides drawing."""

import streamlit as st
from streamlit.components.v2 import component

from scp_edu.ui.assets import asset

_bridge = component("scp_bridge", js=asset("bridge.js"), isolate_styles=False)


def scroll_to_top() -> None:
    st.session_state["scrolls"] = st.session_state.get("scrolls", 0) + 1


def mount_bridge() -> None:
    _bridge(key="bridge", data={"scrolls": st.session_state.get("scrolls", 0)})
