"""A pytest plugin that fits nbval to the book, and keeps the cores busy.

The build keeps the outputs of nbval's run, so `make test` executes each notebook only once.
"""

import os
from collections.abc import Generator
from pathlib import Path

import pytest

INPUTS = pytest.StashKey[str]()
OUTPUTS = pytest.StashKey[list]()
STALE = "If the new output is right, store it with `make sync ALL=yes`."
# Long files start early, so that short ones fill the gaps at the end. The site is built for the
# first file that asks for it, by when the notebooks have run, and while other cores have work.
EARLY = (
    "tests/book/test_installs.py",
    "tests/book/test_site.py",
    "tests/book/",
    "tests/live/",
)


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    """A page's .py twin is no doctest module: to import it would run the page."""
    in_book = config.rootpath / "book" in collection_path.parents
    return True if in_book and collection_path.suffix == ".py" else None


def pytest_itemcollected(item: pytest.Item) -> None:
    for fixture, mark in (("browser", "browser"), ("site", "notebook")):
        if fixture in getattr(item, "fixturenames", ()):
            item.add_marker(mark)


def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    pages = sorted({item.path for item in items if item.path.suffix == ".ipynb"})
    if pages:
        from tools.notebooks import longest_first

        pages = longest_first(pages)

    def place(item: pytest.Item) -> int:
        if item.path in pages:
            return pages.index(item.path) - len(pages)
        return next((k for k, name in enumerate(EARLY) if item.nodeid.startswith(name)), len(EARLY))

    items.sort(key=place)


def pytest_configure(config: pytest.Config) -> None:
    os.environ["PYTHONIOENCODING"] = "utf-8"  # tests read what their subprocesses print as UTF-8
    if config.getoption("nbval_sanitize_with", "nbval is absent") is None:
        config.option.nbval_sanitize_with = str(Path(__file__).with_name("nbval.cfg"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item: pytest.Item) -> Generator[None]:
    """A page's kernel starts here, and must keep the figures' other forms for the build."""
    with pytest.MonkeyPatch.context() as patch:
        if item.path.suffix == ".ipynb":
            from tools.notebooks import KEEP_FORMS

            for name, value in KEEP_FORMS.items():
                patch.setenv(name, value)
        return (yield)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Generator[None]:
    if item.path.suffix != ".ipynb":
        return (yield)
    from tools.light import restore
    from tools.notebooks import code_cells, inputs_of, keep, notebooks

    page = item.parent
    if item.cell_num == 0:
        page.stash[INPUTS], page.stash[OUTPUTS] = inputs_of(page.nb), []
    for output in item.cell.outputs:
        restore(output)
    try:
        yield
    except Exception:
        if getattr(item, "comparison_traceback", None):
            item.add_report_section("call", "advice", STALE)
        raise
    outputs = page.stash.get(OUTPUTS, [])
    if len(outputs) == item.cell_num:  # every earlier cell ran, and passed
        outputs.append(item.test_outputs)
        if len(outputs) == len(code_cells(page.nb)) and item.path in notebooks():
            keep(item.path, page.stash[INPUTS], outputs)
