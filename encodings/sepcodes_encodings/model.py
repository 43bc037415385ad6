"""Separable codes as clauses and cardinality constraints. docs/encodings.md states them in formulas.

Variables are numbered from 1. word(w) says that w is a codeword. cell(axis, w) says that some
codeword agrees with w off that axis: a cell of one of the three projections is filled.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, count, islice, pairwise, permutations, product
from typing import NamedTuple

Word = tuple[int, int, int]
Shape = tuple[int, int, int]
Clause = tuple[int, ...]


class Cardinality(NamedTuple):
    """The constraint that between `least` and `most` of the literals are true."""

    literals: tuple[int, ...]
    least: int
    most: int


class Variables:
    """The numbers of the variables for a shape: first the words in lexicographic order, then the cells."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.words: list[Word] = list(product(range(shape[0]), range(shape[1]), range(shape[2])))
        self._words = {w: n for n, w in enumerate(self.words, 1)}
        cells = dict.fromkeys((axis, moved(w, axis, 0)) for axis in range(3) for w in self.words)
        self._cells = {cell: n for n, cell in enumerate(cells, len(self.words) + 1)}
        self.count = len(self.words) + len(cells)

    def word(self, w: Word) -> int:
        return self._words[w]

    def cell(self, axis: int, w: Word) -> int:
        return self._cells[axis, moved(w, axis, 0)]

    def not_all(self, words: Iterable[Word]) -> Clause:
        """The clause that at least one of the words is no codeword."""
        return tuple(-n for n in sorted(set(map(self.word, words))))

    def line(self, axis: int, value: int) -> list[Word]:
        """All words that have the given letter on the given axis."""
        return [w for w in self.words if w[axis] == value]

    def filled(self, axis: int, value: int) -> tuple[int, ...]:
        """The variables of some cells, of which a Latin code fills one for each of its words on this line."""
        along = 1 if axis == 2 else 2
        return tuple(self.cell(along, w) for w in self.line(axis, value) if w[along] == 0)


class Shared(tuple[Clause, ...]):
    """Clauses that many models have. A cache knows them by identity, since they take long to hash."""

    __hash__ = object.__hash__


@dataclass(frozen=True)
class Model:
    """Clauses and cardinality constraints, not yet in any solver's format."""

    variables: Variables
    count: int  # the number of variables: words, cells and any auxiliary ones
    own: list[Clause]  # the clauses of this model alone
    shared: tuple[Clause, ...]  # the clauses that all models of this shape have
    cardinalities: list[Cardinality]

    @property
    def clauses(self) -> list[Clause]:
        return [*self.own, *self.shared]


def moved(w: Word, axis: int, value: int) -> Word:
    """The word w with another letter on one axis."""
    return (value if axis == 0 else w[0], value if axis == 1 else w[1], value if axis == 2 else w[2])


def cube_model(
    shape: Shape,
    size: int,
    cube: Sequence[Word],
    rows: int,
    excluded: Iterable[Iterable[Word]] = (),
    formula: int = 1,
) -> Model:
    """A model that is satisfiable if a Latin separable code of at least `size` words begins with the cube.

    The cube is the code's first `rows` rows, and no row is longer than one before it. The model has
    no clauses against ∇, except that it forbids each of the `excluded` sets of words. Each of these
    must be a set that no separable code holds.

    Formula 2 is faster to refute. Where the axes are equally long, it is only for codes in which no
    column or symbol has fewer words than the last row.
    """
    v, shared = without_triangles(shape, True)
    clauses: list[Clause] = [(v.word(w) if w in cube else -v.word(w),) for w in v.words if w[0] < rows]
    clauses += [v.not_all(words) for words in excluded]

    # A later row's degree is the number of true variables in its tally. None passes the cube's shortest.
    cap, fresh = min(sum(w[0] == r for w in cube) for r in range(rows)), count(v.count + 1)
    filled = [v.filled(0, r) for r in range(rows, shape[0])]
    if formula == 1:
        tallies, cardinalities = filled, [Cardinality(cells, 0, cap) for cells in filled]
    else:  # The tally is the degree in unary, so a digit implies the one before it, and the one above it.
        tallies = [tuple(islice(fresh, cap)) for _ in filled]
        for digits in (*tallies, *zip(*tallies, strict=True)):
            clauses += [(earlier, -later) for earlier, later in pairwise(digits)]
        cardinalities = [surplus(*pair, 0, 0) for pair in zip(filled, tallies, strict=True)]
        if tallies and len(set(shape)) == 1:
            lines = (v.filled(*line) for line in product((1, 2), range(shape[0])))
            cardinalities += [surplus(cells, tallies[-1], 0, len(cells)) for cells in lines]

    # Each prefix of rows reaches its threshold: the last of s rows has at most ⌊size/s⌋ words.
    for s in range(shape[0], rows - 1, -1):
        prefix = sum(tallies[: s - rows], ())
        cardinalities.append(Cardinality(prefix, size - len(cube), len(prefix)))
        size -= size // s

    # A later row is longer than the next, or as long and has the earlier first word.
    for r, (upper, lower) in enumerate(pairwise(tallies), rows):
        tied, begun = next(fresh), next(fresh)
        difference = (*upper, *(-n for n in lower), tied)
        cardinalities.append(Cardinality(difference, len(lower) + 1, len(difference)))
        clauses.append((-begun,))
        for w in v.line(0, r):  # `begun` can be true only if row r has a word before w
            clauses.append((-tied, -v.word(moved(w, 0, r + 1)), begun))
            before, begun = begun, next(fresh)
            clauses.append((-begun, before, v.word(w)))
    return Model(v, next(fresh) - 1, clauses, shared, cardinalities)


def surplus(these: Sequence[int], those: Sequence[int], least: int, most: int) -> Cardinality:
    """The constraint that the true ones of `these`, less those of `those`, number from `least` to `most`."""
    return Cardinality((*these, *(-n for n in those)), least + len(those), most + len(those))


@lru_cache(maxsize=2)
def without_triangles(shape: Shape, latin: bool) -> tuple[Variables, tuple[Clause, ...]]:
    """The variables, and the clauses that say that the code is Latin (or else 2-frameproof) and has no △."""
    v = Variables(shape)
    clauses: list[Clause] = []
    for k in range(3):
        i, j = (k + 1) % 3, (k + 2) % 3
        for start in v.line(k, 0):
            stack = [moved(start, k, value) for value in range(shape[k])]
            # A cell is filled exactly when one of its words is chosen.
            clauses += [(-v.word(w), v.cell(k, w)) for w in stack]
            clauses.append((-v.cell(k, start), *map(v.word, stack)))
            if latin:  # A cell holds one word.
                clauses += [v.not_all(pair) for pair in combinations(stack, 2)]
            else:  # A word that shares its cell is alone on its line (Lemma 2.2 of the paper).
                clauses += [
                    (*v.not_all(twins), -v.cell(3 - k - axis, moved(twins[0], axis, value)))
                    for twins in permutations(stack, 2)
                    for axis in (i, j)
                    for value in range(shape[axis])
                    if value != start[axis]
                ]
        # △: two words on a line, and the other two corners of their rectangle both filled.
        clauses += [
            (-v.word(u), -v.word(w), -v.cell(k, moved(u, i, w[i])), -v.cell(k, moved(u, j, w[j])))
            for value in range(shape[k])
            for u, w in combinations(v.line(k, value), 2)
            if u[i] != w[i] and u[j] != w[j]
        ]
    return v, Shared(clauses)
