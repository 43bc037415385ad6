"""Sets of rows that can join a code two by two: the cliques of a graph on the possible rows.

A row is an array of its cells. The graph is built 64 rows at a time: for each cell, a bit set of
the rows that fill it, and one of the rows that bar it, by making it the last corner of a △.
"""

import numpy as np

from sepcodes_verifier.compiled import Array, compiled, lowest_bit, popcount

from .packed import PAD

# The rows of an index: a cell filled, a cell barred, a column met, a symbol met.
FILLS, BARS, COLUMN, SYMBOL, KINDS = 0, 256, 512, 528, 544
MAX_ROWS = 2**16


@compiled
def index_rows(code: Array, rows: Array) -> tuple[Array, Array]:
    """The rows' bit sets, and which cells the code fills."""
    filled = np.zeros(256, np.int64)  # −1 for yes, to serve as a mask
    rivals, counts = np.empty((256, 16), np.int64), np.zeros(256, np.int64)
    for u in code:
        if u != PAD:
            filled[u & 255] = -1
            for v in code:
                if v != u and v >> 8 == u >> 8:  # the other two corners cannot both be filled
                    cell = u & 0xF0 | v & 15
                    rivals[cell, counts[cell]] = v & 0xF0 | u & 15
                    counts[cell] += 1
    index = np.zeros((KINDS, (len(rows) + 63) // 64), np.int64)
    for r in range(len(rows)):
        limb, bit = r >> 6, 1 << (r & 63)
        for k in range(rows.shape[1]):
            u = rows[r, k]
            for kind in (FILLS + u, COLUMN + (u >> 4), SYMBOL + (u & 15)):
                index[kind, limb] |= bit
            for n in range(counts[u]):
                index[BARS + rivals[u, n], limb] |= bit
            for n in range(rows.shape[1]):
                v = rows[r, n]
                index[BARS + (u & 0xF0 | v & 15), limb] |= bit & filled[v & 0xF0 | u & 15]
    return index, filled


@compiled
def find_neighbours(index: Array, filled: Array, rows: Array, r: int, bits: Array) -> None:
    """Set `bits` to the rows after r that make no △ with it, other than through a third added row."""
    limbs = range(np.uint64(r >> 6), np.uint64(len(bits)))  # unsigned indices let the loops vectorise
    for limb in limbs:
        bits[limb] = -1
    bits[r >> 6] &= -2 << (r & 63)
    bits[-1] &= ~(-2 << (len(rows) - 1 & 63))
    for k in range(rows.shape[1]):
        u = rows[r, k]
        for limb in limbs:
            bits[limb] &= ~(index[FILLS + u, limb] | index[BARS + u, limb])
        for n in range(k):
            v = rows[r, n]
            one, two = u & 0xF0 | v & 15, v & 0xF0 | u & 15
            for limb in limbs:
                bits[limb] &= ~(
                    index[one, limb]
                    & (filled[two] | index[SYMBOL + (u & 15), limb] | index[COLUMN + (v >> 4), limb])
                    | index[two, limb]
                    & (filled[one] | index[SYMBOL + (v & 15), limb] | index[COLUMN + (u >> 4), limb])
                )


@compiled
def row_cliques(code: Array, rows: Array, size: int) -> Array:
    """The cliques of this size ≥ 2, each as its rows' cells."""
    if len(rows) > MAX_ROWS:
        raise MemoryError("too many rows to compare: this case is out of reach")
    rows, ends = _colour(rows, size)
    index, filled = index_rows(code, rows)
    limbs = index.shape[1]
    graph, built = np.empty((len(rows), limbs), np.int64), np.zeros(len(rows), np.bool_)
    options, clique = np.zeros((size, limbs), np.int64), np.zeros(size, np.int64)
    for r in range(len(rows)):
        options[0, r >> 6] |= 1 << (r & 63)
    found, depth = [rows[0, 0] for _ in range(0)], 0
    while depth >= 0:
        limb = clique[depth] >> 6
        while limb < limbs - 1 and options[depth, limb] == 0:
            limb += 1
        r = 64 * limb + lowest_bit(options[depth, limb])  # past the end if none is left
        if r >= ends[depth]:
            depth -= 1
            continue
        options[depth, limb] ^= 1 << (r & 63)
        clique[depth] = r
        if depth == size - 1:
            for member in clique:
                for k in range(rows.shape[1]):
                    found.append(rows[member, k])
            continue
        if not built[r]:
            find_neighbours(index, filled, rows, r, graph[r])
            built[r] = True
        common, later = 0, range(np.uint64(limb), np.uint64(limbs))
        for k in later:
            common += popcount(options[depth, k] & graph[r, k])
        if common >= size - 1 - depth:
            for k in later:
                options[depth + 1, k] = options[depth, k] & graph[r, k]
            depth += 1
            clique[depth] = r
    return np.array(found).reshape(-1, size, rows.shape[1])


@compiled
def _colour(rows: Array, size: int) -> tuple[Array, Array]:
    """Move size − 1 classes of rows that share a popular cell to the end.

    A clique has one row of a class at most, so its member number k lies before ends[k].
    """
    rows, ends = rows.copy(), np.empty(size, np.int64)
    end = len(rows)
    for k in range(size - 1, -1, -1):
        ends[k] = end
        popularity, cell = np.zeros(256, np.int64), 0
        for r in range(end):
            for n in range(rows.shape[1]):
                popularity[rows[r, n]] += 1
        for other in range(256):
            cell = other if popularity[other] > popularity[cell] else cell
        for r in range(end - 1, -1, -1):
            holds = False
            for n in range(rows.shape[1]):
                holds |= rows[r, n] == cell
            if holds:
                end -= 1
                for n in range(rows.shape[1]):
                    rows[r, n], rows[end, n] = rows[end, n], rows[r, n]
    return rows, ends
