"""The browser code in web/, joined into one script without a build step."""

import re
from functools import cache
from importlib.resources import files

_WEB = files("scp_edu.ui") / "web"
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.-]+)";\n', re.MULTILINE)
_INCLUDE = re.compile(r"// include (\S+)")
_CSS_IMPORT = re.compile(r'^@import "\./([\w.-]+)";\n', re.MULTILINE)
_NAMED_EXPORT = re.compile(r"^export (?!default)", re.MULTILINE)


@cache
def asset(name: str) -> str:
    """The file's text; a stylesheet has its imports filled in."""
    return _CSS_IMPORT.sub(lambda line: asset(line[1]), (_WEB / name).read_text(encoding="utf-8"))


@cache
def script(entry: str) -> str:
    """`entry`, with its include line replaced by vis-network and the named module with all it imports."""
    return _INCLUDE.sub(lambda line: bundle(line[1]), asset(entry))


def bundle(entry: str) -> str:
    """vis-network, from inside the pyvis package, then `entry` after all the modules that it imports."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in modules:
            for imported in _IMPORT.findall(asset(name)):
                add(imported)
            modules[name] = _NAMED_EXPORT.sub("", _IMPORT.sub("", asset(name)))

    add(entry)
    vis = (files("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js").read_text(encoding="utf-8")
    return "\n".join([re.sub(r"//# sourceMappingURL=\S+", "", vis), *modules.values()])
