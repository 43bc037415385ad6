"""A cube's formula must hold of every code that begins with the cube, whatever collisions are listed."""

import gzip
import random
import zlib
from itertools import combinations, permutations, product

import pytest
from pysat.solvers import Cadical195

from plain import greedy
from sepcodes_encodings.cnf import as_clauses
from sepcodes_encodings.model import Variables
from sepcodes_verifier import Rejected, Unreadable
from sepcodes_verifier.clausal import refutation as clausal
from sepcodes_verifier.clausal.refutation import check_clausal, cube_formula, unpacked
from verifier.forging import classes
from verifier.planting import rows_are_least, rows_of, words_of

SHAPE, CUBE = (5, 4, 4), [(0, 3, 3), (1, 2, 2)]
NABLA = [(2, 0, 0), (3, 1, 1), (4, 2, 2)], [(2, 1, 2), (3, 2, 0), (4, 0, 1)]


def cube_clauses(*cube):
    return as_clauses(cube_formula(*cube))


def formula(collisions):
    return cube_clauses(SHAPE, 3, 2, {"code": CUBE, "collisions": collisions})


def proof_of(clauses):
    with Cadical195(bootstrap_with=clauses, with_proof=True) as solver:
        assert not solver.solve()
        return gzip.compress("\n".join(solver.get_proof()).encode())


def in_order(words, height):
    return sorted(rows_of(words, height), key=lambda row: (-len(row), row))


def beginning(code, rows, formula):
    return {"code": [w for w in code if w[0] < rows], "collisions": [], "formula": formula}


def satisfies(code, shape, rows, formula):
    variables = Variables(shape)
    clauses = cube_clauses(shape, len(code), rows, beginning(code, rows, formula))
    with Cadical195(bootstrap_with=clauses) as solver:
        return solver.solve([variables.word(w) if w in code else -variables.word(w) for w in variables.words])


@pytest.mark.parametrize("formula", [1, 2])
@pytest.mark.parametrize(("shape", "size"), [((4, 4, 4), 11), ((4, 3, 5), 9), ((5, 4, 3), 9)], ids=str)
def test_each_code_satisfies_the_formula_of_each_of_its_beginnings(shape, size, formula):
    for words in random.Random(0).choices(classes(shape, size), k=3):
        turns = permutations(range(3)) if len(set(shape)) == 1 else [range(3)]
        copies = (in_order([tuple(w[k] for k in axes) for w in words], shape[0]) for axes in turns)
        code = words_of(next(rows for rows in copies if rows_are_least(rows, shape)))
        assert all(satisfies(code, shape, rows, formula) for rows in range(2, shape[0] + 1))


@pytest.mark.parametrize("shape", [(4, 4, 4), (5, 5, 5), (4, 4, 5), (4, 5, 4), (4, 5, 5), (5, 4, 4)], ids=str)
def test_formula_2_loses_only_the_codes_that_another_axis_stands_for(shape):
    rng, lost = random.Random(0), set()
    for _ in range(60):
        rows = in_order(greedy(shape, rng, rng.choice([8, 20, 200]), only_latin=True), shape[0])
        admitted = satisfies(words_of(rows), shape, rng.randrange(2, shape[0]), 2)
        assert admitted == rows_are_least(rows, shape)
        lost.add(not admitted)
    assert lost == {False, len(set(shape)) == 1}


@pytest.mark.parametrize("formula", [1, 2])
@pytest.mark.parametrize("shape", [(4, 4, 4), (4, 4, 5), (4, 5, 4)], ids=str)
def test_a_proof_for_one_word_more_is_rejected(shape, formula):
    size = max(map(len, classes(shape, 12)))
    entry = beginning(words_of(in_order(classes(shape, size)[0], 4)), 2, formula)
    proof = proof_of(cube_clauses(shape, size + 1, 2, entry))
    assert check_clausal(shape, size + 1, 2, entry, proof) is None
    with pytest.raises(Rejected, match="the proof"):
        check_clausal(shape, size, 2, entry, proof)


def test_an_entry_that_names_no_formula_has_formula_1():
    entry = {"code": CUBE, "collisions": []}
    plain, first, second = (
        cube_clauses(SHAPE, 3, 2, entry | e) for e in ({}, {"formula": 1}, {"formula": 2})
    )
    assert plain == first != second


def test_each_collision_adds_the_clause_of_both_its_sets():
    other = [[(a, c, b) for a, b, c in side] for side in NABLA[::-1]]
    cube = {"code": [(0, 3, 3), (0, 4, 4), (1, 3, 5), (1, 5, 3)]}
    plain, stronger = (cube_clauses((5, 6, 6), 8, 2, cube | {"collisions": c}) for c in ([], [NABLA, other]))
    clauses = {Variables((5, 6, 6)).not_all(first + second) for first, second in (NABLA, other)}
    assert set(stronger) - set(plain) == clauses


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize(
    "sides",
    [
        (NABLA[0], [*NABLA[0], (2, 1, 2)]),  # these four words are a separable code
        (NABLA[0], NABLA[0][::-1]),
        (NABLA[0][:2], [*NABLA[0][:2], NABLA[0][0]]),
        (NABLA[0], NABLA[1][:2]),
        (NABLA[0], []),
        *(([(2, 0, 0)], [w]) for w in [(3, 0, 0), (2, 1, 0), (2, 0, 1)]),
    ],
    ids=str,
)
def test_a_false_collision_is_seen_in_any_place(sides, place, order):
    listed = [NABLA, NABLA]
    listed.insert(place, sides[::order])
    with pytest.raises(Rejected, match="unjustified"):
        formula(listed)


def test_just_the_true_collisions_are_accepted(monkeypatch):
    monkeypatch.setattr(clausal, "cube_model", lambda *given: given[4])
    monkeypatch.setattr(clausal, "cnf", list)
    box = [(a, b, c) for a, b, c in product(range(2), repeat=3) if a + b + c < 3]
    sets = [list(words) for size in range(1, 5) for words in combinations(box, size)]
    for first, second in product(sets, repeat=2):
        same = all({w[k] for w in first} == {w[k] for w in second} for k in range(3))
        try:
            accepted = cube_formula(SHAPE, 2, 2, {"code": CUBE, "collisions": [(first, second)]}) == [
                first + second
            ]
        except Rejected:
            accepted = False
        assert accepted == (same and first != second and max(len(first), len(second)) <= 3)


@pytest.mark.parametrize(
    ("entry", "reason"),
    [
        ({"code": [(2, 0, 0)], "collisions": []}, "out of range"),
        ({"code": [(0, 4, 0)], "collisions": []}, "out of range"),
        ({"code": [(0, 0, 5)], "collisions": []}, "out of range"),
        ({"code": [(0, 0, 0), (0, 0, 1)], "collisions": []}, "not Latin"),
        ({"code": [], "collisions": [NABLA]}, "out of range"),
        ({"code": [], "collisions": [[[], [], []]]}, "malformed"),
        ({"code": []}, "malformed"),
        *((beginning([], 2, name), "unknown formula") for name in (0, 3, True, 2.0, "2", None)),
    ],
)
def test_an_entry_of_the_wrong_form(entry, reason):
    with pytest.raises(Rejected, match=reason):
        check_clausal((3, 4, 5), 3, 2, entry, gzip.compress(b""))


def test_a_proof_may_use_the_whole_window_of_gzip_and_no_other_format():
    text = random.Random(0).randbytes(30_000) * 4
    assert unpacked(gzip.compress(text)) == text
    with pytest.raises(Rejected, match="damaged"):
        check_clausal((2, 2, 2), 4, 2, {"code": [], "collisions": []}, zlib.compress(b"0"))


def test_unpacking(monkeypatch):
    monkeypatch.setattr(clausal, "MAX_PROOF_BYTES", 100)
    assert unpacked(gzip.compress(bytes(100))) == bytes(100)
    with pytest.raises(Unreadable, match="unpacks to more"):
        unpacked(gzip.compress(bytes(101)))
    with pytest.raises(Rejected, match="cut short"):
        unpacked(gzip.compress(bytes(100))[:-1])
