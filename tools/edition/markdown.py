"""The site's HTML as Markdown for any viewer: CommonMark, tables, $maths$ and <details>."""

import base64
import html
import re
import textwrap
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

from bs4 import Tag
from markdownify import ATX, MarkdownConverter

from tools.edition.code import live_figure

MATHS = re.compile(r"\s*\\[(\[](.*)\\[)\]]\s*", re.DOTALL)


def has_class(element: Tag, *names: str) -> bool:
    return any(name in element.get("class", ()) for name in names)


def anchor(id: str) -> str:
    return f'<a id="{id}"></a>'


def folded(title: str, text: str) -> str:
    return f"\n\n<details>\n<summary>{title}</summary>\n\n{text.strip()}\n\n</details>\n\n"


def fenced(code: str, language: str = "python") -> str:
    return f"\n\n```{language}\n{code}\n```\n\n"


class Markdown(MarkdownConverter):
    """Converts one page, a block at a time, and notes what the blocks need beside their text.

    `address` says where a link of the site leads in the notebook, or None if nowhere.
    `targets` are the ids that some link names.
    """

    def __init__(
        self, folder: Path, address: Callable[[str], str | None], targets: set[str]
    ) -> None:
        super().__init__(heading_style=ATX, bullets="-", wrap=True, wrap_width=None)
        self.folder, self.address, self.targets = folder, address, targets
        self.sources: dict[str, str] = {}  # by anchor, each work that is cited
        self.pictures: dict[str, dict[str, str]] = {}  # the cell's attachments
        self.live: list[str] = []  # the code of the figures that the block's links ask for

    def block(self, element: Tag) -> str:
        return re.sub(r"\n{3,}", "\n\n", self.process_tag(element, set())).strip()

    def process_tag(self, node: Tag, parent_tags: set[str] | None = None) -> str:
        if has_class(node, "math"):
            text = self._formula(node)
        elif node.name == "svg" or has_class(node, "headerlink", "label", "backrefs"):
            text = ""
        else:
            text = super().process_tag(node, parent_tags)
        if node.get("id") not in self.targets:
            return text
        # An anchor alone before a block would part a list from its item, so it joins the words.
        is_block = text.startswith("\n") and node.name not in ("dt", "p")
        mark = anchor(node["id"])
        return f"\n\n{mark}\n\n{text}" if is_block else re.sub(r"^\s*", rf"\g<0>{mark}", text)

    def _formula(self, node: Tag) -> str:
        """On one line, since a viewer would take the > of a quoted line for part of the formula."""
        source = MATHS.fullmatch("".join(node.find_all(string=True, recursive=False)))
        tex = " ".join((source[1] if source else node.get_text()).split())
        tex = re.sub(r"^\\begin\{split\}(.*)\\end\{split\}$", r"\1", tex).strip()
        if node.name == "span":
            return (
                "$"
                + (
                    re.sub(r"(?<!\\)\|", r"\\vert ", tex).strip()
                    if node.find_parent("table")
                    else tex
                )
                + "$"
            )
        if number := node.select_one(".eqno"):
            tex += rf" \tag{{{number.find(string=True).strip('()')}}}"
        return f"\n\n$${tex}$$\n\n"

    def escape(self, text: str, parent_tags: set[str]) -> str:
        return super().escape(text, parent_tags).replace("<", "&lt;")

    def convert_a(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        href = el.get("href", "")
        parts = urlsplit(href)
        if parts.scheme:
            return f"[{text}]({href})"
        if parts.path.endswith("playground.html") and "text=" in parts.fragment:
            self.live.append(live_figure(parts.fragment))
            return f"{text} (here, the live figure below)"
        if el.get("title") and re.fullmatch(r"(.*bibliography\.html)?#id\d+", href):
            if not parts.path:  # on the bibliography's own page
                return text
            self.sources[id := f"source-{parts.fragment}"] = self.escape(el["title"], set())
            return f"[{text}](#{id})"
        target = (
            None if has_class(el, "image-reference") or not text.strip() else self.address(href)
        )
        return re.sub(r"(?s)\S(.*\S)?", lambda m: f"[{m[0]}]({target})", text) if target else text

    def convert_img(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        _, inline, data = el["src"].partition("base64,")
        data = data if inline else base64.b64encode((self.folder / el["src"]).read_bytes()).decode()
        self.pictures[name := f"picture-{len(self.pictures) + 1}.png"] = {"image/png": data}
        return f"![{re.sub(r'[][$]', '', el.get('alt', ''))}](attachment:{name})"

    def convert_iframe(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return ""

    def convert_pre(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        kind = el.find_parent(class_=re.compile("^highlight-"))
        language = re.search(r"highlight-(\S+)", " ".join(kind["class"]))[1] if kind else "text"
        language = {"ipython3": "python", "myst-ansi": "text"}.get(language, language)
        return fenced(el.get_text().strip("\n"), language)

    def convert_dt(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if has_class(el, "sig"):
            return f"\n\n**`{' '.join(el.get_text().rstrip('#').split())}`**\n\n"
        return f"\n\n**{' '.join(text.split())}**\n\n"

    def convert_dd(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n{text.strip()}\n\n"

    def convert_summary(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return ""

    def convert_details(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return text if has_class(el, "hide") else folded(_title(el.summary), text)

    def convert_p(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if has_class(el, "admonition-title"):
            return f"\n\n**{' '.join(text.split())}**\n\n"
        return super().convert_p(el, text, parent_tags)

    def convert_span(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        is_badge = any(name.startswith("badge-") for name in el.get("class", ()))
        if is_badge or (has_class(el, "caption-number") and el.find_parent("figcaption")):
            return f"**{text.strip()}** "
        return text

    def convert_div(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if has_class(el, "verdict-line"):
            return f"\n\n<small>{text.strip()}</small>\n\n"
        if has_class(el, "admonition", "verdict"):
            text = re.sub(r"\n{3,}", "\n\n", text.strip())
            return "\n\n" + textwrap.indent(text, "> ", lambda _: True) + "\n\n"
        return super().convert_div(el, text, parent_tags)

    def shut_block(self, element: Tag) -> str:
        """A block that is shut: the code of its live figures stays inside, as text."""
        text = self.block(element)
        code, self.live = "".join(map(fenced, self.live)), []
        return text.removesuffix("</details>") + code.lstrip() + "</details>"


def _title(element: Tag) -> str:
    words = html.escape(" ".join(element.get_text().split()), quote=False)
    return re.sub(r"\\[()]", "$", words)
