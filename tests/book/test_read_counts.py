"""The function `read` of `book/experiments.py`, on counts as spreadsheets save them."""

import numpy as np
import pytest

from tools.notebooks import BOOK, code_cells
from tools.notebooks import read as read_page

PLAIN = "day,duckweed\n0,5.5\n1,13\n2,1510\n"
SEMICOLONS = "day;duckweed\n0;5,5\n1;13\n2;1510\n"


@pytest.fixture(scope="module")
def read():
    page = BOOK / "experiments.py"
    (cell,) = (c.source for c in code_cells(read_page(page)) if "def read(" in c.source)
    names = {"__file__": str(page)}
    exec(cell, names)
    return names["read"]


@pytest.fixture
def saved(read, tmp_path):
    def save_and_read(content):
        path = tmp_path / "counts.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode("utf-8"))
        return read(path, numbers=["day", "duckweed"])

    return save_and_read


FORMS = {
    "plain": PLAIN,
    "Excel's CSV UTF-8": PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    "Excel's Unicode text": PLAIN.replace(",", "\t").encode("utf-16"),
    "old Mac line ends": PLAIN.replace("\n", "\r"),
    "capitals and spaces": PLAIN.replace("day,duckweed", " Day , DUCKWEED"),
    "a title": "My pond\n\n" + PLAIN,
    "a padded title": "My pond,\n,\n" + PLAIN,
    "a comment": PLAIN.replace("1,13", "# rain, all day\n1,13"),
    "decimal commas": SEMICOLONS,
    "decimal commas throughout": "Pond 2, May\nday;duckweed\n0,0;5,500\n1,0;13,0\n2,0;1510,0\n",
    "quoted decimal commas": PLAIN.replace("5.5", '"5,5"'),
    "a named separator": "sep=;\n" + SEMICOLONS,
    "empty rows": PLAIN.replace("1,13", ",\n\n1,13") + ",\n",
    "empty columns": "".join(f",{line},\n" for line in PLAIN.splitlines()),
    "an exponent": PLAIN.replace("1510", "1.51E+03"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_counts(saved, form):
    table = saved(FORMS[form])
    assert table.dtype.names == ("day", "duckweed")
    assert table.tolist() == [(0, 5.5), (1, 13), (2, 1510)]


@pytest.mark.parametrize("row", ["1,", "1", "1,NA", "1,#N/A"])
def test_a_gap_is_not_a_count(saved, row):
    counts = saved(f"day,duckweed\n0,5\n{row}\n2,28\n")["duckweed"]
    np.testing.assert_array_equal(counts, [5, np.nan, 28])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (("Étang\n" + PLAIN).encode("cp1252"), "Save it as 'CSV UTF-8'"),
        (b"PK\x03\x04\x14\x00\x06\x00", "Save it as 'CSV UTF-8'"),
        (PLAIN.replace("1510", '"1,510"'), "Line 4, column 'duckweed': '1,510' may be"),
        (SEMICOLONS.replace("1510", "1.510"), "Line 4, column 'duckweed': '1.510' may be"),
        (PLAIN.replace("1510", "1,510"), "Line 4: each column needs a name"),
        (PLAIN.replace("13", "lost"), "Line 3, column 'duckweed': 'lost' is not"),
        (PLAIN.replace("1,13", "#REF!,13"), "Line 3, column 'day': '#REF!' is not"),
        (PLAIN.replace("1,13", "1,,13"), "Line 3 has a cell under no column"),
        ("day,duckweed\n1/5/2024,5\n", "Line 2, column 'day': '1/5/2024' is not"),
        (PLAIN.replace("day", "time"), "No column 'day'"),
        (PLAIN.replace("duckweed", "Day"), "Line 1: each column needs a name"),
        ("0,5\n1,13\n", "Line 1: each column needs a name"),
        ("", "needs two named columns"),
    ],
)
def test_what_cannot_be_read_is_refused_with_its_cause(saved, content, cause):
    with pytest.raises(ValueError, match=cause):
        saved(content)


def test_a_list_of_lines_may_hold_text_and_whole_numbers(read):
    table = read(["Day,Pond name", "0,north", "1,south"])
    assert table["pond_name"].tolist() == ["north", "south"] and table["day"].dtype.kind == "i"
