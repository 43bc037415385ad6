"""Checking a long proof: in shares, across stops, and not twice."""

import json
import shutil
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

import sepcodes
from sepcodes._known.shipped import folder_of
from sepcodes._runtime.pool import OutOfTime, Pool
from sepcodes._store import checking, verification

NATIVE = Path(__file__).parents[1] / "samples" / "v1" / "native"


@pytest.fixture
def made(monkeypatch, tmp_path):
    """The numbers of the checks that are really made, with every certificate counting as long."""
    keys, run = [], Pool.run

    def spied(pool, tasks):
        for key, value in run(pool, tasks):
            if isinstance(key, tuple) and key[0] == "checked":
                if len(keys) == spied.stop_after:
                    raise OutOfTime
                keys.append(key[2])
            yield key, value

    spied.stop_after = None
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(checking, "LONG_SECONDS", 0)
    monkeypatch.setattr(Pool, "run", spied)
    return keys


def test_verify_announces_itself_resumes_and_then_starts_afresh(made, caplog):
    Pool.run.stop_after = 5
    with pytest.raises(sepcodes.SepcodesError, match="run it again"):
        sepcodes.verify(NATIVE, workers=1)
    assert "about 1 min in all on 1 worker" in caplog.text
    Pool.run.stop_after = None
    assert sepcodes.verify(NATIVE, workers=1).valid
    whole = list(range(len(made)))
    assert len(whole) > 5 and made == whole
    assert sepcodes.verify(NATIVE, workers=1).valid
    assert made == 2 * whole


def test_a_check_that_saved_nothing_is_not_told_to_run_again(made, monkeypatch):
    monkeypatch.setattr(checking, "LONG_SECONDS", 30)
    Pool.run.stop_after = 5
    with pytest.raises(sepcodes.SepcodesError, match="s; raise --time-limit"):
        sepcodes.verify(NATIVE, workers=1)


def test_a_runs_own_checks_count_for_merge_and_nobody_elses_do(made, monkeypatch, tmp_path):
    sepcodes.solve(6, engine="native", refute=23, out=tmp_path / "run", workers=1)
    once = len(made)
    assert sepcodes.merge(tmp_path / "run", into=tmp_path / "table").entry.upper == 22
    assert len(made) == once > 0
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "another user"))
    sepcodes.merge(tmp_path / "run", into=tmp_path / "table")
    assert len(made) == 2 * once


def test_a_share_does_not_count_for_merge(made, tmp_path):
    sepcodes.verify(NATIVE, part=(0, 2), workers=1)
    made.clear()
    sepcodes.merge(NATIVE, into=tmp_path / "table")
    assert made


def test_a_changed_certificate_is_checked_again(made, tmp_path):
    folder = shutil.copytree(NATIVE, tmp_path / "run")
    assert sepcodes.verify(folder, workers=1).valid
    made.clear()
    with (folder / "certificate-23.zip").open("ab") as file:
        file.write(b"\0")
    sepcodes.merge(folder, into=tmp_path / "table")
    assert made


def test_a_cache_that_cannot_be_written_costs_nothing_but_the_resuming(made, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", "/dev/null/cache")
    assert sepcodes.verify(NATIVE, workers=1).valid


def test_a_share_proves_nothing_alone(cli):
    outcome = cli("verify", NATIVE, "--part", "1/3", "--json")
    assert (outcome.status, outcome.json["valid"], outcome.json["part"]) == (0, None, "1/3")
    assert "status" not in outcome.json and "upper" not in outcome.json
    assert not sepcodes.Verdict(valid=None, reason="")


@pytest.mark.parametrize("part", ["3/3", "-1/3", "1", "1/0", "0/2000000", "a/b", (1, 2, 3), 0.5])
def test_a_bad_share(part):
    with pytest.raises(sepcodes.InputError, match="R/N"):
        sepcodes.verify(NATIVE, part=part)


def test_only_a_result_has_shares():
    with pytest.raises(sepcodes.InputError, match="--part is for"):
        sepcodes.verify([(0, 0, 0)], part="0/2")


def test_the_default_time_limit_grows_with_the_certificate(monkeypatch):
    monkeypatch.setattr(verification, "PATIENCE", 1000)
    allowed = []
    monkeypatch.setattr(checking.Checking, "run", lambda self, space: allowed.append(space.pool.remaining))
    sepcodes.verify(folder_of(10), workers=1)
    assert allowed[0] > 10 * verification.DEFAULT_SECONDS


def stating(folder, **keys):
    """The sample's result, with these keys in every cube; and the seconds that its check should take."""
    path = shutil.copytree(NATIVE, folder) / "certificate-23.zip"
    with zipfile.ZipFile(path) as archive:
        document = json.loads(archive.read("certificate.json"))
    cubes = [cube for ladder in document["ladders"] for cube in ladder["rungs"][-1] if "parts" in cube]
    for cube in cubes:
        cube |= keys
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("certificate.json", json.dumps(document))
    with closing(checking.Checking(path, 6, 23)) as checks:
        return checks.seconds / len(cubes)


@pytest.mark.parametrize(
    ("keys", "work"),
    [({"parts": 1, "work": 10**9}, 10**9), ({"parts": 9, "work": 0}, 0), ({"parts": 3}, 2.5e8), ({}, 0)],
)
def test_the_time_expected_follows_the_work_stated_or_else_the_parts(tmp_path, keys, work):
    expected = checking.CUBE_SECONDS + checking.WORK_SECONDS * work
    assert stating(tmp_path / "run", **keys) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("work", [-(10**12), 10**400, "much", None, [], 1e300], ids=lambda w: str(w)[:9])
def test_work_that_makes_no_sense_changes_no_verdict(tmp_path, work):
    assert 0 < stating(tmp_path / "run", parts=1, work=work) < 1
    assert sepcodes.verify(tmp_path / "run", workers=1).valid
