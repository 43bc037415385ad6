"""The steps of a search, as workers run them. Each depends on its arguments alone."""

import math
from random import Random

from .._model.code import Code, Orbits, verified
from .annealing import anneal, base_words
from .attempt import Attempt
from .groups import random_group
from .hosts import HOST_LETTERS, HOST_VARIANTS, find_host, inside
from .resize import resized

LARGE_Q = 128  # past this, a code needs a host to be good, and its group to be searched and stored
SCOUT_SWEEPS = 100


def scout(q: int, seed: str, bar: int) -> Attempt | None:
    """Try random groups briefly. The best of them, if it has more words than `bar`."""
    rng, effort = Random(seed), _effort(q)
    found, spent = [], 0
    while spent < effort:
        attempt, cost = anneal(random_attempt(q, rng), rng, effort // 6, SCOUT_SWEEPS)
        found.append(attempt)
        spent += cost
    return _above(bar, max(found, key=lambda attempt: words_left(attempt, q)), q)


def pursue(q: int, seed: str, attempt: Attempt) -> Attempt | None:
    """Anneal on under the same group, a little hotter or colder. None if that gains nothing."""
    rng = Random(seed)
    warmed = attempt._replace(temperature=attempt.temperature * rng.uniform(0.75, 1.25))
    return _above(attempt.size, anneal(warmed, rng, _effort(q))[0], q)


def polish(q: int, seed: str, attempt: Attempt) -> Attempt | None:
    """Anneal on over all words and all q letters, under some of the generators or none."""
    rng, fitted = Random(seed), resized(attempt, q)
    words = fitted.words()
    keep = rng.choice([0, 0.5])
    generators = tuple(g for g in fitted.generators if rng.random() < keep)
    looser = fitted._replace(
        method=fitted.method.removesuffix(", then polished") + ", then polished",
        generators=generators,
        temperature=rng.uniform(0.06, 0.2 if q <= 16 else 0.12),  # or a large code would melt
    )
    return pursue(q, seed, looser._replace(base=base_words(looser, words)))


def begin(q: int, start: Code | None, group: Attempt | None) -> tuple[Attempt, Code | None]:
    """The attempt that the user asks for, and the user's code over q letters."""
    attempt, code = Attempt("annealing", q), None
    if start is not None:
        generators, base = verified(start)._orbits or ((), start.codewords)
        method = start.method.removesuffix(", then polished") or "the given code"
        attempt = resized(Attempt(method, start.q, generators, base, len(start)), q)
        code = finish(q, attempt)
    if group is not None:
        attempt = group._replace(base=base_words(group, code.codewords if code else ()))
    return attempt, code


def within_reach(attempt: Attempt, words: int) -> bool:
    """Whether a step can enter this code in seconds. Each base word takes degree² look-ups."""
    return len(attempt.base) * (words // attempt.n) ** 2 <= 1_000_000_000


def finish(q: int, attempt: Attempt) -> Code:
    """The attempt's code, verified."""
    attempt = resized(attempt, q)
    orbits = Orbits(attempt.generators, attempt.base) if attempt.generators else None
    return verified(Code(q, tuple(attempt.words()), attempt.method, _orbits=orbits))


def _effort(q: int) -> int:
    """The look-ups in one step: about a tenth of a second up to q = 128, a second at q = 1000."""
    return 80_000 * max(q, LARGE_Q)


def random_attempt(q: int, rng: Random) -> Attempt:
    # A few letters too many can pay: deleting a line costs less than an awkward q may.
    n = q if rng.random() < 0.7 else q + rng.randint(1, 1 + q // 16)
    spread = math.log2(q) / 3.5  # small groups are too slow for large q
    hosts = [a for a in HOST_LETTERS if 5 <= q // a <= LARGE_Q]
    a = rng.choice(hosts + [1, 1] * (q <= LARGE_Q))
    b = (n + rng.randrange(a)) // a
    while (group := random_group(b, rng, spread)).weight * q > 2**20:
        pass  # the tables of this group would take too long to build
    if a == 1:
        return Attempt(f"annealing under {group.name}", b, group.generators)
    return inside(find_host(a, rng.randrange(HOST_VARIANTS)), group, b)


def words_left(attempt: Attempt, q: int) -> float:
    """How many words are left, on average, once lines are deleted down to q letters."""
    return attempt.size * min(1, q / attempt.n) ** 3


def _above(bar: int, attempt: Attempt, q: int) -> Attempt | None:
    if attempt.n > q and attempt.size > bar:
        attempt = attempt._replace(size=resized(attempt, q).size)
    return attempt if attempt.size > bar else None
