"""Annealing for the table: polishing its codes, and looking for hosts, which may keep some ∇ at a price."""

from math import inf
from random import Random

from .annealing import anneal
from .attempt import Attempt
from .resize import resized
from .steps import random_attempt, words_left

EFFORT = 80_000_000  # the look-ups in one step: about a second
PRICES = (0.04, 0.06, 0.09, 0.14, 0.2, 0.3)  # of a ∇, in words
PROMISING = 0.93  # a group gets more time if it reaches this share of the size that is wanted


def cooled(q: int, start: Attempt, rng: Random, price: float = inf) -> Attempt:
    """One step of annealing from a code with no group, too cold to melt it."""
    cold = resized(start, q)._replace(temperature=rng.uniform(0.08, 0.14))
    return anneal(cold, rng, EFFORT, price=price)[0]


def symmetric_hosts(q: int, least: int, rng: Random) -> list[Attempt]:
    """The Latin codes with no △, and at least so many words, that one step finds under random groups."""
    found, spent = [], 0
    while spent < EFFORT:
        price = rng.choice(PRICES)
        attempt, cost = anneal(random_attempt(q, rng), rng, EFFORT // 60, 100, price)
        spent += cost
        if words_left(attempt, q) >= PROMISING * least:
            attempt, cost = anneal(attempt, rng, EFFORT // 15, 1000, price)
            spent += cost
            found.append(resized(attempt, q))
    return [attempt for attempt in found if attempt.size >= least]
