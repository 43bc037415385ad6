"""The engines, in one process, with their certificates checked."""

import json
import zipfile
from contextlib import closing
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import pytest

import sepcodes
from in_process import InProcess
from plain import separable, two_row_cubes
from sepcodes._exact.engines import cpsat, native, sat
from sepcodes._exact.engines.interface import Case, Found, verdicts
from sepcodes._exact.engines.verdicts import Closed, Infeasible, Solved, Unknown, from_json, to_json
from sepcodes._exact.refute import write_certificate
from sepcodes._runtime.checkpoint import Checkpoint
from sepcodes._runtime.workspace import Workspace
from sepcodes_verifier import Rejected
from sepcodes_verifier.certificate import Certificate
from sepcodes_verifier.clausal.refutation import check_clausal
from sepcodes_verifier.exhaustion.completions import CodeExists


def certified(engine, q, size, folder, checkpoint=None):
    space = Workspace(InProcess(), folder, checkpoint)
    write_certificate(space, engine, q, size, 0, folder / "certificate.zip")
    with Certificate(folder / "certificate.zip", q, size) as certificate:
        for check in certificate.checks():
            check()
        return [cube for ladder in certificate.ladders for cube in ladder.cubes]


def outline(folder):
    with zipfile.ZipFile(folder / "certificate.zip") as archive:
        return json.loads(archive.read("certificate.json"))


def test_hard_cubes_are_split_and_then_have_formula_2(monkeypatch, tmp_path):
    assert {(rows, cube.get("formula")) for rows, cube in certified(sat, 6, 23, tmp_path)} == {(2, None)}
    assert outline(tmp_path)["format_version"] == 1
    monkeypatch.setattr(sat, "CONFLICTS", 60)
    kinds = {(min(rows, 3), cube.get("formula")) for rows, cube in certified(sat, 6, 23, tmp_path)}
    assert kinds == {(2, None), (3, 2)}
    assert outline(tmp_path)["format_version"] == 2


@pytest.mark.parametrize(("q", "size"), [(5, 16), (6, 22), (7, 30), (8, 42)])
def test_formula_2_finds_the_codes_that_exist(monkeypatch, tmp_path, q, size):
    decide = sat.decide
    monkeypatch.setattr(sat, "decide", lambda case, cube: decide(case, cube) if case.rows > 2 else Unknown())
    with pytest.raises(Found) as found:
        certified(sat, q, size, tmp_path)
    assert len(found.value.words) == size and separable(found.value.words)


def test_long_exhaustions_are_shared_out(monkeypatch, tmp_path):
    monkeypatch.setattr(native, "PART_WORK", 100)
    longest = max((cube for _, cube in certified(native, 7, 31, tmp_path)), key=lambda cube: cube["parts"])
    assert 2 < longest["parts"] <= -(-longest["work"] // 100)
    with pytest.raises((Found, CodeExists)):
        certified(native, 7, 30, tmp_path)


def test_a_certificate_depends_neither_on_the_workers_nor_on_the_clock(monkeypatch, tmp_path):
    for workers in (1, 2):
        sepcodes.solve(9, refute=49, workers=workers, out=tmp_path / str(workers))
    monkeypatch.setattr(native, "time", None)
    certified(native, 9, 49, tmp_path)
    assert len({path.read_bytes() for path in tmp_path.rglob("*.zip")}) == 1


def test_cpsat_is_not_believed(monkeypatch, tmp_path):
    monkeypatch.setattr(cpsat, "decide", lambda case, cube: Infeasible())
    with pytest.raises(Found):
        certified(cpsat, 6, 22, tmp_path)


def test_an_engine_is_not_believed(monkeypatch):
    def close_all(space, case, cubes):
        yield from ((n, Closed({"symmetries": [], "parts": 1})) for n in range(len(cubes)))

    monkeypatch.setattr(native, "conquer", close_all)
    result = sepcodes.solve(6, engine="native", refute=22, workers=1)
    assert (result.lower, result.upper_evidence) == (22, "counting")


def test_a_refutation_that_needs_a_lazy_clause(monkeypatch):
    """Only a ∇ keeps two more words from joining this cube."""
    monkeypatch.setattr(sat, "is_dead_end", lambda case, cube: False)
    case = Case((4, 4, 4), 10, 3, 0)
    cube = [(0, 0, 0), (0, 1, 3), (0, 2, 1), (0, 3, 2), (1, 1, 0), (1, 3, 1), (2, 0, 2), (2, 2, 3)]
    verdict = sat.decide(case, cube)
    check_clausal(*case[:3], {"code": cube} | verdict.evidence, verdict.proof)
    with pytest.raises(Rejected):
        check_clausal(*case[:3], {"code": cube} | verdict.evidence | {"collisions": []}, verdict.proof)
    if find_spec("ortools"):
        assert cpsat.decide(case, cube) == Infeasible()


@pytest.mark.parametrize(
    ("q", "size", "count"), [(5, 17, 0), (6, 23, 12), (7, 31, 6), (8, 43, 3), (9, 49, 32)]
)
def test_numbers_of_cubes(q, size, count):
    assert len(two_row_cubes(q, size)) == count


@pytest.mark.parametrize(
    ("verdict", "stored"),
    [
        (Solved(((0, 1, 2),)), {"code": [[0, 1, 2]]}),
        (Closed({"collisions": []}, b"abc"), {"collisions": [], "proof": "YWJj"}),
        (Closed({"symmetries": [], "parts": 1}), {"symmetries": [], "parts": 1}),
        (Infeasible(), {"code": None}),
        (Unknown(), {}),
    ],
)
def test_verdicts_are_stored_as_the_first_release_stored_them(verdict, stored):
    assert json.loads(json.dumps(to_json(verdict))) == stored
    assert from_json(stored) == verdict


def test_the_code_of_the_earliest_cube_wins_whichever_ends_first(tmp_path):
    class Backwards(InProcess):
        def run(self, tasks):
            yield from reversed(list(super().run(tasks)))

    answers = [Unknown, partial(Solved, ((1, 1, 1),)), partial(Solved, ((2, 2, 2),))]
    tasks = ((("kind", "case", n), answer) for n, answer in enumerate(answers))
    given = verdicts(Workspace(Backwards(), tmp_path, None), tasks)
    assert next(given) == (0, Unknown())
    with pytest.raises(Found) as found:
        next(given)
    assert found.value.words == ((1, 1, 1),)


def test_a_cube_to_which_no_row_can_be_added_gets_no_proof(monkeypatch, tmp_path):
    monkeypatch.setattr(sat, "CONFLICTS", 1)
    certified(sat, 6, 23, tmp_path)
    [ladder] = outline(tmp_path)["ladders"]
    beyond_two_rows = [entry for rung in ladder["rungs"] for entry in rung if entry["code"][-1:] > [[2]]]
    assert {entry["links"] == [] for entry in beyond_two_rows if "links" in entry} == {False, True}


def test_a_checkpoint_keeps_its_proofs_about_formula_1(monkeypatch, tmp_path):
    monkeypatch.setattr(sat, "CONFLICTS", 60)
    with closing(Checkpoint(tmp_path / "checkpoint.sqlite")) as checkpoint:
        with monkeypatch.context() as first_release:
            first_release.setattr(sat, "formula_for", lambda case: 1)
            before = certified(sat, 6, 23, tmp_path, checkpoint)
        monkeypatch.setattr(sat, "prove", None)
        assert certified(sat, 6, 23, tmp_path, checkpoint) == before
    assert max(rows for rows, _ in before) > 2
    assert outline(tmp_path)["format_version"] == 1


def test_the_first_release_finds_no_proof_about_formula_2_in_a_checkpoint(monkeypatch, tmp_path):
    monkeypatch.setattr(sat, "CONFLICTS", 60)
    with closing(Checkpoint(tmp_path / "checkpoint.sqlite")) as checkpoint:
        certified(sat, 6, 23, tmp_path, checkpoint)
        monkeypatch.setattr(sat, "formula_for", lambda case: 1)
        assert not any("formula" in cube for _, cube in certified(sat, 6, 23, tmp_path, checkpoint))


def test_the_stored_certificate_with_formula_2_verifies():
    folder = Path(__file__).parents[2] / "samples" / "v2" / "second-formula"
    with Certificate(folder / "certificate-23.zip", 6, 23) as certificate:
        assert any("formula" in cube for _, cube in certificate.ladders[0].cubes)
    assert sepcodes.verify(folder, workers=1).status == "optimal"
