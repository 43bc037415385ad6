import random

from hypothesis import given, settings
from hypothesis import strategies as st

import sepcodes
from plain import all_codes, greedy, latin, latin_classes
from sepcodes_verifier.counting import counting_bound, latin_bound, open_cases, paper_bound


def latin_part(words, q):
    """The shape and size that are left when the twins go."""
    twins = [
        {u for u in words for v in words if u[k] != v[k] and u[k - 1] == v[k - 1] and u[k - 2] == v[k - 2]}
        for k in range(3)
    ]
    return tuple(sorted(q - len(t) for t in twins)), len(words) - sum(map(len, twins))


def test_no_code_escapes_the_open_cases():
    codes = [(3, code) for code in all_codes(3)]
    codes += [(4, each.code.codewords) for size in (8, 9) for each in sepcodes.classify(4, size).classes]
    codes += [(q, sepcodes.construct("frameproof", q).codewords) for q in range(2, 9)]
    assert sum(not latin(code) for _, code in codes) > 100
    for q, code in codes:
        assert len(code) <= q or latin_part(code, q) in open_cases(q, len(code))


def test_the_counting_bound_leaves_no_case_open():
    for q in range(2, 40):
        assert not list(open_cases(q, counting_bound(q) + 1))
        assert (counting_bound(q) < paper_bound(q)) == (q >= 6)


@settings(max_examples=40)
@given(shape=st.tuples(*[st.integers(1, 5)] * 3), seed=st.integers(0, 2**32))
def test_the_latin_bound_holds(shape, seed):
    assert len(greedy(shape, random.Random(seed), 125)) <= latin_bound(shape)


def test_the_latin_bound_is_reached_at_q_4():
    assert latin_classes(4, latin_bound((4, 4, 4)))


def test_twins_are_an_open_case_at_q_10():
    assert list(open_cases(9, 49)) == [((9, 9, 9), 49)]
    assert list(open_cases(10, 58)) == [((10, 10, 10), 58), ((8, 10, 10), 56)]
