"""Codes that are not Latin, from codes that are.

A word that is alone on a line can be copied to an unused line of that axis, and the code stays
separable. Every separable code comes so from a Latin one, its skeleton (docs/mathematics.md).
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement

import numpy as np

from sepcodes_encodings.model import moved
from sepcodes_verifier import Shape, Word
from sepcodes_verifier.counting import latin_bound

from .canonical import canonical_forms, group
from .climb import check_count
from .packed import distinct, pack, unpack


def skeleton_cases(q: int, size: int) -> Iterator[tuple[Shape, int]]:
    """The shapes and sizes of skeletons that counting leaves possible, the whole square first."""
    for few, more, most in combinations_with_replacement(range(q), 3):
        (a, b, c), words = (q - most, q - more, q - few), size - few - more - most
        lonely = sum(side < q for side in (a, b, c))  # on each axis with copies, a word is alone
        rest = latin_bound((a - (a < q), b - (b < q), c - (c < q)))
        if max(lonely, 1) <= words <= min(latin_bound((a, b, c)), lonely + rest):
            yield (a, b, c), words


def with_twins(skeletons: Sequence[Sequence[Word]], shape: Shape, q: int) -> list[tuple[list[Word], int]]:
    """The classes that fill the lines beyond the shape with copies, each with its automorphisms."""
    codes = [list(words) for words in skeletons]
    for axis in range(3):
        for value in range(shape[axis], q):
            codes = [
                [*words, moved(w, axis, value)]
                for words in codes
                for w in words
                if sum(u[axis] == w[axis] for u in words) == 1
            ]
            codes = [words for words, _ in _classes(codes, q, (), relabel=False)]
    return _classes(codes, q, (0, 1, 2), relabel=True)


def _classes(
    codes: list[list[Word]], q: int, movable: tuple[int, ...], relabel: bool
) -> list[tuple[list[Word], int]]:
    if not codes:
        return []
    forms = canonical_forms(np.array([pack(words) for words in codes]), group((q, q, q), movable))
    kept, automorphisms = distinct(forms.codes).tolist(), forms.automorphisms()
    check_count(len(kept))
    return [(unpack(forms.codes[n]) if relabel else codes[n], automorphisms[n]) for n in kept]
