"""The second counting bound in each command, beside the certificates that it has made needless."""

import json
import shutil
from pathlib import Path

import pytest

import sepcodes

RELEASED = Path(__file__).parents[1] / "samples" / "v1" / "weaker"  # 0.1's `solve 9 --refute 57`


def stated(folder):
    document = json.loads((folder / "result.json").read_text())
    return document["upper"], document["upper_evidence"], document["format_version"]


def test_each_command_has_it(tmp_path):
    assert [row.upper for row in sepcodes.table([13, 14, 15, 16, 21, 64])] == [105, 125, 143, 162, 275, 2448]
    assert sepcodes.bounds(64).upper == sepcodes.certified(64).upper == 2448
    assert "second counting bound" in min(sepcodes.bounds(14).bounds[:5], key=lambda b: b.value).source
    result = sepcodes.search(15, steps=1, workers=1, out=tmp_path)
    assert stated(tmp_path) == (143, "counting", 2) and sepcodes.verify(tmp_path, workers=1).valid
    (tmp_path / "printed.json").write_text(json.dumps(result.to_json()))
    assert sepcodes.load(tmp_path / "printed.json") == result.code


def test_version_1_is_written_where_it_is_enough():
    versions = [sepcodes.certified(q).to_json()["format_version"] for q in (2, 4, 7, 13, 14, 16)]
    assert versions == [1, 1, 1, 1, 2, 2]
    assert sepcodes.Result(sepcodes.best_code(16), 176).to_json()["format_version"] == 1


def test_the_sample_of_version_2_opens():
    assert sepcodes.verify(RELEASED.parents[1] / "v2" / "counting", workers=1).upper == 125


def test_a_share_of_a_result_with_no_certificate_holds(cli):
    assert cli("verify", 14, "--part", "3/2000", "--workers", 1).status == 0


def test_a_released_certificate_that_is_now_weaker_is_still_checked(tmp_path):
    folder = shutil.copytree(RELEASED, tmp_path / "nine")
    verdict = sepcodes.verify(folder, workers=1)
    assert (verdict.valid, verdict.upper, verdict.upper_evidence) == (True, 56, "certificate")
    sepcodes.certified(folder).save(tmp_path / "copy")
    assert stated(tmp_path / "copy") == (56, "certificate", 1)
    (tmp_path / "copy" / "certificate-57.zip").write_bytes(b"PK")
    assert sepcodes.verify(tmp_path / "copy", workers=1).valid is False

    assert sepcodes.search(9, steps=1, workers=1, out=folder).upper == 54
    assert stated(folder) == (54, "counting", 2) and (folder / "certificate-57.zip").exists()


@pytest.mark.slow
def test_a_size_that_counting_excludes_can_be_refuted_all_the_same(tmp_path):
    for _ in range(2):
        assert sepcodes.solve(7, refute=35, workers=1, out=tmp_path / "fresh").upper_evidence == "certificate"
        assert stated(tmp_path / "fresh") == (34, "certificate", 1)
    assert sepcodes.verify(tmp_path / "fresh", workers=1).proof != "counting"

    sepcodes.Result(sepcodes.best_code(8), 43).save(tmp_path / "better")
    assert sepcodes.solve(8, refute=45, workers=1, out=tmp_path / "better").upper == 43
    assert (tmp_path / "better" / "certificate-45.zip").exists()
    assert sepcodes.solve(8, refute=45, workers=1).upper == 44
    assert sepcodes.solve(8, refute=46, workers=1).upper == 43
