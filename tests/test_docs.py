import re

import pytest

from scp_edu.home import APP_ROOT

README = APP_ROOT / "README.md"


def test_the_python_example_prints_what_it_says(capsys):
    (code,) = re.findall(r"```python\n(.*?)```", README.read_text("utf-8"), re.DOTALL)
    exec(code, {})
    assert capsys.readouterr().out == code.rpartition("# ")[2]


@pytest.mark.parametrize(
    "page", [README, *sorted((APP_ROOT / "docs").glob("*.md"))], ids=lambda page: page.name
)
def test_links_between_docs_lead_somewhere_and_the_readme_lists_each(page):
    targets = re.findall(r"\]\((?!http|#)([\w./-]+\.(?:md|png))", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    assert page == README or f"(docs/{page.name})" in README.read_text("utf-8")
