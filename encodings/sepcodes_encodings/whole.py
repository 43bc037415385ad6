"""One model of a whole question, with no cubes. Users solve these, and no certificate rests on them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, permutations, product
from math import comb, prod
from typing import NamedTuple

from .model import Cardinality, Model, Shape, Variables, Word, surplus, without_triangles
from .problem import Generator, Problem, image, unused_letters
from .symmetry import Order, in_order

# The encodings of PySAT that can count past one.
CARDINALITIES = ("seqcounter", "sortnetwrk", "cardnetwrk", "totalizer", "mtotalizer", "kmtotalizer")


class Question(NamedTuple):
    """Everything that determines a whole model."""

    shape: Shape
    size: int | None = None  # exactly so many words; None asks for as many as possible
    latin: bool = False
    relax: bool = False  # leave out the clauses against ∇
    break_symmetry: bool = False
    cardinality: str | None = None  # how a CNF formula counts; None is the default
    # Of a user's own problem, whose codes are Latin:
    fixed: tuple[Word, ...] = ()
    generators: tuple[Generator, ...] = ()
    labels: tuple[tuple[int | str, ...], ...] = ()  # every problem has these

    @property
    def problem(self) -> Problem | None:
        return Problem(self.shape, self.fixed, self.generators) if self.labels else None


class Family(NamedTuple):
    """How many variables and constraints of one kind a model has."""

    name: str
    variables: int
    clauses: int


@dataclass(frozen=True)
class WholeModel(Model):
    """A model with its question, the variables whose sum it maximises, and the families of its clauses."""

    question: Question
    objective: tuple[int, ...]
    families: list[Family]


def whole_model(question: Question) -> WholeModel:
    """The model that is satisfiable if and only if the question has a code. A relaxed one admits ∇ too."""
    shape, size, latin = question.shape, question.size, question.latin
    v, shared = without_triangles(shape, latin)
    clauses = [] if question.relax else [v.not_all(words) for words in nablas(shape)]
    order = order_of(question, v)
    families = [*_families_without_triangles(shape, latin), Family("∇", 0, len(clauses))]
    families.append(Family("symmetry", order.variables - v.count, len(order.clauses)))
    given = [(v.word(w),) for w in question.fixed]
    # An orbit is a cycle under each generator, so these implications make its words equal.
    images = ((w, image(generator, w)) for generator in question.generators for w in v.words)
    kept = [(-v.word(w), v.word(other)) for w, other in images if other != w]
    families += [Family("fixed words", 0, len(given)), Family("group", 0, len(kept))]

    if not latin:
        counted = tuple(map(v.word, v.words))
    elif not question.break_symmetry:  # A Latin code has as many words as filled cells, and cells are fewer.
        counted = tuple(v.cell(2, w) for w in v.line(2, 0))
    else:  # The digits of the rows' degrees are the last variables.
        counted = tuple(range(order.variables - shape[0] * shape[1] + 1, order.variables + 1))
    cardinalities = [] if size is None else [Cardinality(counted, size, size)]
    return WholeModel(
        variables=v,
        count=order.variables,
        own=[*clauses, *order.clauses, *given, *kept],
        shared=shared,
        cardinalities=cardinalities + order.cardinalities,
        question=question,
        objective=counted if size is None else (),
        families=[family for family in families if family.variables or family.clauses],
    )


def order_of(question: Question, v: Variables) -> Order:
    """The constraints that break the question's symmetry, which are none unless it asks for them."""
    letters = unused_letters(v.shape, question.fixed) if question.break_symmetry else [[], [], []]
    order = in_order(v, letters, v.count)
    return _with_degrees(v, order, letters[0]) if question.latin and question.break_symmetry else order


def _with_degrees(v: Variables, order: Order, falling: Sequence[int]) -> Order:
    """Add each row's number of filled cells, in unary digits. The rows in `falling` are those in order.

    This excludes no solution. But a solver that counts these digits sees how long the first rows must be.
    """
    (a, b, _), first = v.shape, order.variables + 1
    digits = [range(first + r * b, first + (r + 1) * b) for r in range(a)]
    clauses = [(earlier, -later) for row in digits for earlier, later in pairwise(row)]
    for upper, lower in pairwise(falling):
        clauses += [(above, -below) for above, below in zip(digits[upper], digits[lower], strict=True)]
    cardinalities = [surplus(v.filled(0, r), digits[r], 0, 0) for r in range(a)]
    return Order(order.clauses + clauses, order.cardinalities + cardinalities, order.variables + a * b)


def nablas(shape: Shape) -> Iterator[tuple[Word, ...]]:
    """Yield each ∇ once: three words that differ everywhere, and three more on the same letters."""
    columns, symbols = (permutations(range(n), 3) for n in shape[1:])
    for (a, b, c), (x, y, z), (e, f, g) in product(combinations(range(shape[0]), 3), columns, symbols):
        for words in (
            ((a, x, e), (b, y, f), (c, z, g), (a, y, g), (b, z, e), (c, x, f)),
            ((a, x, e), (b, y, f), (c, z, g), (a, z, f), (b, x, g), (c, y, e)),
        ):
            if words[0] < words[3]:  # or it is met again with its halves exchanged
                yield words


def nablas_among(words: Collection[Word]) -> set[frozenset[Word]]:
    """Every ∇ whose six words are among the given ones."""
    present, found = set(words), set()
    in_row, in_column = defaultdict(list), defaultdict(list)
    columns_at = defaultdict(list)  # by row and symbol
    for r, x, e in present:
        in_row[r].append((x, e))
        in_column[x].append((r, e))
        columns_at[r, e].append(x)
    for a, line in in_row.items():
        for (x, e), (y, g) in permutations(line, 2):
            for (b, f), (c, symbol) in product(in_column[y], in_column[x]):
                for z in columns_at[b, e] if symbol == f else ():
                    if (c, z, g) in present and len({a, b, c}) == len({x, y, z}) == len({e, f, g}) == 3:
                        found.add(
                            frozenset({(a, x, e), (b, y, f), (c, z, g), (a, y, g), (b, z, e), (c, x, f)})
                        )
    return found


def count_nablas(shape: Shape) -> int:
    """The number of clauses against ∇."""
    return 36 * prod(comb(n, 3) for n in shape)


def count_triangles(shape: Shape) -> int:
    """The number of clauses against △."""
    a, b, c = (n - 1 for n in shape)
    return prod(shape) * (a * b + b * c + c * a) // 2


def _families_without_triangles(shape: Shape, latin: bool) -> list[Family]:
    words = prod(shape)
    cells = sum(words // n for n in shape)
    return [
        Family("words", words, 0),
        Family("cells", cells, 3 * words + cells),
        Family("Latin", 0, words * (sum(shape) - 3) // 2)
        if latin
        else Family("frameproof", 0, 4 * count_triangles(shape)),
        Family("△", 0, count_triangles(shape)),
    ]
