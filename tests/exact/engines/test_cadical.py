"""The proof that is read from CaDiCaL's own file, against PySAT's slow conversion."""

import random
from contextlib import closing

import pytest

from sepcodes._exact.engines import cadical
from sepcodes._model.errors import Fault
from sepcodes_encodings.cnf import as_formula


@pytest.fixture
def refuted():
    rng = random.Random(0)
    variables = [
        *range(1, 50),
        63,
        64,
        99,
        100,
        8191,
        8192,
        10_000,
    ]  # past each width, in bytes and in digits
    clauses = [[v * rng.choice([1, -1]) for v in rng.sample(variables, 3)] for _ in range(400)]
    with closing(cadical.Cadical(as_formula(clauses), 0)) as solver:
        assert solver.solve(10**6) is None
        yield solver


def test_the_text_is_that_of_pysat(refuted):
    expected = refuted._solver.get_proof()
    assert {"63", "64", "99", "8191", "8192", "d"} <= set(" ".join(expected).split())
    assert refuted.proof().decode().splitlines() == expected


def test_where_space_is_short_a_lost_piece_is_noticed(refuted, monkeypatch):
    monkeypatch.setattr(cadical, "ROOMY_BYTES", 2**80)
    whole = cadical._as_text
    monkeypatch.setattr(cadical, "_as_text", lambda binary: whole(binary[:100]))
    with pytest.raises(Fault, match="seems full"):
        refuted.proof()
