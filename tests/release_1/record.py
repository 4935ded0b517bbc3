"""Writes `names.json` and `results.pickle`, which hold later releases to what 1.0 gave.

Run it only with release 1.0: `PYTHONPATH=OLD/lib python tests/release_1/record.py OLD`.
"""

import ast
import json
import pickle
import re
import sys
import warnings
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np
from mutualism.stochastic.communities import Community, assess, random_links

import mutualism as m
from mutualism import claims, stochastic
from mutualism.papers import wang_wu2011

HERE = Path(__file__).parent


def names(root):
    """What the chapters import, the API page lists, and any module defines."""
    found = defaultdict(set)
    for path in root.glob("book/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("mutualism"):
                found[node.module] |= {alias.name for alias in node.names}
    page = (root / "book/manual/api.md").read_text(encoding="utf-8")
    for module, name in re.findall(r"auto(?:class|function|exception):: ([\w.]+)\.(\w+)", page):
        found[module].add(name)
    for path in root.glob("lib/mutualism/**/[a-z]*.py"):
        module = ".".join(path.relative_to(root / "lib").with_suffix("").parts)
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            targets = getattr(node, "targets", [node.target] if hasattr(node, "target") else [])
            assigned = (getattr(n, "id", "_") for target in targets for n in ast.walk(target))
            own = [getattr(node, "name", "_"), *assigned]
            found[module] |= {name for name in own if name[0] != "_"}
    return {module: " ".join(sorted(found[module])) for module in sorted(found)}


def results():
    read = m.Model.from_text
    rivals = read("x' = x*(3 - x - a*y); y' = y*(2 - x - y); x(0) = 1; y(0) = 2", a=2)
    prey = read("x' = x*(1 - x/K) - x*y/(1 + x); y' = y*(x/(1 + x) - 1/2)", K=4)
    bautin = read("x' = x*g - y; y' = y*g + x; g = a + q - q^2; q = x^2 + y^2", a=0)
    chain = read("x' = x*(1 - x/4) - x*y/(1 + x); y' = y*(x/(1 + x) - 1/2); z' = z*(y - z - 1)")
    box = {"x": (0, 4), "y": (0, 3)}
    gas = stochastic.LatticeGas.from_text("A + O -> 2A : b \n A -> O : m", b=2, m=1)
    community = Community(random_links(6, 0.8, 0.5, np.random.default_rng(0)), "kinked")
    ledger = claims.Claims("euler")
    ledger.holds("641", "641 divides $2^{32} + 1$.", claims.exact("remainder", 2**32 % 641 == 640))
    try:
        m.limit_cycle(rivals)
    except m.ModelError as error:
        no_cycle = error
    return {
        "model": rivals,
        "model of a paper": wang_wu2011.MODEL,
        "equilibria": m.equilibria(rivals),
        "continuum": m.equilibria(read("x' = x*(1 - x - y); y' = y*(1 - x - y)")),
        "orbit": m.orbit(rivals, duration=1),
        "nullclines": m.nullclines(read("x' = y; y' = 1"), box),
        "separatrices": m.separatrices(rivals, box)[:1],
        "basins": m.basins(rivals, box, 4),
        "fates": m.fates(rivals, [[1, 2], [2, 1]]),
        "bifurcations": m.bifurcations(prey, "K", (2, 4)),
        "unfollowed": m.bifurcations(read("x' = a*(y - x); y' = a*(x - y)", a=1), "a", (1, 2)),
        "cycle": m.limit_cycle(prey, [1, 1]),
        "no cycle": no_cycle,
        "cycle branch": m.cycle_branch(bautin, "a", (0, [0, 0]), (-1, 0.1)),
        "persistence": m.persistence(chain),
        "sweep": m.sweep(rivals, {"a": [1, 2]}, lambda model: m.equilibria(model).interior[0]),
        "gas": gas,
        "runs": stochastic.gillespie(gas, [5], [0, 1], sites=20, runs=3, seed=1),
        "master equation": stochastic.MasterEquation.well_mixed(gas, 4),
        "estimate": stochastic.mean([1, 2, 4]),
        "community": community,
        "outcome": assess(community, np.ones(6)),
        "claims": ledger,
    }


def contents(value):
    """All that is public in a value, as plain data. An object becomes {".attribute": ...}."""
    if isinstance(value, m.Model):
        names = ["variables", "equations", "exact_parameters", "initial", "window"]
    elif type(value).__module__.startswith("mutualism") and not isinstance(value, Mapping | tuple):
        names = [name for name in vars(value) if name[0] != "_"]
    elif isinstance(value, Mapping):
        return {key: contents(item) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        return list(map(contents, value))
    else:
        value = value.toarray() if hasattr(value, "toarray") else value
        return str(value.tolist() if hasattr(value, "tolist") else value)
    return {f".{name}": contents(getattr(value, name)) for name in names}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    (HERE / "names.json").write_text(
        json.dumps(names(Path(sys.argv[1])), indent=1) + "\n", encoding="utf-8"
    )
    stored = {key: (pickle.dumps(value), contents(value)) for key, value in results().items()}
    (HERE / "results.pickle").write_bytes(pickle.dumps(stored))
