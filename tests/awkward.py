"""An instance whose names would be markup, formulas or links if anything interpreted them."""

from scp_edu.model.instance import Instance, Path

NAMES = ["<b>x</b>", "$a_1$", "**x**", "[a](b)", "50%", "=1+1"]
MORE_NAMES = ["</script>", ":smile:", "www.a.de", "a->b", "\\frac{", "神戸 é"]


def awkward(names=NAMES):
    a, b, c, d, e, f = names
    stops = [(a, b, c), (c, d), (a, e, d), (b, f), (f, d, a), (e, c)]
    paths = [Path(name, nodes, cost) for cost, (name, nodes) in enumerate(zip(names, stops, strict=True), 1)]
    return Instance(" ".join(names), paths, (a, d, b), description=" ".join(names))
