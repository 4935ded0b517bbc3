"""JavaScript modules joined into one script, since a page on disk cannot import them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

_IMPORT = re.compile(r'^import \{([\w\s,]*)\} from "(\.[\w./-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|const|class) (\w+))", re.MULTILINE)
_GAP = re.compile(r"(?:\s|//.*|/\*[\s\S]*?\*/)+")
_TOKEN = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w$]+|.""")
_PATTERN = re.compile(r"/(?:\\.|\[(?:\\.|[^]\\])*\]|[^/\\\n])+/\w*")
_TEMPLATE = re.compile(r"[`}](?:\\[\s\S]|\$(?!\{)|[^`$\\])*(?:`|\$\{)")
# The last character of one token and the first of the next, where they would run together.
_TOUCHING = re.compile(r"[\w$]{2}|\+\+|--|/[/*]|</|<!|\d\.")


def exports(file: Path) -> list[str]:
    return [name for _, name in _EXPORT.findall(file.read_text(encoding="utf-8"))]


def joined(entries: Iterable[Path], made: Mapping[Path, str] | None = None) -> str:
    """Statements that declare all that these modules, and those they import, export.

    `made` holds the text of modules that are not on disk. A module's other names stay its own.
    """
    owners: dict[str, Path] = {}
    scopes: dict[Path, str] = {}

    def add(file: Path, importers: tuple[Path, ...]) -> None:
        if file in importers:
            raise ValueError(f"{file.name} imports itself, by way of {importers[-1].name}.")
        if file in scopes:
            return
        text = (made or {}).get(file) or file.read_text(encoding="utf-8")
        for wanted, path in _IMPORT.findall(text):
            add(source := (file.parent / path).resolve(), (*importers, file))
            for name in re.findall(r"\w+", wanted):
                if owners.get(name) != source:
                    raise ValueError(f"{file.name} imports {name}, which {path} does not export.")
        names = [name for _, name in _EXPORT.findall(text)]
        for name in names:
            if owners.setdefault(name, file) != file:
                raise ValueError(f"{file.name} and {owners[name].name} both export {name}.")
        body = _EXPORT.sub(r"\1", _IMPORT.sub("", text))
        if other := re.search(r"^(?:import|export)\b.*", body, re.MULTILINE):
            raise ValueError(f"{file.name} has a form that cannot be joined: {other[0]}")
        listed = ",".join(names)
        scopes[file] = f"const{{{listed}}}=(()=>{{{compact(body)}\nreturn{{{listed}}}}})();\n"

    for entry in entries:
        add(entry.resolve(), ())
    return "".join(scopes.values())


def compact(script: str) -> str:
    r"""The same tokens, without comments or needless space: every figure carries its own copy.

    >>> compact("const a = b - -1; // why\nf(`${ a } / 2`, / +/g, a / 2);")
    'const a=b- -1;f(`${a} / 2`,/ +/g,a/2);'
    """
    pieces = [";"]
    for gap, token in _tokens(script):
        pair = pieces[-1][-1] + token[0]
        if "\n" in gap and pair[0] not in "{[(,;:?=&|" and pair[1] not in "}]).:?":
            pieces.append("\n")  # which may end a statement
        elif gap and _TOUCHING.fullmatch(pair):
            pieces.append(" ")
        pieces.append(token)
    return "".join(pieces[1:])


def _tokens(script: str) -> Iterator[tuple[str, str]]:
    """Each token, after the space and comments before it."""
    at, last = 0, ";"
    braces: list[str] = []
    while True:
        gap = found[0] if (found := _GAP.match(script, at)) else ""
        at += len(gap)
        if at == len(script):
            return
        first, form = script[at], _TOKEN
        if first == "`" or (first == "}" and braces.pop() != "{"):
            form = _TEMPLATE
        elif first == "/" and (last == "return" or last[-1] in "{[(,;:?=&|!>"):
            form = _PATTERN
        if not (found := form.match(script, at)):
            raise ValueError(f"This is never closed: {script[at : at + 40]}")
        at, last = found.end(), found[0]
        if last.endswith("{"):
            braces.append(last)
        yield gap, last
