"""The cells of a map do not turn on the last bits of its curves."""

from types import SimpleNamespace

import numpy as np

from mutualism.analysis.maps.regions import _inked


def test_a_border_of_a_round_length_covers_the_same_cells_when_nudged():
    line = np.array([[0, 0.125], [1, 0.125 + 5 / 12]])  # its length is 13/12
    first, *others = (
        _inked({"a": (0, 1), "b": (0, 1)}, [SimpleNamespace(values=line * (1 + k * 2.0**-52))])
        for k in range(-4, 5)
    )
    assert all(np.array_equal(first, other) for other in others)
