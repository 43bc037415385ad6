"""Closing a two-row cube by trying every way to add the other rows.

Any Latin code can have its rows put in order of falling degree, and these two choices made:

1. Of the pairs of rows that could come first, one of greatest weight does. Weight is kept by
   relabelling, so beside a cube no pair with the cube's two degrees weighs more than the cube.
2. The possible third rows fall into orbits under the cube's symmetries; put the orbits in any
   order. Of the code's rows of the third's degree, take one from the earliest orbit, and apply a
   symmetry that makes it that orbit's first. The others of its degree then come later in the list.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from . import Rejected, Shape, Unreadable, Word, require
from .compiled import Array, compiled
from .definition import collision_by_definition
from .files import parsing
from .graphs import cliques, possible_rows, row_graph
from .ladder import as_square, read_code, read_row_keeping
from .orbits import Relabelling

MAX_VERTICES = 2**16
MAX_SYMMETRIES = 64
SOURCES_AT_ONCE = 256


def check_exhaustion(shape: Shape, size: int, entry: Any, part: int, parts: int) -> None:
    """No code of `size` words starts with the cube and a third row from this part of the list."""
    cube_shape = (2, shape[1], shape[2])
    with parsing("the certificate"):
        cube = read_code(entry["code"], cube_shape)
        symmetries = [read_row_keeping(data, cube_shape, may_swap=True) for data in entry["symmetries"]]
    require(len(symmetries) <= MAX_SYMMETRIES, "a cube lists too many symmetries")
    for symmetry in symmetries:
        require(symmetry.image(cube) == cube, "a listed symmetry does not keep its cube")
    for words in completions(shape, size, cube, symmetries, part, parts):
        if not collision_by_definition(words):
            raise Rejected(f"a code of {len(words)} words exists: {words}")


def completions(
    shape: Shape, size: int, cube: Sequence[Word], symmetries: Sequence[Relabelling], part: int, parts: int
) -> Iterator[list[Word]]:
    """Sets of at least `size` words. If the two choices lead a code here, one of them is separable."""
    height, columns, symbols = shape
    base = as_square(cube, 2, columns)
    degrees = sorted((base >= 0).sum(axis=1).tolist())
    cube_weight = weights(
        base[0], np.array([(x, e) for i, x, e in cube if i == 1], np.int8).reshape(1, -1, 2)
    )

    def light(square: Array, rows: Array) -> Array:  # choice 1
        for line in square:
            if sorted([int((line >= 0).sum()), rows.shape[1]]) == degrees:
                rows = rows[weights(line, rows) <= cube_weight[0]]
        return rows

    def complete(square: Array, words: int, degree: int, rows: Array | None) -> Iterator[list[Word]]:
        """No row to come is longer than `degree`; those of that degree are among `rows`, if given."""
        if words >= size:
            yield [(i, x, e) for i, line in enumerate(square.tolist()) for x, e in enumerate(line) if e >= 0]
            return
        left = height - len(square)
        while words + left * degree >= size:
            # Either no more rows have this degree, which the next turn tries, or at least so many do.
            count = max(1, size - words - left * (degree - 1))
            rows = possible_rows(square, symbols, degree) if rows is None else rows
            for chosen in _together(square, symbols, rows, count):
                yield from complete(_with_rows(square, rows[chosen]), words + count * degree, degree, None)
            degree, rows = degree - 1, None

    if len(cube) >= size:
        yield list(cube)
        return
    for degree in range(degrees[0], 0, -1):
        if len(cube) + (height - 2) * degree < size:
            break
        rows, firsts = _by_orbit(base, light(base, possible_rows(base, symbols, degree)), symmetries)
        firsts = firsts[part::parts]  # choice 2
        for start in range(0, len(firsts), SOURCES_AT_ONCE):
            thirds = firsts[start : start + SOURCES_AT_ONCE].copy()
            for third, bits in zip(thirds, row_graph(base, symbols, rows, thirds), strict=True):
                square = _with_rows(base, rows[third : third + 1])
                later = np.unpackbits(bits.astype("<i8").view(np.uint8), bitorder="little").view(bool)
                yield from complete(
                    square, len(cube) + degree, degree, light(square[2:], rows[later.nonzero()])
                )


def _together(square: Array, symbols: int, rows: Array, count: int) -> Array:
    """The sets of `count` rows of which every two can be added together."""
    if count == 1 or len(rows) < count:
        return np.arange(len(rows) if count == 1 else 0)[:, None]
    if len(rows) > MAX_VERTICES:
        raise Unreadable("an exhaustive case is past the limit of the verifier's memory")
    return cliques(row_graph(square, symbols, rows, np.arange(len(rows))), count)


def _with_rows(square: Array, rows: Array) -> Array:
    added = np.full((len(rows), square.shape[1]), -1, np.int8)
    added[np.arange(len(rows))[:, None], rows[:, :, 0]] = rows[:, :, 1]
    return np.concatenate((square, added))


def _by_orbit(base: Array, rows: Array, symmetries: Sequence[Relabelling]) -> tuple[Array, Array]:
    """The rows with each orbit in one run, and where the runs start."""

    def keys(cells: Array) -> Array:  # four bits a column: 0 for a blank, else 1 + the symbol
        result: Array = ((cells[:, :, 1].astype(np.int64) + 1) << 4 * cells[:, :, 0].astype(np.int64)).sum(
            axis=1
        )
        return result

    rows = rows[np.argsort(keys(rows))]
    known, moves = keys(rows), []
    for axes, maps in symmetries:
        images = keys(np.stack([np.array(maps[k], np.int8)[rows[:, :, axes[k] - 1]] for k in (1, 2)], axis=2))
        require(np.array_equal(np.sort(images), known), "a symmetry does not permute the third rows")
        moves.append(np.searchsorted(known, images))
    first, before = np.arange(len(rows)), None  # first[r] is always an image of row r
    while before is None or (first != before).any():
        before = first
        for move in moves:
            first = np.minimum(first, first[move])
        first = first[first]
    order = np.lexsort((first, -(weights(base[0], rows) + weights(base[1], rows))[first]))  # measured fastest
    return rows[order], np.flatnonzero(first[order] == order)


@compiled
def weights(line: Array, rows: Array) -> Array:
    """The weight of a line of a square with each of the rows: the less they share, the greater."""
    result = np.zeros(len(rows), np.int64)
    line_symbols = 0
    for e in line:
        line_symbols |= 1 << e if e >= 0 else 0
    for r in range(len(rows)):
        columns = symbols = shared_columns = shared_symbols = enclosed = 0
        for k in range(rows.shape[1]):
            x, e = rows[r, k, 0], rows[r, k, 1]
            columns, symbols = columns | 1 << x, symbols | 1 << e
            shared_columns += line[x] >= 0
            shared_symbols += line_symbols >> e & 1
            enclosed += (line[x] >= 0) & line_symbols >> e  # a word whose column and symbol the other meets
        for x in range(len(line)):
            enclosed += line[x] >= 0 and (columns >> x & symbols >> line[x] & 1) > 0
        result[r] = (
            -2048 * (shared_columns + shared_symbols) + 32 * enclosed + abs(shared_columns - shared_symbols)
        )
    return result
