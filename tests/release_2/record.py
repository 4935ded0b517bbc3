"""Writes the files that hold later releases to what the second form of 1.0 (2b4f212) gave.

Run it only with that library, and its built site:
`PYTHONPATH=OLD/lib python -m tests.release_2.record OLD`.
"""

import ast
import inspect
import json
import lzma
import pickle
import re
import sys
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import mutualism as m
from tests.release_1.record import contents, names, results

HERE = Path(__file__).parent
ANCHOR = re.compile(r'<(?:section|figure|dt|div class="(?:exercise|proof))\b[^>]* id="([\w.-]+)"')


def signatures(listed: dict[str, str]) -> dict[str, str]:
    """The parameters of each function, class and method. A `*` marks one that is keyword-only."""

    def callables(path: str, value: Any) -> Iterator[tuple[str, Any]]:
        if inspect.isfunction(value) or (inspect.isclass(value) and "__init__" in vars(value)):
            yield path, value
        for name in vars(value) if inspect.isclass(value) else ():
            if name[0] != "_" and inspect.isroutine(method := getattr(value, name, None)):
                yield from [(f"{path}.{name}", method)] if callable(method) else []

    return {
        path: " ".join(
            "*" * (p.kind is p.KEYWORD_ONLY) + p.name + "=" * (p.default is not p.empty)
            for p in inspect.signature(function).parameters.values()
            if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
        )
        for module, own in listed.items()
        for name in own.split()
        for path, function in callables(
            f"{module}:{name}", getattr(__import__(module, fromlist=[name]), name)
        )
    }


def offered(root: Path) -> dict[str, str]:
    """What the pages import, and what the API page lists."""
    found = defaultdict(set)
    for path in root.glob("book/[!_]*.py"), root.glob("book/[!_]*/*.py"):
        for node in (n for p in path for n in ast.walk(ast.parse(p.read_text(encoding="utf-8")))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("mutualism"):
                found[node.module] |= {alias.name for alias in node.names}
    page = (root / "book/manual/api.md").read_text(encoding="utf-8")
    for module, name in re.findall(r"auto(?:class|function|exception):: ([\w.]+)\.(\w+)", page):
        found[module].add(name)
    return {module: " ".join(sorted(found[module])) for module in sorted(found)}


def more_results() -> dict[str, Any]:
    text = "x' = x*(r - x - y); y' = y*(x - m); x + y <= 5"
    model = m.Model.from_text(text, r=2, m=1).with_labels(x="oaks")
    found = m.bifurcation_curves(model, {"r": (0.1, 4), "m": (0.5, 3)})
    return {"bounded model": model, "map": found, "named map": found.with_regions(divide="x - 1")}


def save(name: str, value: Any) -> None:
    (HERE / name).write_text(json.dumps(value, indent=1, sort_keys=True) + "\n", encoding="utf-8")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    root = Path(sys.argv[1])
    site = root / "_build" / "html"
    save("names.json", names(root))
    save("signatures.json", signatures(offered(root)))
    pages = [*site.glob("book/**/*.html"), site / "CONTRIBUTING.html"]
    ids = {page: ANCHOR.findall(page.read_text(encoding="utf-8")) for page in pages}
    save(
        "addresses.json",
        {
            page.relative_to(site).as_posix(): " ".join(
                id for id in found if not re.fullmatch(r"id\d+|\w+-content", id)
            )
            for page, found in ids.items()
        },
    )
    claims = json.loads((site / "claims.json").read_text(encoding="utf-8"))
    save("claims.json", {"example": claims[0], "urls": {c["id"]: c["url"] for c in claims}})
    values = results() | more_results()
    stored = {key: (pickle.dumps(value), contents(value)) for key, value in values.items()}
    (HERE / "results.pickle.xz").write_bytes(lzma.compress(pickle.dumps(stored)))
