"""The engine and a model as one module, and the HTML that runs it with no kernel."""

import json
import re
from collections.abc import Mapping
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from mutualism.display.live.joining import joined
from mutualism.display.live.translate import Formulas, translate, with_formulas
from mutualism.equations.system import System

_FOLDER = Path(__file__).parent


@cache
def stylesheet() -> str:
    rules = re.sub(r"(?s)/\*.*?\*/", "", (_FOLDER / "figure.css").read_text(encoding="utf-8"))
    return re.sub(r"\s*([{};])\s*|([:,])\s+", r"\1\2", rules)


@cache
def engine() -> str:
    """The script that all figures share."""
    return joined([_FOLDER / "host.js"])


def module(system: System, formulas: Formulas | None = None) -> str:
    """An ES module whose default export is a widget for these equations."""
    return (
        engine()
        + f"export const equations = {with_formulas(translate(system), formulas or {})};\n"
        + "export default widget(equations);\n"
    )


def escaped(text: str) -> str:
    """For an attribute in single quotes, which spare the script's many double ones."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&#39;")


def embedded(script: str, state: Mapping[str, Any], still: str, description: str) -> str:
    """The still picture (base64 PNG), and a hidden frame that replaces it if its script runs."""
    data = json.dumps(state).replace("<", "\\u003c")
    document = (
        '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Live figure</title>'
        f"<style>html, body {{ margin: 0; overflow: hidden; }}\n{stylesheet()}</style>"
        f'<body><script type="application/json" id="state">{data}</script>'
        f'<script type="module">{script}runInFrame(equations);</script></body></html>'
    )
    return (
        '<div class="mutualism-live">'
        f'<img src="data:image/png;base64,{still}" alt="{escape(description)}"'
        ' style="width: 720px; max-width: 100%">'
        f'<iframe title="{escape(description)}" style="display: none" allowfullscreen'
        f" srcdoc='{escaped(document)}'></iframe></div>"
    )
