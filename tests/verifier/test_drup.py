"""The proof checker against unit propagation done slowly."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.solvers import Cadical195

from sepcodes_verifier import Rejected
from sepcodes_verifier.drup import check_proof

SQUARE = [(1, 2), (1, -2), (-1, 2), (-1, -2)]


def follows(clauses, lemma):
    true = {-literal for literal in lemma}
    while not any(-literal in true for literal in true):
        undecided = [{x for x in clause if -x not in true} for clause in clauses if true.isdisjoint(clause)]
        units = [clause for clause in undecided if len(clause) <= 1]
        if not units or not all(units):
            return bool(units)
        true |= units[0]
    return True


def accepted(clauses, lines):
    try:
        check_proof(clauses, "\n".join(lines).encode())
    except Rejected:
        return False
    return True


def random_clause(rng, variables, size):
    return tuple(v * rng.choice([1, -1]) for v in rng.sample(range(1, variables + 1), size))


@settings(max_examples=300)
@given(seed=st.integers(0, 2**32))
def test_random_lemmas(seed):
    rng = random.Random(seed)
    clauses = [(1, 2, 3, 4, 5, 6)] + [random_clause(rng, 6, rng.choice([2, 3, 3])) for _ in range(20)]
    held, lines, sound = list(clauses), [], True
    while len(lines) < 8 and not follows(held, ()):
        lemma = random_clause(rng, 6, rng.choice([1, 2, 3]))
        if (fine := follows(held, lemma)) or rng.random() < 0.05:
            held.append(lemma)
            lines.append(" ".join(map(str, (*lemma, 0))))
            sound &= fine
    assert accepted(clauses, lines) == (sound and follows(held, ()))


@pytest.mark.parametrize("seed", range(10))
def test_a_solvers_proof_refutes_its_own_formula_and_no_satisfiable_one(seed):
    rng = random.Random(seed)
    clauses = [random_clause(rng, 60, 3) for _ in range(400)]
    with Cadical195(bootstrap_with=clauses, with_proof=True) as solver:
        assert not solver.solve()
        proof = solver.get_proof()
    assert accepted(clauses, proof)
    planted = [clause if max(clause) > 0 else (-clause[0], *clause[1:]) for clause in clauses]
    assert not accepted(planted, proof)


@pytest.mark.parametrize(
    "proof", ["", "0", "1", "3 0", "1 d 0", "d 1 2 0\n1 0", "x", "9" * 30 + " 0", "d d 0"]
)
def test_false_proofs(proof):
    assert accepted(SQUARE, ["1 0"])
    assert not accepted(SQUARE, [proof])
