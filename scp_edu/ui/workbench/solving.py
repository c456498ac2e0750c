"""Solving with a time limit, and asking what a path is worth."""

import streamlit as st

from scp_edu.exact.what_if import restricted, with_forced
from scp_edu.formats.csv_export import solution_csv
from scp_edu.model.numbers import show
from scp_edu.model.solution import Solution
from scp_edu.scenes.choice import solution_text
from scp_edu.scenes.workbench import solution_scene, what_if_text
from scp_edu.ui.canvas import Click
from scp_edu.ui.compute import optimum
from scp_edu.ui.downloads import download, file_stem
from scp_edu.ui.lesson import Lesson

_TIME_LIMITS = {seconds: f"{seconds} s" for seconds in (2, 10, 30, 60, 120)}


def show_solution(lesson: Lesson) -> None:
    instance, settings = lesson.instance, lesson.settings
    names = instance.path_names

    def cycle(click: Click) -> None:
        if click.id in settings.subset("forced", names):
            settings.flip("forbidden", click.id, names)
        elif click.id in settings.subset("forbidden", names):
            settings.flip("forbidden", click.id, names)
            return
        settings.flip("forced", click.id, names)

    with lesson.aside:
        seconds = settings.segments("Time limit", "seconds", _TIME_LIMITS, 30)
        figures = st.container()
        st.markdown("**What if?** Click a path to force it, again to forbid it, and again to free it.")
        forced = settings.multiselect("Forced paths", "forced", names)
        forbidden = settings.multiselect(
            "Forbidden paths", "forbidden", [n for n in names if n not in forced]
        )
    solution = optimum(instance, seconds)
    text = solution_text(instance, solution)
    if (forced or forbidden) and solution.status != "infeasible":
        best = solution
        solution = with_forced(instance, optimum(restricted(instance, forced, forbidden), seconds), forced)
        text = what_if_text(instance, best, solution)
    if solution.status != "infeasible":
        with figures:
            _figures(solution)
        with lesson.toolbar:
            name = f"{file_stem(instance.name)}-solution.csv"
            download("Solution as CSV", name, lambda: solution_csv(instance, solution.paths))
    lesson.show(solution_scene(instance, solution, text, forced, forbidden), on_path=cycle)


def _figures(solution: Solution) -> None:
    cost, bound = solution.cost or 0, solution.bound or 0
    gap = "0" if solution.status == "optimal" else f"{(cost - bound) / cost:.2%}"
    with st.container(horizontal=True):
        for label, value in (("Cost", show(cost)), ("Lower bound", show(bound)), ("Gap", gap)):
            st.metric(label, value, width="content")
