"""A model as a CNF formula. A certificate's proofs are about exactly these clauses."""

from pysat.card import CardEnc, EncType
from pysat.formula import IDPool

from .model import Clause, Model

CONTRADICTION: list[Clause] = [(1,), (-1,)]  # solvers and checkers differ over an empty clause


def cnf(model: Model, encoding: int = EncType.totalizer) -> list[Clause]:
    """Satisfiable if and only if the model is. Variables past the model's are the counters'."""
    pool = IDPool(start_from=model.count + 1)
    clauses = list(model.clauses)
    for literals, least, most in model.cardinalities:
        if least > min(most, len(literals)):
            return CONTRADICTION  # CardEnc would raise
        if least > 0:
            clauses += map(tuple, CardEnc.atleast(list(literals), least, vpool=pool, encoding=encoding))
        if most < len(literals):
            clauses += map(tuple, CardEnc.atmost(list(literals), most, vpool=pool, encoding=encoding))
    return propagated(clauses)


def propagated(clauses: list[Clause]) -> list[Clause]:
    """An equivalent formula, with the unit clauses applied. It keeps a cube's proof short."""
    true: set[int] = set()
    while units := {clause[0] for clause in clauses if len(clause) == 1}:
        true |= units
        false = {-literal for literal in units}
        clauses = [
            clause if false.isdisjoint(clause) else tuple([x for x in clause if x not in false])
            for clause in clauses
            if units.isdisjoint(clause)
        ]
        if () in clauses or not units.isdisjoint(false):
            return CONTRADICTION
    return [(literal,) for literal in sorted(true)] + clauses
