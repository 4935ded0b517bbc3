"""Keep old links to a page's sections working, once they are renamed or on a later page.

The page keeps each such anchor, on a hidden link to the new place, and a script follows it.
"""

import re
import tomllib
from pathlib import Path

from sphinx.application import Sphinx

from tools.edition.page import article_of
from tools.notebooks import contents, sittings

RENAMED = Path(__file__).with_name("renamed.toml")
ID = re.compile(r' id="([\w.-]+)"')
GENERATED = re.compile(r"(id|codecell)\d+")
FOLLOW = """<script>
for (const event of ["DOMContentLoaded", "hashchange"]) addEventListener(event, () => {
  const link = document.getElementById(location.hash.slice(1))?.closest("p.moved")?.firstChild;
  if (link) location.replace(link.href);
});
</script>"""


def ids_in(file: Path) -> list[str]:
    return [id for id in ID.findall(article_of(file)) if not GENERATED.fullmatch(id)]


def new_places(pages: list[Path], renamed: dict[str, str]) -> dict[str, str]:
    """For the first of a chapter's files, the address of each anchor that it no longer has."""
    homes = {id: page for page in reversed(pages) for id in ids_in(page)}
    places = {id: f"{page.name}#{id}" for id, page in homes.items()}
    moved = {id: places[id] for id, page in homes.items() if page != pages[0]}
    return moved | {
        old: places.get(new, new) for old, new in renamed.items() if homes.get(old) != pages[0]
    }


def keep_anchors(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    renamed = tomllib.loads(RENAMED.read_text(encoding="utf-8"))
    for page in contents():
        files = [Path(app.outdir, part.with_suffix(".html")) for part in sittings(page)]
        table = renamed.get(page.with_suffix("").as_posix().removeprefix("book/"), {})
        if (table or files[1:]) and (moved := new_places(files, table)):
            links = "".join(
                f'<p class="moved" id="{id}"><a href="{to}">This part has moved.</a></p>'
                for id, to in moved.items()
            )
            text = files[0].read_text(encoding="utf-8")
            files[0].write_text(
                text.replace("</article>", f"{links}{FOLLOW}</article>", 1), encoding="utf-8"
            )


def setup(app: Sphinx) -> dict:
    app.connect("build-finished", keep_anchors)
    return {"parallel_read_safe": True}
