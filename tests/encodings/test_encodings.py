"""Models counted against brute force, in every format."""

import hashlib
import random
import re
from collections import Counter
from itertools import product
from pathlib import Path

import pytest
from pysat.formula import CNF
from pysat.solvers import Cadical195

import sepcodes
from plain import all_codes, greedy, latin, latin_classes, relabelled, separable
from sepcodes_encodings.cnf import as_clauses, as_formula, cnf, propagated
from sepcodes_encodings.model import cube_model
from sepcodes_encodings.whole import Question, count_nablas, nablas, whole_model

BOX = list(product(range(3), repeat=3))


def dimacs_codes(text):
    codes = set()
    with Cadical195(bootstrap_with=CNF(from_string=text).clauses) as solver:
        while solver.solve():
            literals = solver.get_model()[:27]
            codes.add(tuple(w for w, literal in zip(BOX, literals, strict=True) if literal > 0))
            solver.add_clause([-literal for literal in literals])
    return codes


def ortools():
    return pytest.importorskip("ortools.sat.python.cp_model")


def cpsat_codes(problem):
    cp_model, codes = ortools(), set()

    class Collector(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            codes.add(tuple(w for w, value in zip(BOX, self.response_proto.solution, strict=False) if value))

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions, solver.parameters.num_workers = True, 1
    solver.parameters.linearization_level = 0
    assert solver.solve(problem, Collector()) in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
    return codes


def proto_codes(text):
    problem = ortools().CpModel()
    assert problem.proto.parse_text_format(text)
    return cpsat_codes(problem)


def linear_codes(text):
    problem = ortools().CpModel()
    x = [problem.new_bool_var("") for _ in range(54)]
    for terms, bound in re.findall(r"((?:[-+]1 x\d+\s+)+)>= (-?\d+)", text):
        problem.add(sum(int(c) * x[int(n) - 1] for c, n in re.findall(r"(\S+) x(\d+)", terms)) >= int(bound))
    return cpsat_codes(problem)


READERS = {"dimacs": dimacs_codes, "opb": linear_codes, "lp": linear_codes, "cpsat": proto_codes}


@pytest.mark.parametrize("format", READERS)
@pytest.mark.parametrize(("size", "only_latin", "count"), [(6, False, 135), (6, True, 108), (7, False, 0)])
def test_the_models_are_the_codes(format, size, only_latin, count):
    text = sepcodes.encode(3, size, format, latin=only_latin)
    assert ("Restricted to partial Latin" in text) == only_latin
    expected = {code for code in all_codes(3) if len(code) == size and (latin(code) or not only_latin)}
    assert READERS[format](text) == expected
    assert len(expected) == count


@pytest.mark.parametrize("size", [0, 1, 3, 4, 28])
def test_other_sizes(size):
    assert dimacs_codes(sepcodes.encode(3, size)) == {code for code in all_codes(3) if len(code) == size}


def test_the_relaxation_lets_in_the_nablas_alone():
    extra = dimacs_codes(sepcodes.encode(3, 6, relax=True)) - set(all_codes(3))
    assert extra == {tuple(sorted(words)) for words in nablas((3, 3, 3))}
    assert (
        len({frozenset(words) for words in nablas((4, 4, 4))})
        == len(list(nablas((4, 4, 4))))
        == count_nablas((4, 4, 4))
    )


def satisfied_by(model, words):
    v = model.variables
    with Cadical195(bootstrap_with=as_clauses(cnf(model))) as solver:
        return solver.solve([v.word(w) if w in words else -v.word(w) for w in v.words])


def test_one_more_word_at_q_4():
    rng = random.Random(0)
    for _ in range(30):
        words = greedy((4, 4, 4), rng, rng.randrange(8, 30), only_latin=False)
        words = list({*words, tuple(rng.randrange(4) for _ in range(3))})
        assert satisfied_by(whole_model(Question((4, 4, 4), len(words))), words) == separable(words)


@pytest.mark.parametrize(("q", "size"), [(4, 7), (5, 14), (6, 22), (7, 30)])
def test_a_cube_formula_admits_every_code_with_its_rows_in_order(q, size):
    rng = random.Random(0)
    for code in latin_classes(q, size)[:12]:
        code, rows = relabelled(code, q, rng), rng.choice([2, 3])
        degree = Counter(w[0] for w in code)
        order = sorted(range(q), key=lambda r: (-degree[r], [w[1:] for w in code if w[0] == r]))
        code = [(order.index(r), x, e) for r, x, e in code]
        cube = [w for w in code if w[0] < rows]
        assert satisfied_by(cube_model((q, q, q), size, cube, rows), code)
        assert not satisfied_by(cube_model((q, q, q), size + 1, cube, rows), code)


@pytest.mark.parametrize(("formula", "digest"), [(1, "172930b5863a3684"), (2, "2a42bdc261b688ab")])
def test_the_formulas_of_stored_certificates_never_change(formula, digest):
    cube = [(0, x, x) for x in range(4)] + [(1, 2, 0), (1, 3, 4), (1, 4, 5), (1, 5, 1)]
    clauses = as_clauses(cnf(cube_model((6, 6, 6), 23, cube, 2, [[(2, 0, 1), (3, 1, 0)]], formula)))
    assert len(clauses) > 1000
    assert hashlib.sha256(repr(clauses).encode()).hexdigest()[:16] == digest


def test_propagation_keeps_the_solutions():
    def solutions(clauses):
        assignments = product(*((v, -v) for v in range(1, 6)))
        return {true for true in assignments if all(set(true) & set(clause) for clause in clauses)}

    rng = random.Random(0)
    for _ in range(300):
        sizes = rng.choices([1, 2, 3], k=rng.randint(1, 8))
        clauses = [[v * rng.choice([1, -1]) for v in rng.sample(range(1, 6), size)] for size in sizes]
        assert solutions(as_clauses(propagated(as_formula(clauses)))) == solutions(clauses)


def test_too_many_nablas(cli):
    refusal = cli("encode", 9, "--size", 49)
    assert (refusal.status, refusal.out) == (2, "")
    assert "21,337,344" in refusal.err and "--relax" in refusal.err
    assert "relaxation" in cli("encode", 9, "--size", 49, "--relax", "--latin").out[:400]


@pytest.mark.parametrize("size", [6, 7])
def test_the_sample_formulas_are_current(size):
    assert (Path(__file__).parents[2] / f"instances/q3-size{size}.cnf").read_text() == sepcodes.encode(
        3, size
    )
