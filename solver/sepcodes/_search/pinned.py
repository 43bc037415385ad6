"""Annealing for a user's own problem: within its shape, under its group, and around its fixed words."""

from itertools import product
from random import Random

from sepcodes_encodings.problem import Problem
from sepcodes_verifier import Word

from .annealing import anneal
from .attempt import Attempt
from .resize import padded

EFFORT = 20_000_000  # look-ups: about a fifth of a second


def anneal_problem(problem: Problem, seed: str, effort: int) -> list[Word]:
    """The largest code that one run meets, in `effort` times the least time."""
    (a, b, c), n, rng = problem.shape, max(problem.shape), Random(seed)
    generators, box = padded(problem.generators, n), tuple(product(range(a), range(b), range(c)))
    attempt = Attempt(
        "", n, generators, problem.fixed, host=box, width=1, temperature=rng.uniform(0.13, 0.22)
    )
    return anneal(attempt, rng, effort * EFFORT, pinned=True)[0].words()
