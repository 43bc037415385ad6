"""Upper bounds that need no search. docs/mathematics.md proves each."""

from collections.abc import Iterator
from itertools import combinations_with_replacement

from . import Shape


def counting_bound(q: int) -> int:
    """M(q) ≤ ⌊q(2q+1)/3⌋, whether or not the code is Latin."""
    return q * (2 * q + 1) // 3


def latin_bound(shape: Shape) -> int:
    """No Latin separable code of this shape has more words."""
    if min(shape) == 0:
        return 0
    rotations = [shape[k:] + shape[:k] for k in range(3)]
    return min(min(b * c, (4 * a + 2) * b * c // (3 * (b + c))) for a, b, c in rotations)


def open_cases(q: int, size: int) -> Iterator[tuple[Shape, int]]:
    """The Latin cases (shape, size) that counting cannot exclude.

    If none of them has a code of at least that size, no code over q letters has `size` > q words.
    A twin on axis k is a word that differs from another only there; it is alone on its line of
    that axis. Deleting the twins, with these lines, leaves a Latin code. With q twins on one
    axis there would be just q words.
    """
    for twins in combinations_with_replacement([0, *range(2, q)], 3):
        shape = (q - twins[2], q - twins[1], q - twins[0])
        rest = size - sum(twins)
        # The twins of axis 0 take a (column, symbol) cell that no other word can.
        cells = shape[1] * shape[2] - (twins[2] > 0)
        if rest <= min(latin_bound(shape), cells):
            yield shape, rest


def paper_bound(q: int) -> int:
    """⌊3q²/4⌋. Only compared with; no claim rests on it."""
    return 3 * q * q // 4


def paper_bound_tight(q: int, lower: int, upper: int) -> bool | None:
    if upper < paper_bound(q):
        return False
    return True if lower == paper_bound(q) else None
