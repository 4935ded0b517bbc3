"""Build the site (`html`) or the PDF (`pdf`), with warnings as errors.

Sphinx forgets the warnings of pages that it does not read again, so it always starts from clean.
What is kept between builds is the outputs of notebooks whose inputs have not changed.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools.downloads import PDF, REPOSITORY, keep_pdf, sources
from tools.notebooks import (
    ROOT,
    PageError,
    contents,
    digest,
    execute_all,
    notebooks,
    require_in_step,
)

BUILD = ROOT / "_build"
TEX_PACKAGES = (
    "texlive-xetex texlive-latex-extra texlive-fonts-recommended fonts-freefont-otf tex-gyre "
    "fonts-dejavu-core latexmk"
)


def render(source: Path, target: Path, builder: str = "html", stored: bool = False) -> bool:
    """Run Sphinx on a book, and say whether it had no warning. `stored` runs no notebook."""
    from jupyter_book.sphinx import build_sphinx

    doctrees = target.with_name(f".doctrees-{builder}")
    for folder in (target, doctrees):
        shutil.rmtree(folder, ignore_errors=True)
    status = build_sphinx(
        source,
        target,
        doctreedir=doctrees,
        builder=builder,
        noconfig=True,
        path_config=source / "_config.yml",
        confoverrides={"latex_individualpages": False, "use_stored_outputs": stored},
        quiet=True,
        warningiserror=True,
        keep_going=True,
    )
    return status == 0


def run_notebooks() -> None:
    require_in_step()
    execute_all(notebooks())


def html() -> Path:
    site, stamp = BUILD / "html", BUILD / "html" / ".inputs"
    inputs = sources() + digest([ROOT / PDF]) + os.environ.get(REPOSITORY, "")
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != inputs:
        shutil.rmtree(site, ignore_errors=True)  # a failed build leaves no old verdicts behind
        run_notebooks()
        print(f"Rendering {len(contents())} pages, the last step", flush=True)
        if not render(ROOT, site):
            raise PageError("The site has the warnings or errors above.")
        stamp.write_text(inputs, encoding="utf-8")
    return site / "index.html"


def pdf() -> Path:
    check_tex()
    made_from = sources()
    run_notebooks()
    print("Typesetting the book", flush=True)
    if not render(ROOT, BUILD / "latex", "latex"):
        raise PageError("The book has the warnings or errors above.")
    keep_pdf(typeset(BUILD / "latex"), made_from)
    if (BUILD / "html").exists():
        html()  # so that the site offers it
    return ROOT / PDF


def check_tex() -> None:
    missing = [name for name in ("xelatex", "latexmk") if not shutil.which(name)]
    for name in () if missing else ("tcolorbox.sty", "unicode-math.sty", "tgtermes.sty"):
        if subprocess.run(["kpsewhich", name], capture_output=True, check=False).returncode:
            missing.append(name)
    if missing:
        raise PageError(
            f"The PDF needs TeX, and {', '.join(missing)} is missing. On Debian or Ubuntu:\n"
            f"  sudo apt-get install {TEX_PACKAGES}\n"
            "Elsewhere, install TeX Live or MacTeX in full."
        )


def typeset(folder: Path) -> Path:
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-interaction=nonstopmode", "mutualism.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    log = folder / "mutualism.log"
    lines = log.read_text("utf-8", errors="replace").splitlines() if log.exists() else []
    signs = ("! ", "Missing character", "LaTeX Warning: There were undefined references")
    faults = sorted({line for line in lines if line.startswith(signs)})
    if run.returncode or faults:
        raise PageError("\n".join([*faults, f"TeX failed: see {log}"]))
    return folder / "mutualism.pdf"


if __name__ == "__main__":
    from filelock import FileLock

    BUILD.mkdir(exist_ok=True)
    with FileLock(BUILD / ".lock"):  # parallel test workers may all ask for the site
        try:
            print("Open", {"html": html, "pdf": pdf}[sys.argv[1]]().relative_to(ROOT).as_posix())
        except PageError as error:
            sys.exit(str(error))
