"""Put a small table on the page."""

from collections.abc import Iterable

from mutualism.errors import ModelError
from mutualism.notebook import in_notebook, publish


def table(head: Iterable[object], rows: Iterable[Iterable[object]]) -> None:
    """Show a table: as Markdown in a notebook, and as plain text in a script.

    `head` has the columns' titles, and `rows` the cells. Each cell is shown as `str` gives it, and
    may hold Markdown and `$maths$`.

    >>> table(["Point", "Kind"], [[(0, 0), "saddle"], [(1, 2), "stable node"]])
    Point   Kind
    ------  -----------
    (0, 0)  saddle
    (1, 2)  stable node
    """
    names, body = _cells(head), [_cells(row) for row in rows]
    if not names:
        raise ModelError("a table needs at least one heading")
    for row in body:
        if len(row) != len(names):
            raise ModelError(f"the row {row} does not have one cell for each of {names}")
    if in_notebook():
        lines = [names, [":--"] * len(names), *body]
        escaped = (" | ".join(cell.replace("|", r"\|") for cell in line) for line in lines)
        publish({"text/markdown": "\n".join(f"| {line} |" for line in escaped)})
        return
    widths = [max(map(len, column)) for column in zip(names, *body, strict=True)]
    for line in [names, ["-" * width for width in widths], *body]:
        print("  ".join(map(str.ljust, line, widths)).rstrip())


def _cells(row: Iterable[object]) -> list[str]:
    if isinstance(row, str) or not isinstance(row, Iterable):
        raise ModelError(f"a row of a table must be a list of cells, not {row!r}")
    return [" ".join(str(cell).split()) for cell in row]
