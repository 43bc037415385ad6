"""Constraints that put interchangeable letters in order. docs/encodings.md proves that they lose no code."""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from .model import Cardinality, Clause, Variables, Word, moved

Swaps = dict[int, tuple[int, int]]  # by axis, the two letters that change places


class Order(NamedTuple):
    """Constraints to add to a model, and the number of its variables once they are added."""

    clauses: list[Clause]
    cardinalities: list[Cardinality]
    variables: int


def in_order(v: Variables, letters: Sequence[Sequence[int]], variables: int) -> Order:
    """Constraints that every code meets after some permutation of `letters[axis]` on each axis.

    Among the copies of a code in which those rows fall in degree, they keep the lexicographically
    greatest. Their own variables follow the `variables` that the model has so far.
    """
    rows, columns, symbols = (list(pairwise(axis)) for axis in letters)
    fresh, cardinalities = count(variables + 1), []
    clauses: list[Clause] = []

    # A row has more filled cells than the next, or else as many and nothing to gain by a swap.
    for pair in rows:
        upper, lower = (v.filled(0, r) for r in pair)
        tied = next(fresh)
        difference = (*upper, *(-cell for cell in lower), tied)
        cardinalities.append(Cardinality(difference, len(lower) + 1, len(difference)))
        clauses += _no_gain(v, {0: pair}, fresh, unless=(-tied,))

    # Swapping columns or symbols keeps the degrees of the rows. Swapping both can keep the first row.
    swaps = [{1: pair} for pair in columns] + [{2: pair} for pair in symbols]
    swaps += [{1: x, 2: e} for x, e in zip(columns, symbols, strict=False)]
    for swap in swaps:
        clauses += _no_gain(v, swap, fresh)
    return Order(clauses, cardinalities, next(fresh) - 1)


def _no_gain(v: Variables, swaps: Swaps, fresh: Iterator[int], unless: Clause = ()) -> Iterator[Clause]:
    """The code is lexicographically at least its image under the swaps, unless a given literal holds."""
    for w in v.words:
        if (image := _swapped(w, swaps)) > w:
            x, y, equal_so_far = v.word(w), v.word(image), next(fresh)
            yield from ((*unless, x, -y), (*unless, x, equal_so_far), (*unless, -y, equal_so_far))
            unless = (-equal_so_far,)


def _swapped(w: Word, swaps: Swaps) -> Word:
    for axis, (i, j) in swaps.items():
        if w[axis] in (i, j):
            w = moved(w, axis, i + j - w[axis])
    return w
