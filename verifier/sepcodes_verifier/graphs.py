"""Two graphs that tell which rows can be added to a partial Latin square, and their cliques.

A square is an array: square[row, column] is a symbol, or −1. A row to add is an array of its
(column, symbol) cells. An edge is left out only where a △ or a repeated cell would arise, so
every true extension is a clique; some cliques are false, which does no harm to a refutation.

A graph is an array of bit sets: bit j of graph[i] says that i and j > i are adjacent.
"""

import numpy as np

from . import Unreadable
from .compiled import Array, compiled, lowest_bit, popcount

MAX_CLIQUES = 20_000_000


@compiled
def _lookups(square: Array, symbols: int) -> tuple[Array, Array]:
    """row_of[column, symbol] and column_of[row, symbol], or −1."""
    row_of = np.full((square.shape[1], symbols), -1, np.int8)
    column_of = np.full((square.shape[0], symbols), -1, np.int8)
    for i in range(square.shape[0]):
        for x in range(square.shape[1]):
            if square[i, x] >= 0:
                row_of[x, square[i, x]], column_of[i, square[i, x]] = i, x
    return row_of, column_of


@compiled
def _rival(square: Array, column_of: Array, i: int, x: int, e: int) -> tuple[int, int]:
    """If row i holds (x, g) and (y, e), then (x, e) and (y, g) are not both filled: that is a △."""
    y, g = column_of[i, e], square[i, x]
    return (y, g) if y >= 0 and g >= 0 and y != x else (-1, -1)


@compiled
def possible_rows(square: Array, symbols: int, degree: int) -> Array:
    """The rows of this degree that make no △ with the square: cliques of free cells."""
    row_of, column_of = _lookups(square, symbols)
    cells, n = np.empty((row_of.size, 2), np.int8), 0
    for x in range(square.shape[1]):
        for e in range(symbols):
            free = row_of[x, e] < 0
            for i in range(len(square)):
                y, g = _rival(square, column_of, i, x, e)
                free = free and (y < 0 or row_of[y, g] < 0)
            cells[n, 0], cells[n, 1] = x, e
            n += free
    graph = np.zeros((n, n // 64 + 1), np.int64)
    for u in range(n):
        for v in range(u + 1, n):
            x, e, y, g = cells[u, 0], cells[u, 1], cells[v, 0], cells[v, 1]
            i, j = row_of[x, g], row_of[y, e]
            triangle = (
                (i >= 0 and j >= 0)  # along the added row
                or (i >= 0 and (column_of[i, e] >= 0 or square[i, y] >= 0))  # along x, or along g
                or (j >= 0 and (column_of[j, g] >= 0 or square[j, x] >= 0))  # along y, or along e
            )
            if x != y and e != g and not triangle:
                graph[u, v >> 6] |= 1 << (v & 63)
    chosen = cliques(graph, degree)
    rows = np.empty((len(chosen), degree, 2), np.int8)
    for r in range(len(chosen)):
        for k in range(degree):
            rows[r, k, 0], rows[r, k, 1] = cells[chosen[r, k], 0], cells[chosen[r, k], 1]
    return rows


@compiled
def row_graph(square: Array, symbols: int, rows: Array, sources: Array) -> Array:
    """For each of the sources, the later rows that can be added together with it."""
    row_of, column_of = _lookups(square, symbols)
    columns, degree, limbs = square.shape[1], rows.shape[1], len(rows) // 64 + 1
    # The rows that fill a cell; that forbid it, by having its rival filled; that meet a line.
    fills = np.zeros((columns, symbols, limbs), np.int64)
    forbids = np.zeros((columns, symbols, limbs), np.int64)
    in_column, in_symbol = np.zeros((columns, limbs), np.int64), np.zeros((symbols, limbs), np.int64)
    for r in range(len(rows)):
        limb, bit = r >> 6, 1 << (r & 63)
        for k in range(degree):
            x, e = rows[r, k, 0], rows[r, k, 1]
            fills[x, e, limb] |= bit
            in_column[x, limb] |= bit
            in_symbol[e, limb] |= bit
            for other in range(degree):
                y, g = rows[r, other, 0], rows[r, other, 1]
                forbids[x, g, limb] |= bit if row_of[y, e] >= 0 else 0
            for i in range(len(square)):
                y, g = _rival(square, column_of, i, x, e)
                if y >= 0:
                    forbids[y, g, limb] |= bit

    graph = np.zeros((len(sources), limbs), np.int64)
    for n in range(len(sources)):
        r = sources[n]
        later = range(np.uint64(r >> 6), np.uint64(limbs))  # unsigned, so that the loops vectorise
        for limb in later:
            graph[n, limb] = -1
        graph[n, r >> 6] &= -2 << (r & 63)
        graph[n, limbs - 1] &= ~(-1 << (len(rows) & 63))
        for k in range(degree):
            x, e = rows[r, k, 0], rows[r, k, 1]
            for limb in later:
                graph[n, limb] &= ~forbids[x, e, limb]
            for other in range(degree):
                y, g = rows[r, other, 0], rows[r, other, 1]
                # A row that fills (x, g) makes a △ with this one along x if it meets e, along g
                # if it meets y, and along this row if (y, e) is filled. For g = e the cell repeats.
                filled = -1 if row_of[y, e] >= 0 else 0
                for limb in later:
                    graph[n, limb] &= ~(
                        fills[x, g, limb] & (in_symbol[e, limb] | in_column[y, limb] | filled)
                    )
    return graph


@compiled
def cliques(graph: Array, size: int) -> Array:
    """All cliques of this size ≥ 1, each as its vertices in increasing order."""
    limbs = graph.shape[1]
    found, count = np.empty((16, size), np.int32), 0
    # clique[:depth] is a clique; options[depth], from limb at[depth] on, are yet to be tried with it.
    clique, at = np.zeros(size, np.int64), np.zeros(size, np.int64)
    options = np.zeros((size, limbs), np.int64)
    for v in range(len(graph)):
        options[0, v >> 6] |= 1 << (v & 63)
    depth = 0
    while depth >= 0:
        limb = at[depth]
        while limb < limbs and options[depth, limb] == 0:
            limb += 1
        if limb == limbs:
            depth -= 1
            continue
        v = 64 * limb + lowest_bit(options[depth, limb])
        options[depth, limb] ^= 1 << (v & 63)
        clique[depth], at[depth] = v, limb
        if depth + 1 < size:
            common, later = 0, range(np.uint64(limb), np.uint64(limbs))
            for k in later:
                common += popcount(options[depth, k] & graph[v, k])
            if depth + 1 + common >= size:
                for k in later:
                    options[depth + 1, k] = options[depth, k] & graph[v, k]
                depth += 1
                at[depth] = limb
        else:
            if count > MAX_CLIQUES:
                raise Unreadable("an exhaustive case is past the limit of the verifier's memory")
            if count == len(found):
                found = np.concatenate((found, found))
            for k in range(size):
                found[count, k] = clique[k]
            count += 1
    return found[:count]
