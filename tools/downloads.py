"""What a reader of the site needs to run the book: the wheel, and an archive of notebooks."""

import shutil
import tempfile
from pathlib import Path

import nbformat
from hatchling.builders.wheel import WheelBuilder
from nbformat import NotebookNode

from tools.edition.page import Page
from tools.edition.reader import lesson, standing_alone
from tools.edition.worksheets import worksheet
from tools.notebooks import BOOK, ROOT, data_files, digest, write_whole

ARCHIVE = "mutualism-notebooks"
PDF = Path("_build", "mutualism.pdf")  # the site offers it, if it was built from the same sources
REPOSITORY = "BOOK_REPOSITORY"  # the environment variable that may hold the repository's address


def sources() -> str:
    """A digest of all that the site and the PDF are made from."""
    folders = (BOOK, ROOT / "lib", ROOT / "tools")
    files = [path for kind in ("yml", "md", "txt", "toml") for path in ROOT.glob(f"*.{kind}")]
    return digest([*files, *(path for folder in folders for path in folder.rglob("*"))])


def keep_pdf(file: Path, made_from: str) -> None:
    shutil.copy(file, ROOT / PDF)
    (ROOT / PDF).with_suffix(".inputs").write_text(made_from, encoding="utf-8")


def has_current_pdf() -> bool:
    stamp = (ROOT / PDF).with_suffix(".inputs")
    return (ROOT / PDF).exists() and stamp.exists() and stamp.read_text("utf-8") == sources()


def wheel(folder: Path) -> Path:
    return Path(next(WheelBuilder(str(ROOT)).build(directory=str(folder), versions=["standard"])))


def write_notebooks(site: Path, notebooks: dict[Path, NotebookNode | None]) -> None:
    """Write the archive, and the file behind each page's download button, into a built site.

    `notebooks` maps each page, as in `book/primer`, to its executed notebook if it has one.
    """
    pages = {name: Page(site / f"{name}.html", notebook) for name, notebook in notebooks.items()}
    targets = set[str]().union(*(page.targets() for page in pages.values()))
    files = {page.file.resolve() for page in pages.values()}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, ARCHIVE)
        for name, page in pages.items():
            file = f"{name.relative_to('book')}.ipynb"
            notebook = lesson(page, files, targets)
            _save(notebook, folder / file)
            if notebooks[name]:
                _save(standing_alone(notebook), site / "_sources" / "book" / file)
            if sheet := worksheet(page):
                _save(sheet, folder / "handouts" / file)
        for source in data_files():
            for home in (folder, folder / "handouts"):
                target = home / source.relative_to(BOOK)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, target)
        shutil.make_archive(str(site / "downloads" / ARCHIVE), "zip", scratch, ARCHIVE)


def _save(notebook: NotebookNode, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, nbformat.writes(notebook) + "\n")
