"""Whole certificates, flawless but for a false claim. No choice of their author's changes the verdict."""

import random

import pytest

from sepcodes_verifier import Rejected
from sepcodes_verifier.__main__ import check_folder
from sepcodes_verifier.counting import open_cases
from verifier.forging import (
    all_symmetries,
    check_certificate,
    classes,
    ladder,
    some_symmetries,
    write_result,
)
from verifier.planting import plant

OPTIMA = {5: 16, 6: 22, 7: 30, 8: 42}


def ladders(q, size, rng, **choices):
    return [ladder(shape, words, rng, **choices) for shape, words in open_cases(q, size)]


def any_choices(q, rng):
    return {"parts": rng.choice([1, 2, 3, 5]), "symmetries": some_symmetries if q < 7 else all_symmetries}


@pytest.mark.parametrize(("q", "seed"), [(q, seed) for q in OPTIMA for seed in range(4 if q < 7 else 2)])
def test_the_optimum_is_accepted_and_one_less_is_not(tmp_path, q, seed):
    rng, size = random.Random(seed), OPTIMA[q]
    code = classes((q, q, q), size)[0]
    folder = write_result(tmp_path, q, code, ladders(q, size + 1, rng, **any_choices(q, rng)))
    assert check_folder(folder).upper == size
    write_result(tmp_path, q, code[1:], ladders(q, size, rng, **any_choices(q, rng)))
    with pytest.raises(Rejected, match=f"a code of {size} words exists"):
        check_folder(folder)


@pytest.mark.parametrize("parts", [1, 2, 3])
def test_each_class_alone_refutes_a_certificate(tmp_path, monkeypatch, parts):
    """Whichever cube, and whichever part of it, holds the one code."""
    rng, shape = random.Random(parts), (5, 5, 5)
    for code in classes(shape, 16):
        plant(monkeypatch, code, shape)
        with pytest.raises(Rejected, match="16 words exists"):
            check_certificate(tmp_path, 5, 16, ladders(5, 16, rng, parts=parts, symmetries=some_symmetries))


@pytest.mark.parametrize("place", range(3))
def test_the_ladder_of_a_case_with_twins_is_searched(tmp_path, monkeypatch, place):
    """It may claim more than its case needs. Then that too must be true."""
    forged = [
        ladder(*case, random.Random(0), symmetries=all_symmetries)
        for case in [((5, 5, 5), 13), ((3, 3, 3), 7)]
    ]
    forged.insert(place, ladder((3, 5, 5), 10, random.Random(0)))
    plant(monkeypatch, classes((3, 5, 5), 10)[0], (5, 5, 5))
    with pytest.raises(Rejected, match="10 words exists"):
        check_certificate(tmp_path, 5, 13, forged)


@pytest.mark.parametrize(
    ("shape", "size"), [((3, 5, 5), 12), ((5, 5, 5), 12), ((2, 5, 5), 11), ((5, 4, 5), 11), ((5, 5, 4), 11)]
)
def test_a_case_with_twins_needs_a_ladder_that_takes_it_in(tmp_path, shape, size):
    forged = [ladder(*case, random.Random(0)) for case in [((5, 5, 5), 13), (shape, size), ((3, 3, 3), 7)]]
    with pytest.raises(Rejected, match=r"no ladder excludes 11 words .* \(3, 5, 5\)"):
        check_certificate(tmp_path, 5, 13, forged)


@pytest.mark.parametrize("q", [5, 6])
def test_a_ladder_linked_to_its_top_proves_the_true_bound(tmp_path, q):
    code, linked = classes((q, q, q), OPTIMA[q])[0], ladders(q, OPTIMA[q] + 1, random.Random(0), rows=q)
    assert check_folder(write_result(tmp_path, q, code, linked)).upper == OPTIMA[q]


@pytest.mark.parametrize("q", [5, 6])
def test_a_ladder_linked_to_its_top_cannot_hide_the_codes_there(tmp_path, q):
    size = OPTIMA[q]
    forged = ladder((q, q, q), size, random.Random(0), rows=q)
    others = ladders(q, size, random.Random(0))[1:]
    for entry in forged["rungs"][-1]:
        entry["links"] = []
    with pytest.raises(Rejected, match="is not closed"):
        check_certificate(tmp_path, q, size, [forged, *others])
    forged["rungs"].append([])
    with pytest.raises(Rejected, match="too many rungs"):
        check_certificate(tmp_path, q, size, [forged, *others])
    forged["rungs"][-2:] = [[]]
    with pytest.raises(Rejected, match="leads to no listed code"):
        check_certificate(tmp_path, q, size, [forged, *others])
    for entry in forged["rungs"][-2]:
        entry["links"] = []
    with pytest.raises(Rejected, match="is not covered"):
        check_certificate(tmp_path, q, size, [forged, *others])
