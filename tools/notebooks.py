"""The book's pages as jupytext pairs: read them, execute them and store their outputs."""

import copy
import hashlib
import json
import os
import re
import textwrap
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import cache
from pathlib import Path

import jupytext
import nbformat
import yaml
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from tools.light import lighten, restore

ROOT = Path(__file__).resolve().parents[1]
BOOK = ROOT / "book"
DATA = BOOK / "data"
WIDGET = "application/vnd.jupyter.widget-view+json"
# Pages run side by side, so each keeps to one thread.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# Where pages put each figure's form for a phone, and for print. The notebooks store neither.
FORMS = ROOT / "_build" / "executed" / "figures"
KEEP_FORMS = {"MUTUALISM_FIGURES": str(FORMS)}
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
LABEL = re.compile(r"^(?::label: |:name: |\((?=\S+\)=$))([\w.-]+)", re.MULTILINE)
EQUATION = re.compile(r"\$\$ \(([\w.-]+)\)$", re.MULTILINE)
PICTURE = re.compile(r"\A# Picture: (.+(?:\n# .+)*)")

_parsed = cache(yaml.safe_load)


class PageError(Exception):
    """A page cannot be built. The message says why."""


def notebooks() -> list[Path]:
    """The .ipynb path of every pair, even if only one of its two files exists."""
    files = [*BOOK.rglob("*.py"), *BOOK.rglob("*.ipynb")]
    pages = (path for path in files if _is_content(path) and DATA not in path.parents)
    return sorted({path.with_suffix(".ipynb") for path in pages})


def data_files() -> list[Path]:
    """What the pages may read, such as model files."""
    files = filter(_is_content, BOOK.rglob("*"))
    pages = (".py", ".ipynb", ".md", ".bib")
    return sorted(path for path in files if DATA in path.parents or path.suffix not in pages)


def contents() -> list[Path]:
    """The pages of _toc.yml, relative to the root."""
    text = (ROOT / "_toc.yml").read_text(encoding="utf-8")
    return [*map(Path, re.findall(r"(?:root|file): (\S+)", text))]


def sittings(page: Path) -> list[Path]:
    """A page of `contents`, and then the lessons that are nested under it."""
    toc = _parsed((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    entries = [entry for part in toc.get("parts", [toc]) for entry in part["chapters"]]
    nested = [below for e in entries if Path(e["file"]) == page for below in e.get("sections", ())]
    return [page, *(path for e in nested if (path := Path(e["file"])).parent == page.parent)]


def _is_content(path: Path) -> bool:
    return path.is_file() and not any(part[0] in "._" for part in path.relative_to(BOOK).parts)


def prose_and_figures(path: Path) -> tuple[str, list[str]]:
    """A page's Markdown, and the names of its stored figures."""
    text = path.read_text(encoding="utf-8")
    if path.suffix != ".ipynb":
        return text, []
    cells = json.loads(text)["cells"]
    prose = "\n".join("".join(c["source"]) for c in cells if c["cell_type"] == "markdown")
    shown = (output.get("metadata", {}) for c in cells for output in c.get("outputs", ()))
    return prose, [about["figure"]["name"] for about in shown if "figure" in about]


def labels_of(path: Path) -> dict[str, str]:
    """What a link to the page may name: each "figure", "equation" or other "place"."""
    prose, figures = prose_and_figures(path)
    return {
        **dict.fromkeys(LABEL.findall(prose), "place"),
        **dict.fromkeys(EQUATION.findall(prose), "equation"),
        **dict.fromkeys(figures, "figure"),
    }


def read(path: Path) -> NotebookNode:
    """Either twin as a notebook, with no metadata that depends on the machine or the run."""
    notebook = jupytext.read(path, fmt="py:percent" if path.suffix == ".py" else "ipynb")
    notebook.metadata, notebook.nbformat_minor = nbformat.from_dict(METADATA), 5
    for number, cell in enumerate(notebook.cells):
        tags = cell.metadata.get("tags")
        cell.id, cell.metadata = f"cell-{number}", NotebookNode({"tags": tags} if tags else {})
    return notebook


def stored(path: Path) -> NotebookNode:
    """A stored notebook, with its live figures whole again."""
    notebook = read(path)
    for output in outputs_of(notebook):
        restore(output)
    return notebook


def lightened(notebook: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(notebook)
    for output in outputs_of(notebook):
        lighten(output)
    return notebook


def script_text(notebook: NotebookNode) -> str:
    """The notebook's cells in percent format, without a header."""
    bare = nbformat.v4.new_notebook(cells=notebook.cells)
    bare.metadata.jupytext = {"notebook_metadata_filter": "-all"}
    return jupytext.writes(bare, fmt="py:percent")


def in_step(path: Path) -> bool:
    """Whether both twins exist and have the same cells and tags."""
    script = path.with_suffix(".py")
    both = path.exists() and script.exists()
    return both and script_text(read(path)) == script_text(read(script))


def require_in_step() -> None:
    behind = [path.stem for path in notebooks() if not in_step(path)]
    if behind:
        raise PageError(f"The .py and .ipynb differ for {', '.join(behind)}. Run `make sync`.")


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def outputs_of(notebook: NotebookNode) -> list[NotebookNode]:
    return [output for cell in code_cells(notebook) for output in cell.outputs]


def alt_text(cell: NotebookNode) -> str:
    """A cell that draws without `show` begins with the comment "# Picture: ..."."""
    comment = PICTURE.match(cell.source)
    return comment[1].replace("\n# ", " ") if comment else ""


def digest(files: Iterable[Path]) -> str:
    contents = hashlib.sha256()
    for path in sorted(files):
        if path.is_file() and "__pycache__" not in path.parts:
            contents.update(str(path.relative_to(ROOT)).encode() + path.read_bytes())
    return contents.hexdigest()


def record_of(path: Path) -> Path:
    """Where the outputs of a page's last successful run are kept."""
    return ROOT / "_build" / "executed" / path.relative_to(BOOK).with_suffix(".json")


def inputs_of(notebook: NotebookNode) -> str:
    """A digest of all that a page's outputs depend on: its code, the data, lib/ and the pins."""
    files = [*(ROOT / "lib").rglob("*"), *data_files(), ROOT / "requirements.txt"]
    code = repr([(cell.source, cell.metadata.get("tags")) for cell in code_cells(notebook)])
    return digest(files) + hashlib.sha256(code.encode()).hexdigest()


def keep(path: Path, inputs: str, outputs: list[list[dict]]) -> None:
    """Note a successful run, so that the page need not run again until its inputs change."""
    record_of(path).parent.mkdir(parents=True, exist_ok=True)
    write_whole(record_of(path), json.dumps({"inputs": inputs, "outputs": outputs}))


def kept_outputs(path: Path, inputs: str) -> list[list[dict]] | None:
    record = record_of(path)
    last = json.loads(record.read_text(encoding="utf-8")) if record.exists() else {}
    return last["outputs"] if last.get("inputs") == inputs else None


def executed(path: Path) -> NotebookNode:
    """A page with the outputs of its present inputs."""
    notebook = read(path)
    inputs = inputs_of(notebook)
    if (outputs := kept_outputs(path, inputs)) is None:
        record_of(path).unlink(missing_ok=True)
        execute(notebook, path)
        outputs = [cell.outputs for cell in code_cells(notebook)]
        keep(path, inputs, outputs)
        notebook.metadata = nbformat.from_dict(METADATA)  # without what the kernel added
    return with_outputs(notebook, outputs)


def longest_first(paths: Iterable[Path]) -> list[Path]:
    """An order that leaves no core alone with a long page: simulations, then by length."""

    def cost(path: Path) -> tuple[bool, int]:
        code = "".join(cell.source for cell in code_cells(read(path)))
        return "mutualism.stochastic" in code, len(code)

    return sorted(paths, key=cost, reverse=True)


def execute_all(paths: list[Path]) -> None:
    """Run the pages whose inputs have changed, a kernel on each core, and say how far it is."""
    due = longest_first(p for p in paths if kept_outputs(p, inputs_of(read(p))) is None)
    if not due:
        return

    def timed(path: Path) -> float:
        started = time.monotonic()
        executed(path)
        return time.monotonic() - started

    print(f"Running {len(due)} of {len(paths)} notebooks", flush=True)
    pool = ThreadPoolExecutor(os.cpu_count())
    left = {pool.submit(timed, p): p.relative_to(BOOK).with_suffix("").as_posix() for p in due}
    try:
        for count, run in enumerate(as_completed(list(left)), 1):
            done = f"[{count}/{len(due)}] {left.pop(run)}, {run.result():.0f} s."
            rest = textwrap.shorten(", ".join(left.values()), 60, placeholder=" ...")
            print(done, f"Left: {rest}" if left else "", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)


def execute(notebook: NotebookNode, path: Path) -> None:
    """Run every cell in a new kernel, in the folder of `path`."""
    client = NotebookClient(
        notebook,
        timeout=900,
        startup_timeout=300,
        coalesce_streams=True,
        record_timing=False,
        store_widget_state=False,
        shutdown_kernel="immediate",
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": str(path.parent)}},
    )
    # What a slider draws then stays in its cell, as a still, which is how nbval sees it too.
    client.widget_registry.clear()
    try:
        client.execute(env=ONE_THREAD | dict(os.environ) | KEEP_FORMS)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        raise PageError(f"{path.name} stopped. {error}") from None


def with_outputs(notebook: NotebookNode, outputs: list[list[dict]]) -> NotebookNode:
    for count, (cell, shown) in enumerate(zip(code_cells(notebook), outputs, strict=True), 1):
        cell.execution_count, cell.outputs = count, nbformat.from_dict(shown)
        for output in cell.outputs:
            # A widget's id is random and means nothing once its kernel has stopped.
            if output.get("data", {}).pop(WIDGET, None):
                output.metadata["widget"] = True
    return notebook


def store(notebook: NotebookNode, path: Path, script_time: float) -> None:
    """Write the .ipynb, dated as the script that it came from: a later edit stays the newer."""
    write(lightened(notebook), path)
    os.utime(path, (script_time, script_time))


def solution_cells(cells: list[NotebookNode]) -> set[int]:
    """The places of the code cells that stand inside a solution."""
    places, inside = set(), False
    for place, cell in enumerate(cells):
        if cell.cell_type == "markdown":
            for gate in re.findall(r"\{solution-(start|end)\}", cell.source):
                inside = gate == "start"
        elif inside:
            places.add(place)
    return places


def write(notebook: NotebookNode, path: Path) -> None:
    """Write a notebook in which JupyterLab folds the same cells as the book does."""
    in_solution = solution_cells(notebook.cells)
    for place, cell in enumerate(notebook.cells):
        if place in in_solution or "remove-cell" in cell.metadata.get("tags", ()):
            cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
            cell.metadata.collapsed = True  # JupyterLab goes by this for the outputs
        elif "hide-input" in cell.metadata.get("tags", ()):
            cell.metadata.jupyter = {"source_hidden": True}
    write_whole(path, nbformat.writes(notebook) + "\n")


def write_whole(path: Path, text: str) -> None:
    """Write so that another process never reads half a file."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    draft.write_text(text, encoding="utf-8", newline="\n")
    draft.replace(path)
