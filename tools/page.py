"""Preview one page: execute its script, store its .ipynb, render it and take screenshots."""

import argparse
import io
import json
import re
import shutil
import sys
import time
from pathlib import Path

import nbformat
from PIL import Image
from playwright.sync_api import Browser

from tools.browser import chromium
from tools.build import BUILD, render
from tools.notebooks import (
    BOOK,
    ROOT,
    PageError,
    code_cells,
    contents,
    executed,
    labels_of,
    prose_and_figures,
    read,
    store,
    with_outputs,
)

SCREENS = {"desk": (1366, 1600, 1), "phone": (390, 1500, 4)}  # width, height, slices in a picture
CODE_BLOCK = re.compile(r"^(`{3,})\w*\n.*?^\1$", re.MULTILINE | re.DOTALL)
HEADING = re.compile(r"^#{1,6} .+", re.MULTILINE)
UNFOLD = """() => {
  document.querySelectorAll('details.sd-dropdown, details.solution').forEach(e => e.open = true);
  return window.MathJax?.startup?.promise;
}"""
FAULTS = """() => [
  ...[...document.querySelectorAll('mjx-merror, mjx-mtext[style*=red]')]
    .map(e => 'bad maths: ' + (e.title || e.closest('mjx-container').textContent)),
  ...[...document.querySelectorAll('div.math')].filter(e => e.scrollWidth > e.clientWidth + 24)
    .map(e => 'maths scrolls sideways: ' + e.textContent.trim().slice(0, 40)),
  ...document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : [],
]"""


def update_notebook(script: Path, run: bool) -> None:
    path, script_time = script.with_suffix(".ipynb"), script.stat().st_mtime
    if run:
        print(f"Running {script.name}", flush=True)
        started = time.monotonic()
        notebook = executed(script)
        print(f"Outputs ready in {time.monotonic() - started:.0f} s")
    else:
        notebook = read(script)
        stored = code_cells(read(path)) if path.exists() else []
        if [cell.source for cell in stored] != [cell.source for cell in code_cells(notebook)]:
            raise PageError("The code has changed, so the stored outputs cannot be kept.")
        with_outputs(notebook, [cell.outputs for cell in stored])
    store(notebook, path, script_time)


def outline(path: Path) -> str:
    """A page's labels and headings alone, which is all that a link to it needs."""
    if not path.exists():
        return f"# {path.stem}\n"
    text, _ = prose_and_figures(path)
    labels = [f"({label})=" for label in labels_of(path)]
    headings = HEADING.findall(CODE_BLOCK.sub("", text)) or [f"# {path.stem}"]
    return "\n\n".join([*labels, *headings]) + "\n"


def stage(source: Path, wanted: list[Path]) -> None:
    """Copy the book with other pages in outline, so that numbers, menus and links stay right."""
    shutil.rmtree(source, ignore_errors=True)
    shutil.copytree(BOOK, source / "book", ignore=shutil.ignore_patterns("*.ipynb", "*.py", ".*"))
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(ROOT / name, source)
    for page in contents():
        (source / page).parent.mkdir(parents=True, exist_ok=True)
        if (ROOT / page).exists() and (page in wanted or page.stem == "bibliography"):
            shutil.copy(ROOT / page, source / page)
        elif page.suffix == ".md":
            (source / page).write_text(outline(ROOT / page), encoding="utf-8")
        else:
            cell = nbformat.v4.new_markdown_cell(outline(ROOT / page))
            blank = nbformat.v4.new_notebook(cells=[cell])
            (source / page).write_text(json.dumps(blank), encoding="utf-8")


def photograph(browser: Browser, html: Path, folder: Path, screen: str, theme: str) -> None:
    width, height, across = SCREENS[screen]
    page = browser.new_page(viewport={"width": width, "height": height}, color_scheme=theme)
    page.set_default_timeout(180_000)
    page.on("pageerror", lambda error: print(f"{screen}: script error: {error}"))
    page.goto(html.as_uri())
    page.evaluate(UNFOLD)
    page.wait_for_timeout(500)
    for fault in page.evaluate(FAULTS):
        print(f"{screen}: {fault}")
    slices, step = [], height - 80  # the overlap is hidden by the page's header
    for top in range(0, page.evaluate("document.documentElement.scrollHeight") - 80, step):
        page.evaluate("top => scrollTo({top, behavior: 'instant'})", top)
        page.wait_for_timeout(400)  # live figures draw once they are on screen
        slices.append(Image.open(io.BytesIO(page.screenshot())))
    for first in range(0, len(slices), across):
        sheet = Image.new("RGB", (across * (width + 10) - 10, height), "grey")
        for column, picture in enumerate(slices[first : first + across]):
            sheet.paste(picture, (column * (width + 10), 0))
        sheet.save(folder / f"{screen}-{first // across + 1:02}.png", compress_level=1)
    page.close()


def name_of(page: Path) -> str:
    """Evidence and labs share their chapters' names, so they keep their folders: labs/freedman."""
    return (
        f"{page.parent.name}/{page.stem}" if page.parent.name in ("evidence", "labs") else page.stem
    )


def with_evidence(page: Path) -> list[Path]:
    """The page, and the evidence pages that its verdict lines or counts are filled in from."""
    if page.stem == "intro":
        return [page, *(other for other in contents() if other.parent.name == "evidence")]
    text = (ROOT / page).read_text(encoding="utf-8")
    cited = [other for other in contents() if f"{other.parent.name}/{other.name}#" in text]
    return [page, *cited]


def preview(name: str, run: bool, screens: list[str], theme: str) -> bool:
    pages = {name_of(page): page for page in contents()}
    page = pages.get(name_of(Path(name)))
    if page is None:
        raise PageError(f"Choose P from _toc.yml: {' '.join(pages)}")
    original = (ROOT / page).with_suffix(".py") if page.suffix == ".ipynb" else ROOT / page
    if not original.exists():
        raise PageError(f"{original.relative_to(ROOT)} does not exist.")
    if original.suffix == ".py":
        update_notebook(original, run)
    folder = BUILD / "page" / name_of(page).replace("/", "-")
    shutil.rmtree(folder, ignore_errors=True)
    stage(folder / "source", contents() if page.stem == "scorecard" else with_evidence(page))
    clean = render(folder / "source", folder / "html", stored=True)
    html = folder / "html" / page.with_suffix(".html")
    if not html.exists():
        return False
    if (figures := folder / "source" / "_build" / "figures").exists():
        shutil.copytree(figures, folder / "figures")
    if screens:
        with chromium() as browser:
            for screen in screens:
                photograph(browser, html, folder, screen, theme)
    print(html.relative_to(ROOT))
    print(
        f"In {folder.relative_to(ROOT)}:", *sorted(p.relative_to(folder) for p in pictures(folder))
    )
    return clean


def pictures(folder: Path) -> list[Path]:
    return [*folder.glob("*.png"), *folder.glob("figures/*.png")]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name")
    parser.add_argument("--run", choices=["yes", "no"], default="yes")
    parser.add_argument("--shots", choices=["yes", "no", *SCREENS], default="yes")
    parser.add_argument("--theme", choices=["light", "dark"], default="light")
    options = parser.parse_args()
    sys.stdout.reconfigure(errors="backslashreplace")  # faults quote the page
    screens = [screen for screen in SCREENS if options.shots in ("yes", screen)]
    try:
        clean = preview(options.name, options.run == "yes", screens, options.theme)
    except PageError as error:
        sys.exit(str(error))
    sys.exit(0 if clean else "The page has the warnings above.")
