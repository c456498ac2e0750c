"""The frame of a lesson: its heading, its instance, and the stage on which its picture stands."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from scp_edu.formats.catalogue import dataset_ids, load_dataset
from scp_edu.formats.snapshot import Snapshot, pack_for_link
from scp_edu.model.connectivity import describe_groups, terminal_groups
from scp_edu.model.errors import InputError, OutOfTimeError
from scp_edu.model.instance import Instance
from scp_edu.scenes.network import G
from scp_edu.scenes.scene import Scene
from scp_edu.ui.canvas import Click, Handler, canvas
from scp_edu.ui.course import STOPS, Stop
from scp_edu.ui.downloads import download_json, file_stem
from scp_edu.ui.links import follow_link, leave_link, linked_step
from scp_edu.ui.markup import md
from scp_edu.ui.settings import Settings, bind
from scp_edu.ui.shell import ensure_shell
from scp_edu.ui.workspace import OWN, SHARED, workspace

_LESSON_EXAMPLE = ""
_WANTS_FILE = "wants-file"


@dataclass
class Lesson:
    stop: Stop
    tab: str
    source: str
    settings: Settings
    toolbar: DeltaGenerator = field(init=False)
    """The row of controls above the picture."""
    aside: DeltaGenerator = field(init=False)
    """A column to the left of the picture, if the stage was asked for one."""
    _picture: DeltaGenerator = field(init=False)
    """The canvas's own place: an element that came and went above it would make it start afresh."""
    _remarks: DeltaGenerator = field(init=False)

    @property
    def instance(self) -> Instance:
        return workspace().instance(self.source) if self.example else load_dataset(self.source)

    @property
    def example(self) -> str:
        return self.stop.tabs[self.tab].example if self.tab else ""

    def connectable_instance(self) -> Instance:
        """The instance, for a lesson that needs something to connect and a way to connect it."""
        instance = self.instance
        if len(instance.terminals) < 2:
            raise InputError(
                "This lesson needs at least two terminals: with fewer, buying nothing is optimal. "
                "You can add terminals on the page “The problem”."
            )
        if len(groups := terminal_groups(instance)) > 1:
            raise InputError(
                f"This instance has no solution: the terminals {describe_groups(groups)} cannot reach each "
                "other, even with every path. You can change the terminals on the page “The problem”."
            )
        return instance

    @contextmanager
    def stage(self, aside: float = 0) -> Iterator[None]:
        """Controls, picture, then whatever the page writes. An instance that does not fit is explained."""
        with st.container(key="stage"):
            self.toolbar = st.container(
                key="toolbar", horizontal=True, gap="xsmall", vertical_alignment="center"
            )
            if len(self.stop.tabs) > 1:
                with self.toolbar:
                    _tab_picker(self.stop, self.tab)
            self._remarks = st.container(key="remarks")
            st.session_state["progress-area"] = (st.container(key="progress"), 0)
            if aside:
                left, self._picture = st.columns([aside, 1 - aside])
                self.aside = left.container(key="aside", gap="xsmall")
            else:
                self._picture = st.container()
            try:
                yield
            except (InputError, OutOfTimeError) as refusal:
                self._picture.info(md(str(refusal)), icon=":material/info:")
                if self.example and not self.stop.edits and self.instance != load_dataset(self.example):
                    self._picture.button(
                        "Show this lesson's example", type="primary", on_click=self._visit_example
                    )
            while workspace().notices:
                self._remarks.warning(md(workspace().notices.pop(0)), icon=":material/warning:")
            if self.example and (about := f"{self.instance.description} {self.instance.source}".strip()):
                st.caption(md(about))

    def show(
        self,
        scene: Scene,
        *,
        on_node: Handler | None = None,
        on_path: Handler | None = None,
        on_arc: Handler | None = None,
        on_blank: Handler | None = None,
        on_drag: Handler | None = None,
    ) -> None:
        """Draw the page's scene. A handler runs once for each click, before the page runs again."""
        handlers = {"node": on_node, "path": on_path, "arc": on_arc, "blank": on_blank, "drag": on_drag}
        instance = self.instance if self.source else None
        title = f"{self.stop.title} · {instance.name}" if instance else self.stop.title
        snapshot = Snapshot(self.stop.url, self.tab, instance, self.source, self.settings.values)
        sharing = {
            "token": pack_for_link(snapshot),
            "step": linked_step(),
            "title": title,
            "stem": file_stem(title),
        }
        with self._picture:
            canvas(
                scene, handlers | {"file": lambda _: st.session_state.update({_WANTS_FILE: True})}, sharing
            )
        if instance and st.session_state.pop(_WANTS_FILE, False):
            with self._remarks.container(horizontal=True, vertical_alignment="center"):
                download_json(instance, "Download the network")
                st.markdown("Send this file instead. It opens on the Workbench, under Import.")

    def remark(self, text: str) -> None:
        """Plain text, just above the picture."""
        self._remarks.info(md(text), icon=":material/info:")

    def pick_root(self) -> str:
        with self.toolbar:
            width = 190 if max(map(len, self.instance.terminals)) > 4 else 85
            return self.settings.select("Root", "root", self.instance.terminals, width=width)

    def click_root(self, click: Click) -> None:
        name = click.id if click.panel == G else click.id.removeprefix("terminal:")
        if name in self.instance.terminals:
            self.settings.set(root=name)

    def _visit_example(self) -> None:
        workspace().visit = self.example


def open_lesson(url: str, fixed: str = "") -> Lesson:
    """Every page starts here. One with a `fixed` example shows no other."""
    ensure_shell()
    stop, space = STOPS[url], workspace()
    try:
        follow_link(url)
    except InputError as error:
        space.notices.append(str(error))
    tab = space.tabs.get(url, next(iter(stop.tabs), ""))
    example = stop.tabs[tab].example if tab else ""
    if stop.edits and OWN in space.custom and space.chosen is None:
        space.chosen = OWN
    source = space.source(example) if example else fixed
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.title(stop.title, anchor=False)
        if example:
            _instance_picker(source, example)
    st.container(key="question").markdown(stop.question)
    return Lesson(
        stop, tab, source, Settings(url if stop.edits else f"{url}/{source}", space.values(url, source))
    )


def _instance_picker(source: str, example: str) -> None:
    space = workspace()
    kinds = {OWN: "Your network", SHARED: "From a link"}
    names = {name: f"{kinds[name]} · {instance.name}" for name, instance in space.custom.items()}
    names |= {name: load_dataset(name).name for name in dataset_ids()}
    if space.edited(source):
        names[source] += " (your terminals)"
        st.button("Reset terminals", type="tertiary", on_click=space.reset_terminals, args=(source,))
    options = {_LESSON_EXAMPLE: f"Lesson's example · {load_dataset(example).name}", **names}
    if STOPS[space.page].edits and OWN in space.custom:
        del options[_LESSON_EXAMPLE]
    current = space.visit or space.chosen or _LESSON_EXAMPLE
    # Streamlit knows an option by its label, so other labels need another widget.
    key = f"instance/{hash(tuple(options.values()))}"
    st.selectbox(
        "Instance",
        list(options),
        format_func=options.__getitem__,
        label_visibility="collapsed",
        width=400,
        **bind(key, current, _choose),
    )


def _choose(source: str) -> None:
    workspace().choose(source or None)
    leave_link()


def _tab_picker(stop: Stop, tab: str) -> None:
    space = workspace()

    def switch(new: str) -> None:
        space.tabs[stop.url] = new
        if not stop.edits:
            space.visit = None
        leave_link()

    st.segmented_control(
        "Part of the lesson",
        list(stop.tabs),
        format_func=lambda name: stop.tabs[name].label,
        required=True,
        label_visibility="collapsed",
        **bind(f"tab/{stop.url}", tab, switch),
    )
