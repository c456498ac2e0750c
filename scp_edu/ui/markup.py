"""Users' text, made safe to stand in Markdown and in LaTeX."""

import re
from collections.abc import Iterable, Sequence

from scp_edu.model.inequality import Inequality
from scp_edu.model.numbers import Number, show
from scp_edu.scenes.text import SUB_END, SUB_START, listing

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit rewrites emoji codes, addresses and arrows after escapes are resolved; a word joiner stops it.
_REWRITTEN = re.compile(r"(:(?=\S)|@|www(?=\.)|-(?=[->])|<(?=[-=])|[>~](?==))", re.IGNORECASE)
_TEX_SPECIAL = re.compile(r"[\\{}$&#%_^~|<>*`\[\]'\"-]")


def md(text: str) -> str:
    """`text`, to be shown as it is. Subscripts made for the canvas become LaTeX."""
    plain, *indexed = text.split(SUB_START)
    parts = [_PUNCTUATION.sub(r"\\\1", _REWRITTEN.sub("\\1\u2060", plain))]
    for part in indexed:
        index, _, after = part.partition(SUB_END)
        parts.append(f"$_{{{tex(index)}}}${md(after)}")
    return "".join(parts)


def md_names(names: Iterable[str]) -> str:
    return md(listing(names))


def tex(name: str) -> str:
    return r"\text{" + _TEX_SPECIAL.sub(lambda found: rf"{{\char{ord(found[0])}}}", name) + "}"


def tex_number(value: Number) -> str:
    shown = show(value).replace("−", "-").replace("≈", r"{\approx}").replace("∞", r"\infty")
    return re.sub(r"(\d+)/(\d+)", r"\\tfrac{\1}{\2}", shown)


def tex_inequality(inequality: Inequality, path_names: Sequence[str], most: int = 12) -> str:
    terms = [
        ("-" if a < 0 else "+") + ("" if abs(a) == 1 else tex_number(abs(a)) + r"\,") + f"x_{{{tex(name)}}}"
        for a, name in zip(inequality.coefficients, path_names, strict=True)
        if a
    ]
    left = "".join(terms[:most]).removeprefix("+") + (r"+\dots" if len(terms) > most else "")
    return rf"{left or 0} \ge {tex_number(inequality.rhs)}"
