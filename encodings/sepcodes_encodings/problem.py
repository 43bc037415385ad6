"""A user's own problem as a model: the Latin codes of a shape that hold given words and have a symmetry.

Such a code is a union of orbits of the group, so one variable stands for a whole orbit of words or of
cells. Every clause is true of every such code, which is all that a refutation needs.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import product
from math import gcd
from typing import NamedTuple, TypeVar

from .model import Cardinality, Clause, Model, Shape, Shared, Variables, Word, moved
from .symmetry import in_order

T = TypeVar("T")
Generator = tuple[tuple[int, ...], tuple[tuple[int, ...], ...]]  # an order of the axes, and a map for each


class Problem(NamedTuple):
    """Its codes are Latin, lie in the shape, hold the fixed words, and are kept by each generator."""

    shape: Shape
    fixed: tuple[Word, ...] = ()
    generators: tuple[Generator, ...] = ()

    def __str__(self) -> str:
        text = "separable partial Latin squares of shape {}x{}x{}".format(*self.shape)
        text += f", with {len(self.fixed)} fixed word{'s' * (len(self.fixed) > 1)}" * bool(self.fixed)
        return text + ", under a given group" * bool(self.generators)


def image(generator: Generator, w: Word) -> Word:
    (i, j, k), (rows, columns, symbols) = generator
    return rows[w[i]], columns[w[j]], symbols[w[k]]


def unused_letters(shape: Shape, fixed: tuple[Word, ...]) -> list[list[int]]:
    """On each axis, the letters that no fixed word has. Permuting them keeps the fixed words."""
    return [sorted(set(range(side)) - {w[axis] for w in fixed}) for axis, side in enumerate(shape)]


class Orbits(Variables):
    """Variables that the words of one orbit share, as do the cells of one orbit."""

    def __init__(self, shape: Shape, generators: tuple[Generator, ...]) -> None:
        super().__init__(shape)

        def images(w: Word) -> list[Word]:
            return [image(generator, w) for generator in generators]

        def cell_images(cell: tuple[int, Word]) -> list[tuple[int, Word]]:
            blanks = [axes.index(cell[0]) for axes, _ in generators]
            return [(k, moved(w, k, 0)) for k, w in zip(blanks, images(cell[1]), strict=True)]

        self.count = 0
        self.representatives = self._number(self._words, images)
        self._number(self._cells, cell_images)

    def _number(self, numbers: dict[T, int], images: Callable[[T], list[T]]) -> list[T]:
        """Give each orbit the next number. Returns the first member of each."""
        members, firsts = list(numbers), []
        numbers.clear()
        for first in (member for member in members if member not in numbers):
            firsts.append(first)
            self.count += 1
            orbit = [first]
            for member in orbit:  # grows as it is read
                if member not in numbers:
                    numbers[member] = self.count
                    orbit += images(member)
        return firsts


def problem_model(problem: Problem, size: int) -> Model:
    """A model that is satisfiable if the problem has a code of at least `size` words. It admits ∇.

    With no group, the letters that no fixed word uses are put in order.
    """
    shape, fixed, generators = problem
    v, shared = _without_triangles(shape, generators)
    order = in_order(v, [[], [], []] if generators else unused_letters(shape, fixed), v.count)

    # A Latin code has a word for each filled cell. An orbit of cells counts once for each of its cells.
    weights = Counter(v.cell(2, w) for w in v.line(2, 0))
    unit = gcd(*weights.values())
    cells = tuple(cell for cell, weight in weights.items() for _ in range(weight // unit))
    enough = Cardinality(cells, -(-size // unit), len(cells))
    own: list[Clause] = [(v.word(w),) for w in fixed]
    return Model(v, order.variables, own + order.clauses, shared, [enough, *order.cardinalities])


@lru_cache(maxsize=2)
def _without_triangles(shape: Shape, generators: tuple[Generator, ...]) -> tuple[Orbits, tuple[Clause, ...]]:
    v = Orbits(shape, generators)
    clauses = (clause for u in v.representatives for k in range(3) for clause in _on_line(v, u, k))
    return v, Shared(dict.fromkeys(tuple(sorted(set(clause))) for clause in clauses))


def _on_line(v: Orbits, u: Word, k: int) -> Iterator[Clause]:
    """The clauses about the word u, its cell off the axis k, and its line on that axis."""
    i, j = (k + 1) % 3, (k + 2) % 3
    stack = [moved(u, k, value) for value in range(v.shape[k])]
    # A cell is filled exactly when one of its words is chosen, and it holds one word.
    yield -v.word(u), v.cell(k, u)
    yield -v.cell(k, u), *map(v.word, stack)
    yield from ((-v.word(u), -v.word(w)) for w in stack if w != u)
    # △: two words on a line, and the other two corners of their rectangle both filled.
    across = [(x, v.cell(k, moved(u, i, x))) for x in range(v.shape[i]) if x != u[i]]
    along = [(y, v.cell(k, moved(u, j, y))) for y in range(v.shape[j]) if y != u[j]]
    for (x, one), (y, other) in product(across, along):
        if (second := v.word(moved(moved(u, i, x), j, y))) >= v.word(u):  # or it is met from the other word
            yield -v.word(u), -second, -one, -other
