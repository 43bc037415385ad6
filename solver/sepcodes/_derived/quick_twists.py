"""The twists of the step `twist`, for a separable host. Stored recipes pin every choice made here.

A word has the three entries (log β/γ, log γ/α, log α/β). A triangle takes entry k from the word that
meets neither other on axis k, and its three entries must not add up to zero.
"""

import numpy as np

from sepcodes_verifier.compiler.compiled import Array, compiled

from .twisted import Host, triangles_of

SWEEPS = 300
UNPLACED = -1


def quickly_twisted(words: Array, q: int, order: int) -> Host:
    """A word for which no twist is found is left out."""
    entries = find_twists(*triangles_of(words, q), order - 1)
    placed = entries[:, 0] != UNPLACED
    twists = entries[placed][:, [0, 2, 1]] * [0, -1, 1] % (order - 1)
    return Host(order, words[placed], twists, np.zeros(len(twists), int))


@compiled
def find_twists(first: Array, others: Array, m: int) -> Array:
    """Twists modulo m for as many words as may be, with no triangle of placed words adding up to zero.

    Each word in turn takes a random twist among those that clash least. It is placed if that clashes
    in one triangle at most, and then unplaces another word of that triangle.
    """
    twists = np.full((len(first) // 3, 3), UNPLACED, np.int8)
    clashes, culprit = np.zeros((3, m), np.int32), np.zeros((3, m), np.int32)
    random, missing = 1, len(twists)
    for _ in range(SWEEPS):
        for i in range(len(twists) if missing else 0):
            random = random * 48271 % (2**31 - 1)
            clashes[:] = 0
            for k in range(3):
                for t in range(first[3 * i + k], first[3 * i + k + 1]):
                    f, g = twists[others[t, 0], k - 2], twists[others[t, 1], k - 1]
                    if min(f, g) != UNPLACED:
                        clashes[k, -(f + g) % m] += 1
                        culprit[k, -(f + g) % m] = others[t, random >> 20 & 1]
            least, ties, chosen = 2, 0, (0, 0, 0)
            for f in range(m):
                for g in range(m if clashes[0, f] <= least else 0):
                    h = -(f + g) % m
                    count = clashes[0, f] + clashes[1, g] + clashes[2, h]
                    if count <= least:
                        least, ties = count, 1 + ties * (count == least)
                        random = random * 48271 % (2**31 - 1)
                        chosen = (f, g, h) if random % ties == 0 else chosen
            if least <= 1:
                missing += least - (twists[i, 0] == UNPLACED)
                for k in range(3):
                    twists[i, k] = chosen[k]
                    if clashes[k, chosen[k]]:
                        twists[culprit[k, chosen[k]]] = UNPLACED
    return twists
