"""The functions behind `merge`, `cubes` and `regenerate`."""

import shutil
from pathlib import Path

import dratify
import pytest

import sepcodes

SAMPLES = Path(__file__).parents[1] / "samples" / "v1"


def test_merge(tmp_path):
    merged = sepcodes.merge(SAMPLES / "sat", into=tmp_path / "table")
    assert (repr(merged.entry), merged.improved) == ("M(6) = 22", ("lower", "upper"))
    forged = shutil.copytree(SAMPLES / "sat", tmp_path / "forged")
    (forged / "certificate-23.zip").unlink()
    with pytest.raises(sepcodes.InvalidError, match="is missing"):
        sepcodes.merge(forged, into=tmp_path / "table")


def test_cubes(tmp_path):
    formulas = sepcodes.cubes(6, tmp_path)
    assert formulas and all(path.with_suffix(".drup").exists() for path in formulas)
    with pytest.raises(sepcodes.InputError, match="no result"):
        sepcodes.cubes(tmp_path, tmp_path)


def test_another_checker_accepts_the_proofs_about_formula_2(tmp_path):
    formulas = sepcodes.cubes(SAMPLES.parent / "v2" / "second-formula", tmp_path)
    assert {"No column or symbol has fewer" in path.read_text() for path in formulas} == {False, True}
    for path in formulas:
        assert dratify.check_proof(
            dratify.parse_dimacs(path.read_text()), path.with_suffix(".drup").read_text()
        ).ok


def test_regenerate(tmp_path):
    assert [result.lower for result in sepcodes.regenerate([2], out=tmp_path, workers=1)] == [3]
    with pytest.raises(sepcodes.InputError, match="past q"):
        sepcodes.regenerate([40], out=tmp_path)
