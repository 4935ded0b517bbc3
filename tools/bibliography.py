"""Write the references into the bibliography's source, for whoever opens it in JupyterLab.

The build puts Sphinx's own list in their place.
"""

from pybtex.database import parse_file
from pybtex.style.formatting.plain import Style

from tools.notebooks import BOOK

PAGE = BOOK / "bibliography.md"
MARK = "<!-- make sync writes the rest from references.bib -->"


def up_to_date() -> str:
    """The page, with each reference under the key by which a citation links to it."""
    own, mark, _ = PAGE.read_text(encoding="utf-8").partition(MARK)
    if not mark:
        return own
    works = Style().format_bibliography(parse_file(BOOK / "references.bib", encoding="utf-8"))
    return (
        own + mark + "".join(f"\n\n### {w.key}\n\n{w.text.render_as('text')}" for w in works) + "\n"
    )
