"""A code over other numbers of letters: add unused letters, or delete the lightest lines."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from sepcodes_verifier.codes.orbits import Relabelling
from sepcodes_verifier.compiler.compiled import Array

from .action import action_of
from .annealing import base_words
from .attempt import Attempt
from .groups import STILL

MOST_BASE_WORDS = 10_000  # a larger code gives up some letters to stay symmetric, hence short to store


def resized(attempt: Attempt, q: int) -> Attempt:
    """The attempt over exactly q letters, with no host."""
    method = attempt.method
    if attempt.n > q:
        method += f", cut down from {attempt.n} letters"
        attempt = _cut(attempt, q)
    elif attempt.n < q:
        method += f", grown from {attempt.n} letters"
    generators = padded(attempt.generators, q)
    return Attempt(method, q, generators, attempt.base, attempt.size, temperature=attempt.temperature)


def padded(generators: Iterable[tuple[Any, Any]], q: int) -> tuple[Relabelling, ...]:
    """The generators over q letters on each axis. They fix the new ones."""
    return tuple(
        Relabelling(axes, tuple((*letters, *range(len(letters), q)) for letters in maps))
        for axes, maps in generators
    )


def _cut(attempt: Attempt, q: int) -> Attempt:
    """Delete whole orbits of lines, under as small a subgroup as may be."""
    words = np.array(attempt.words(), int).reshape(-1, 3)
    spare = [g for g in attempt.generators if g.axes == STILL]
    subgroup: list[Relabelling] = []
    orbit = np.arange(3 * attempt.n)
    while spare and len(words) > MOST_BASE_WORDS * np.bincount(orbit).max():
        coarser = action_of(attempt.n, [*subgroup, spare[0]]).orbit
        if 20 * np.bincount(coarser).max() > q:  # orbits so long would waste too many letters
            break
        subgroup.append(spare.pop(0))
        orbit = coarser

    words, kept = _delete_lightest(words, orbit.reshape(3, -1), q)
    renamed = np.cumsum(kept, axis=1) - 1
    generators = tuple(
        Relabelling(STILL, tuple(tuple(renamed[k, np.array(g.maps[k])[kept[k]]].tolist()) for k in STILL))
        for g in subgroup
    )
    smaller = Attempt("", q, padded(generators, q))  # the axes may have kept fewer than q letters
    return smaller._replace(base=base_words(smaller, renamed[STILL, words].tolist()), size=len(words))


def _delete_lightest(words: Array, orbit: Array, q: int) -> tuple[Array, Array]:
    """The words that are left, and kept[k, x]: whether letter x stays on axis k."""
    kept = np.ones(orbit.shape, bool)
    while (letters := kept.sum(axis=1)).max() > q:
        k = int(letters.argmax())
        degree = np.where(kept[k], np.bincount(words[:, k], minlength=len(kept[k])), np.inf)
        kept[k] &= orbit[k] != orbit[k, degree.argmin()]
        words = words[kept[k, words[:, k]]]
    return words, kept
