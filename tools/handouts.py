"""Unpack the worksheets, which the build of the site makes, into a folder of their own."""

import shutil
import sys
import tempfile
from pathlib import Path

from tools.build import BUILD, html
from tools.downloads import ARCHIVE
from tools.notebooks import ROOT, PageError

FOLDER = BUILD / "handouts"


def make(folder: Path) -> list[Path]:
    shutil.rmtree(folder, ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        shutil.unpack_archive(html().with_name("downloads") / f"{ARCHIVE}.zip", scratch)
        shutil.move(Path(scratch, ARCHIVE, "handouts"), folder)
    return sorted(folder.rglob("*.ipynb"))


if __name__ == "__main__":
    try:
        print(*(path.relative_to(ROOT) for path in make(FOLDER)), sep="\n")
    except PageError as error:
        sys.exit(str(error))
