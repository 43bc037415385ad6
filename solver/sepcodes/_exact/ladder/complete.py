"""From a two-row cube to the top of the ladder, with no isomorph rejection above the third row.

docs/certificates.md gives the two choices, of the first pair and of the third row, that this rests on.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sepcodes_verifier import Shape, Word
from sepcodes_verifier.code import find_collision
from sepcodes_verifier.compiled import Array
from sepcodes_verifier.orbits import Relabelling

from .canonical import as_relabelling, canonical_forms, group
from .cliques import find_neighbours, index_rows, row_cliques
from .extend import Step, extend
from .packed import pack, unpack


class _Thirds(NamedTuple):
    """The possible third rows of one degree, orbit by orbit, and their bit sets."""

    rows: Array
    bit_sets: Array
    filled: Array


class Cube:
    """The search below one cube, cut into independent branches: one for each orbit of third rows."""

    def __init__(self, shape: Shape, size: int, words: Sequence[Word]) -> None:
        self.shape, self.size, self.code = shape, size, pack(words)
        cube_shape = (2, shape[1], shape[2])
        generators = canonical_forms(self.code[None], group(cube_shape, (1, 2))).generators
        self.symmetries = [as_relabelling(generator, cube_shape) for generator in generators]
        first, second = (self.code[self.code >> 8 == row] & 255 for row in (0, 1))
        self.weight = _weights(first, second[None])[0]
        self.degrees = sorted((len(first), len(second)))

        self.branches: list[tuple[_Thirds, int]] = []
        for degree in range(self.degrees[0], 0, -1):
            if len(words) < size <= len(words) + (shape[0] - 2) * degree:
                rows = self._lighter(second, self._lighter(first, self._rows(self.code, 2, degree)))
                least = _least_in_orbit(rows, self.symmetries)
                order = np.lexsort((least, -_weights(first, rows) - _weights(second, rows)))
                thirds = _Thirds(rows[order], *index_rows(self.code, rows[order]))
                self.branches += [(thirds, r) for r in np.flatnonzero(least[order] == order).tolist()]

    def search(self, branch: int) -> list[Word] | None:
        """A separable code of the size sought, if the branch has one."""
        return next(
            (code for code in self.candidates(branch) if not find_collision(code, max(self.shape))), None
        )

    def candidates(self, branch: int) -> Iterator[list[Word]]:
        """Latin codes of the size sought. Rows were compared in pairs only, so some are not separable."""
        (rows, bit_sets, filled), r = self.branches[branch]
        bits = np.zeros(bit_sets.shape[1], "<i8")
        find_neighbours(bit_sets, filled, rows, r, bits)
        later = rows[np.unpackbits(bits.view(np.uint8), bitorder="little").view(bool).nonzero()]
        code = np.concatenate((self.code, 2 << 8 | rows[r]))
        return map(unpack, self._grow(code, 3, rows.shape[1], self._lighter(rows[r], later)))

    def _grow(self, code: Array, height: int, degree: int, rows: Array | None = None) -> Iterator[Array]:
        """Add rows of at most this degree, as many at once as the size demands."""
        missing, left = self.size - len(code), self.shape[0] - height
        if missing <= 0:
            yield code
        while 0 < missing <= left * degree:
            count = max(1, missing - left * (degree - 1))
            rows = self._rows(code, height, degree) if rows is None else rows
            if len(rows) >= count:
                numbers = np.arange(height, height + count, dtype=np.int16)[:, None] << 8
                for clique in row_cliques(code, rows, count) if count > 1 else rows[:, None]:
                    yield from self._grow(np.append(code, numbers | clique), height + count, degree)
            degree, rows = degree - 1, None

    def _rows(self, code: Array, height: int, degree: int) -> Array:
        size = len(code) + degree
        return extend(code[None], Step(height, *self.shape[1:], size, size)).codes[:, len(code) :] & 255

    def _lighter(self, row: Array, rows: Array) -> Array:
        """The rows that would not make, with this one, a better first pair than the cube."""
        if sorted((len(row), rows.shape[1])) != self.degrees:
            return rows
        light: Array = rows[_weights(row, rows) <= self.weight]
        return light


def _weights(row: Array, rows: Array) -> Array:
    """An invariant of pairs of rows. Pairs that share few lines come first: they branch least."""
    cells, one = rows.astype(np.int32), np.int32(1)
    columns, symbols = one << (cells >> 4), one << (cells & 15)
    own_columns, own_symbols = one << (row >> 4), one << (row & 15)
    in_column, in_symbol = columns & own_columns.sum() > 0, symbols & own_symbols.sum() > 0
    enclosing = (columns.sum(axis=1)[:, None] & own_columns > 0) & (
        symbols.sum(axis=1)[:, None] & own_symbols > 0
    )
    a, b = in_column.sum(axis=1), in_symbol.sum(axis=1)
    weights: Array = ((in_column & in_symbol).sum(axis=1) + enclosing.sum(axis=1) - 64 * (a + b)) * 32 + abs(
        a - b
    )
    return weights


def _least_in_orbit(rows: Array, symmetries: Sequence[Relabelling]) -> Array:
    """For each row, the first of its orbit. The rows are in lexicographic order, each sorted."""

    def keys(cells: Array) -> Array:
        return np.ascontiguousarray(cells, np.uint8).view(f"S{cells.shape[1]}").ravel()

    moves = []
    for symmetry in symmetries:
        box = [(0, x, e) for x in range(len(symmetry.maps[1])) for e in range(len(symmetry.maps[2]))]
        images = np.zeros(256, np.uint8)
        images[pack(box)] = pack(symmetry(w) for w in box) & 255
        moves.append(np.searchsorted(keys(rows), keys(np.sort(images[rows], axis=1))))
    least = np.arange(len(rows))
    while moves and any((least != least[move]).any() for move in moves):
        least = np.minimum.reduce([least, *(least[move] for move in moves)])
        least = least[least]
    return least
