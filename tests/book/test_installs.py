"""A plain install, in a new environment outside the checkout, is enough for a reader.

The environment has the lowest versions that pyproject.toml allows.
"""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import venv
from importlib import metadata
from itertools import chain
from pathlib import Path

import pytest

from tools import downloads
from tools.notebooks import BOOK, ROOT

pytestmark = pytest.mark.index
CLEAN = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("PYTHON", "GIT_")) and name != "VIRTUAL_ENV"
} | {"PYTHONIOENCODING": "utf-8", "MPLBACKEND": "agg"}
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
Z3 = [text for text in EXTRAS["solvers"] if text.startswith("z3")]
LIBRARY = [*PROJECT["dependencies"], *EXTRAS["numba"], *Z3]
USE = """
import importlib.util, sys
import mutualism
from mutualism import Model, explore

assert mutualism.__file__.startswith(sys.prefix), mutualism.__file__
for extra in ("sphinx", "jupyterlab", "pytest", "numba", "dask", "z3"):
    assert importlib.util.find_spec(extra) is None, extra
figure = explore(Model.from_text("x' = x*(r - x - y)\\ny' = y*(x - 1)", r=2), {"r": (0, 4)})
page = figure._repr_mimebundle_()[0]["text/html"]
assert "export default" in figure._esm and "srcdoc" in page
"""
EXAMPLES = """
import doctest, importlib, pkgutil
import mutualism

flags, tried = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE, 0
for found in pkgutil.walk_packages(mutualism.__path__, "mutualism."):
    result = doctest.testmod(importlib.import_module(found.name), optionflags=flags)
    assert not result.failed, found.name
    tried += result.attempted
print(tried)
"""


def run(*command, cwd):
    done = subprocess.run(
        command, cwd=cwd, env=CLEAN, capture_output=True, encoding="utf-8", timeout=900
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def package_files(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in files if "__pycache__" not in path.parts}


def install(outside, *arguments):
    """Install in the environment, check the package's files, and give its Python."""
    python = outside / "env" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--no-compile"]
    run(*pip, "-c", "versions.txt", *arguments, cwd=outside)
    (installed,) = outside.glob("env/**/site-packages/mutualism")
    assert package_files(installed) == package_files(ROOT / "lib" / "mutualism")
    return python


@pytest.fixture(scope="module")
def outside(tmp_path_factory):
    """A folder with the wheel, an empty environment, and the versions to put in it."""
    folder = tmp_path_factory.mktemp("outside")
    venv.create(folder / "env", symlinks=os.name != "nt")
    downloads.wheel(folder)
    lowest = "\n".join(text.replace(">=", "==") for text in LIBRARY)
    pinned = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    # The oldest versions have no wheels for newer Pythons.
    versions = lowest if sys.version_info < (3, 13) else pinned
    (folder / "versions.txt").write_text(versions, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def plain(outside):
    (wheel,) = outside.glob("*.whl")
    return install(outside, wheel)


def test_a_wheel_runs_a_chapter_and_a_live_figure(outside, plain):
    run(plain, "-c", USE, cwd=outside)
    run(plain, BOOK / "wang_deangelis2012.py", cwd=outside)


def test_a_git_url_gives_the_same_package(outside, plain):
    shutil.copytree(ROOT / "lib", outside / "repository" / "lib")
    for name in ("pyproject.toml", ".gitignore"):
        shutil.copy(ROOT / name, outside / "repository")
    git = ["git", "-C", "repository", "-c", "user.name=test", "-c", "user.email=test@localhost"]
    run(*git, "init", cwd=outside)
    run(*git, "add", ".", cwd=outside)
    run(*git, "-c", "commit.gpgsign=false", "commit", "-m", "The package", cwd=outside)
    url = f"git+{(outside / 'repository').as_uri()}"
    install(outside, "--force-reinstall", "--no-deps", url)
    run(plain, "-c", USE, cwd=outside)


def test_with_numba_and_z3_every_example_and_an_evidence_page_run(outside, plain):
    """Last, since the others need the environment without these two."""
    install(outside, "numba", "z3-solver")
    assert int(run(plain, "-c", EXAMPLES, cwd=outside).split()[-1]) > 100
    printed = run(plain, BOOK / "evidence" / "wang_deangelis2012.py", cwd=outside)
    ids = Path(__file__).with_name("claim_ids.txt").read_text(encoding="utf-8").split()
    assert {id for id in ids if id.startswith("wang-deangelis2012/")} <= set(printed.split())


def test_every_other_lower_bound_is_the_version_in_use():
    for text in {*chain(*EXTRAS.values())} - {*LIBRARY}:
        if bound := re.match(r"([\w-]+)>=([\d.]+)", text):
            assert f"{metadata.version(bound[1])}.".startswith(f"{bound[2]}."), text
