"""A search for the best S in Theorem 4.12: a large independent set in the hypergraph of solutions."""

from collections.abc import Collection
from random import Random

from .equations import solutions
from .field import Field

DESCENT = 0.01  # the chance of taking a step that makes S smaller


def improve(field: Field, start: Collection[int], steps: int, rng: Random) -> list[int]:
    """The largest S on a walk from `start`. A step adds an exponent and evicts what conflicts with it."""
    t = field.q // 6
    # Sets of exponents are bit masks. rests[i] holds the rest of each solution that has i.
    rests: list[list[int]] = [[] for _ in range(t)]
    for solution in sorted({tuple(sorted(set(found))) for found in solutions(field, range(t))}):
        mask = sum(1 << i for i in solution)
        for i in solution:
            rests[i].append(mask ^ 1 << i)
    best = chosen = sum(1 << i for i in start)
    for _ in range(steps):
        i = rng.randrange(t)
        if chosen >> i & 1:
            continue
        trial = chosen
        for rest in [rest for rest in rests[i] if rest & chosen == rest]:
            if rest & trial == rest:
                trial ^= 1 << rng.choice(_members(rest))
        lost = chosen.bit_count() - trial.bit_count() - 1
        if lost <= 0 or rng.random() < DESCENT**lost:
            chosen = trial | 1 << i
            best = max(best, chosen, key=int.bit_count)
    return _members(best)


def _members(mask: int) -> list[int]:
    members = []
    while mask:
        members.append((mask & -mask).bit_length() - 1)
        mask &= mask - 1
    return members
