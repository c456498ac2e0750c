"""Markdown and LaTeX: users' text made safe to stand in them, and tables."""

import re
from collections.abc import Iterable, Sequence

from scp_edu.scenes.text import SUB_END, SUB_START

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


def table(header: Sequence[str], rows: Iterable[Sequence[str]], *, numbers: bool = False) -> str:
    """Cells are Markdown. `st.table` would have the browser load 800 KB before it draws the picture."""
    rule = ["---", *["--:" if numbers else "---"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def tex(name: str) -> str:
    return r"\text{" + _TEX_SPECIAL.sub(lambda found: rf"{{\char{ord(found[0])}}}", name) + "}"
