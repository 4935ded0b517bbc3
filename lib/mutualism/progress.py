"""A progress bar for long runs, which is gone when the run ends.

Runs within a run share the outermost one's line, and keep it moving.
"""

import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from mutualism.notebook import in_notebook

DELAY = 2.0  # seconds before the bar appears
REDRAW = 0.1  # seconds between drawings
_BAR = "{desc}: {percentage:3.0f}%|{bar:20}| {elapsed}, {remaining} to go"
_CLOCK = "{desc}: {elapsed}"
Item = TypeVar("Item")


@dataclass(eq=False)
class _Run:
    what: str
    total: float | None
    started: float
    done: float = 0
    note: str = ""


class _Line(threading.local):
    """The runs under way on this thread, outermost first, and the line that shows them."""

    def __init__(self) -> None:
        self.runs: list[_Run] = []
        self.file: Any = None
        self.text, self.drawn = "", 0.0

    def draw(self) -> None:
        now, outer = time.monotonic(), self.runs[0]
        if now - outer.started < DELAY or (self.file and now - self.drawn < REDRAW):
            return
        self.file = self.file or (_NotebookLine() if in_notebook() else sys.stderr)
        # The bar is that of the first run which knows its length.
        run = next((run for run in self.runs if run.total), outer)
        words = ", ".join(filter(None, [outer.what, outer.note, run.what * (run is not outer)]))
        form = _BAR if run.total else _CLOCK
        plain = not str(getattr(self.file, "encoding", "utf")).lower().startswith("utf")
        options: Any = {"prefix": words, "bar_format": form, "ascii": plain}
        from tqdm import tqdm  # most runs end before a bar is due

        self._write(tqdm.format_meter(run.done, run.total, now - run.started, **options))
        self.drawn = now

    def clear(self) -> None:
        if self.file:
            self._write("", end="\r")
        self.file = None

    def _write(self, text: str, end: str = "") -> None:
        if text != self.text:
            self.file.write(f"\r{text.ljust(len(self.text))}{end}")
            self.file.flush()
        self.text = text


_line = _Line()


@contextmanager
def progress(total: float | None, what: str) -> Iterator[Callable[[float], object]]:
    """Gives a function that is told how much of `total` has been done so far.

    `what` names the work in the line of progress. With no total, the line has the time so far and
    the last note given to `tick`.

    >>> with progress(3, "Counting") as reached:
    ...     reached(3)
    """
    run, runs = _Run(what, total, time.monotonic()), _line.runs

    def reached(done: float) -> None:
        run.done = min(done, total or done)
        tick()

    tick()
    runs.append(run)
    try:
        yield reached
    finally:
        runs.remove(run)
        if not _line.runs:
            _line.clear()


def tick(note: str = "") -> None:
    """Show that the run under way, if there is one, is still at work."""
    if _line.runs:
        _line.runs[-1].note = note or _line.runs[-1].note
        _line.draw()


def counted(items: Sequence[Item], what: str) -> Iterator[Item]:
    """The items, with a bar for the loop over them."""
    with progress(len(items), what) as reached:
        for done, item in enumerate(items, start=1):
            yield item
            reached(done)


class _NotebookLine:
    """One output that is rewritten in place; what a cell prints could not be taken back."""

    def __init__(self) -> None:
        self.handle: Any = None

    def write(self, text: str) -> None:
        from IPython import get_ipython
        from IPython.display import display

        # A program that runs a notebook unattended takes no input, and must store no bar.
        request = get_ipython().kernel.get_parent().get("content", {})
        bundle = {"text/plain": text.strip()} if text.strip() else {}
        if self.handle:
            self.handle.update(bundle or {"text/plain": ""}, raw=True)
        elif bundle and request.get("allow_stdin"):
            self.handle = display(bundle, raw=True, display_id=True)

    def flush(self) -> None:
        pass
