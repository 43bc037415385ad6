from itertools import product

import pytest

from sepcodes._constructions.field import Field, characteristic, primitive_elements


def test_prime_powers():
    found = {q: characteristic(q) for q in range(2, 33) if characteristic(q) not in (None, q)}
    assert found == {4: 2, 8: 2, 9: 3, 16: 2, 25: 5, 27: 3, 32: 2}
    assert sum(characteristic(q) == q for q in range(2, 1000)) == 168


@pytest.mark.parametrize("q", [2, 7, 8, 9, 25, 27])
def test_the_field_axioms(q):
    field = Field(q, primitive_elements(q)[-1])

    def times(a, b):
        return field.power(field.log[a] + field.log[b]) if a and b else 0

    assert sorted(field.log) == list(range(1, q))
    for a, b, c in product(range(q), repeat=3):
        assert times(a, field.add(b, c)) == field.add(times(a, b), times(a, c))
        assert field.add(field.add(a, b), c) == field.add(a, field.add(c, b))
        assert field.add(field.add(a, b), b, -1) == a


@pytest.mark.parametrize("p", [7, 73, 409])
def test_a_prime_field_is_the_residues(p):
    roots = [g for g in range(1, p) if len({pow(g, i, p) for i in range(p - 1)}) == p - 1]
    assert primitive_elements(p) == roots
    field = Field(p, roots[1])
    assert all(field.power(i) == pow(roots[1], i, p) for i in range(p))


def test_no_field_has_six_elements():
    with pytest.raises(ValueError, match="prime power"):
        primitive_elements(6)
