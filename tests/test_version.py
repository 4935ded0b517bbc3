"""The public names may change only with the version, or pip would keep a reader's old library."""

import json
import re
from pathlib import Path

from mutualism import __version__
from tests.release_2.record import offered, signatures
from tools.notebooks import BOOK, ROOT

RECORD = Path(__file__).with_name("public_names.json")


def public_names():
    """Each name that the pages import or the API page lists, with its parameters if it has any."""
    listed = offered(ROOT)
    names = (f"{module}:{name}" for module in listed for name in listed[module].split())
    return dict.fromkeys(names, "") | signatures(listed)


def test_the_public_names_are_those_recorded_for_this_version():
    record = json.loads(RECORD.read_text(encoding="utf-8"))
    advice = "raise the version, and then run `python -m tests.test_version`"
    assert record["version"] == __version__, advice
    assert public_names() == record["names"], advice


def test_the_page_of_versions_has_this_one_and_no_other_file_repeats_it():
    page = (BOOK / "manual" / "versions.md").read_text(encoding="utf-8")
    assert re.findall(r"^## (\d\S*)", page, re.MULTILINE)[0] == __version__.rpartition(".")[0]
    for path in (ROOT / "pyproject.toml", ROOT / "_config.yml", BOOK / "running.md"):
        assert __version__ not in path.read_text(encoding="utf-8")


if __name__ == "__main__":
    if RECORD.exists() and json.loads(RECORD.read_bytes())["version"] == __version__:
        raise SystemExit(
            f"{__version__} is recorded already. Raise it in lib/mutualism/version.py."
        )
    record = {"version": __version__, "names": public_names()}
    RECORD.write_text(json.dumps(record, indent=1, sort_keys=True) + "\n", encoding="utf-8")
