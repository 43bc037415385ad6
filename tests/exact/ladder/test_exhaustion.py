"""A search that prunes too much refutes what is true. So the solver's search must meet every class.

The classes come from the whole ladder, which uses neither the choice of a first pair, nor orbits
of third rows, nor cliques, and is guarded by double counting.
"""

import numpy as np
import pytest

from plain import latin_classes, two_row_cubes
from sepcodes._exact.ladder.canonical import canonical_forms, group
from sepcodes._exact.ladder.complete import Cube
from sepcodes._exact.ladder.packed import pack

CASES = [
    (4, 8),
    (4, 10),
    (5, 13),
    (5, 14),
    (5, 15),
    (5, 16),
    (6, 20),
    (6, 21),
    (6, 22),
    (7, 29),
    (7, 30),
    (8, 40),
]


def classes(q, size, codes):
    packed = np.array([pack(words) for words in codes if len(words) == size])
    return set(map(bytes, canonical_forms(packed, group((q, q, q), (1, 2))).codes))


def by_solver(q, size, cube):
    search = Cube((q, q, q), size, cube)
    return [words for branch in range(len(search.branches)) for words in search.candidates(branch)]


@pytest.mark.parametrize(("q", "size"), CASES)
def test_every_class_is_met(q, size):
    met = [words for cube in two_row_cubes(q, size) for words in by_solver(q, size, cube)]
    expected = classes(q, size, latin_classes(q, size))
    assert expected
    assert expected <= classes(q, size, met)


@pytest.mark.parametrize(
    ("q", "size", "count"), [(5, 17, 0), (6, 23, 12), (7, 31, 6), (8, 43, 3), (9, 49, 32)]
)
def test_numbers_of_cubes(q, size, count):
    assert len(two_row_cubes(q, size)) == count
