"""The solver's way to add a row, against the definition."""

import random

from hypothesis import given, settings
from hypothesis import strategies as st

from plain import all_rows, greedy
from sepcodes._exact.ladder.extend import Step, extend
from sepcodes._exact.ladder.packed import pack, rotated, unpack

shapes = st.tuples(st.integers(1, 4), st.integers(2, 5), st.integers(2, 5))
seeds = st.integers(0, 2**32)


@settings(max_examples=60)
@given(shape=shapes, seed=seeds)
def test_the_solver_lists_exactly_the_rows_of_least_degree(shape, seed):
    rows, columns, symbols = shape
    words = greedy(shape, random.Random(seed), 40)
    least = min(sum(w[0] == r for w in words) for r in range(rows))
    expected = [line for line in all_rows(words, *shape) if len(line) <= least]
    found = extend(pack(words)[None], Step(rows, columns, symbols, 0)).codes
    assert sorted(tuple(unpack(code)[len(words) :]) for code in found) == sorted(expected)


def test_rotation():
    assert unpack(rotated(pack([(1, 2, 14)]), 1)) == [(2, 14, 1)]
    assert unpack(rotated(pack([(1, 2, 14)]), -1)) == [(14, 1, 2)]
