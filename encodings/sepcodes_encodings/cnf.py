"""A model as a CNF formula. A certificate's proofs are about exactly these clauses."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain

import numpy as np
import numpy.typing as npt
from pysat.card import CardEnc, EncType
from pysat.formula import IDPool

from .model import Cardinality, Clause, Model

Formula = npt.NDArray[np.int32]  # as in DIMACS: the literals of each clause, and then 0

CONTRADICTION = [(1,), (-1,)]  # stands for the empty clause, which some tools misread


def cnf(model: Model, encoding: int = EncType.totalizer) -> Formula:
    """A formula that is satisfiable if and only if the model is. The counters add variables of their own."""
    counting = counters(tuple(model.cardinalities), model.count, encoding)
    return propagated(np.concatenate((as_formula(model.own), _shared(model.shared), counting)))


def as_formula(clauses: Iterable[Iterable[int]]) -> Formula:
    return np.fromiter(chain.from_iterable((*clause, 0) for clause in clauses), np.int32)


def as_clauses(formula: Formula) -> list[Clause]:
    literals, ends = tuple(formula.tolist()), np.flatnonzero(formula == 0).tolist()
    return [literals[before + 1 : end] for before, end in zip([-1, *ends], ends, strict=False)]


def propagated(formula: Formula) -> Formula:
    """An equivalent formula in which the unit clauses have been applied, which keeps proofs short."""
    most = np.abs(formula).max()
    value = np.zeros(2 * most + 1, np.int8)  # indexed by literal, so negative ones count from the end
    while len(ends := np.flatnonzero(formula == 0)):
        lengths = np.diff(ends, prepend=-1) - 1
        units = formula[ends[lengths == 1] - 1]
        value[units], value[-units] = 1, -1
        if (lengths == 0).any() or (value[units] < 0).any():
            return as_formula(CONTRADICTION)
        if not len(units):
            break
        values = value.take(formula)
        true_literals = np.diff((values > 0).cumsum(dtype=np.int32)[ends], prepend=0)  # of each clause
        formula = formula[(true_literals == 0).repeat(lengths + 1) & (values == 0)]
    literals = np.arange(-most, most + 1)
    return np.concatenate((as_formula(zip(literals[value[literals] > 0].tolist())), formula))


# The cubes of a ladder share most of their clauses, and often their counters, so both are cached.
_shared = lru_cache(maxsize=2)(as_formula)


@lru_cache(maxsize=16)
def counters(cardinalities: tuple[Cardinality, ...], variables: int, encoding: int) -> Formula:
    """The cardinality constraints as clauses, whose new variables are numbered from `variables` + 1."""
    pool, clauses = IDPool(start_from=variables + 1), []
    for literals, least, most in cardinalities:
        if least > min(most, len(literals)):
            return as_formula(CONTRADICTION)  # CardEnc would raise an error
        if least > 0:
            clauses += CardEnc.atleast(list(literals), least, vpool=pool, encoding=encoding).clauses
        if most < len(literals):
            clauses += CardEnc.atmost(list(literals), most, vpool=pool, encoding=encoding).clauses
    return as_formula(clauses)
