import base64
import json
import subprocess
import sys

import dratify
import pytest

import sepcodes
from plain import separable, two_row_cubes
from sepcodes._exact.engines import cpsat, native, sat
from sepcodes._exact.engines.interface import Case, Found
from sepcodes._exact.refute import write_certificate
from sepcodes._known.shipped import folder_of
from sepcodes._runtime.workspace import Workspace
from sepcodes_verifier import Rejected
from sepcodes_verifier.certificate import Certificate
from sepcodes_verifier.clausal import check_clausal

EXACT = {2: 3, 3: 6, 4: 12, 5: 16, 6: 22, 7: 30, 8: 42}


@pytest.mark.parametrize("engine", ["sat", "cpsat", "native"])
@pytest.mark.parametrize("q", EXACT)
def test_each_engine_finds_and_certifies(q, engine, tmp_path):
    result = sepcodes.solve(q, engine=engine, out=tmp_path, workers=1)
    assert (result.lower, result.upper, result.status) == (EXACT[q], EXACT[q], "optimal")
    assert result.code.method == f"the {engine} engine"
    assert separable(result.codewords)
    assert json.loads((tmp_path / "result.json").read_text()) == result.to_json()


def test_the_main_job(cli):
    outcome = cli("solve", 7)
    assert outcome.status == 0
    assert outcome.out.startswith("M(7) = 30  (optimal)")
    assert "36  ⌊3q²/4⌋, not tight" in outcome.out
    assert outcome.out.count("verified") == 2
    assert all("compiling" in line for line in outcome.err.splitlines())


def test_q_9(cli):
    result = cli("solve", 9, "--json").json
    assert {key: value for key, value in result.items() if key not in ("codewords", "made", "method")} == {
        "format_version": 1,
        "q": 9,
        "lower": 48,
        "upper": 48,
        "status": "optimal",
        "upper_evidence": "certificate",
        "paper_bound": 60,
        "paper_bound_tight": False,
    }


class InProcess:
    def run(self, tasks):
        yield from ((key, task()) for key, task in tasks)

    def call(self, task):
        return task()


def certified(engine, q, size, folder):
    write_certificate(Workspace(InProcess(), folder, None), engine, q, size, 0, folder / "certificate.zip")
    with Certificate(folder / "certificate.zip", q, size) as certificate:
        for check in certificate.checks():
            check()
        return [cube for ladder in certificate.ladders for cube in ladder.cubes]


def test_hard_cubes_are_split(monkeypatch, tmp_path):
    monkeypatch.setattr(sat, "CONFLICTS", 60)
    assert {rows for rows, _ in certified(sat, 6, 23, tmp_path)} >= {2, 3}


def test_long_exhaustions_are_shared_out(monkeypatch, tmp_path):
    monkeypatch.setattr(native, "SURVEY_SECONDS", 0)
    assert certified(native, 7, 31, tmp_path)
    with pytest.raises(Found):
        certified(native, 7, 30, tmp_path)


def test_cpsat_is_not_believed(monkeypatch, tmp_path):
    monkeypatch.setattr(cpsat, "decide", lambda case, cube: {"code": None})
    with pytest.raises(Found):
        certified(cpsat, 6, 22, tmp_path)


def test_an_engine_is_not_believed(monkeypatch):
    def close_all(space, case, cubes):
        yield from ((n, {"symmetries": [], "parts": 1}, None) for n in range(len(cubes)))

    monkeypatch.setattr(native, "conquer", close_all)
    with pytest.raises(sepcodes.InvalidError, match="a code of 22 words exists"):
        sepcodes.solve(6, engine="native", workers=1)


def test_a_refutation_that_needs_a_lazy_clause():
    """Only a ∇ keeps two more words from joining this cube."""
    case = Case((4, 4, 4), 10, 3, 0)
    cube = [(0, 0, 0), (0, 1, 3), (0, 2, 1), (0, 3, 2), (1, 1, 0), (1, 3, 1), (2, 0, 2), (2, 2, 3)]
    verdict = sat.decide(case, cube)
    proof = base64.b64decode(verdict["proof"])
    check_clausal(*case[:3], {"code": cube, "collisions": verdict["collisions"]}, proof)
    with pytest.raises(Rejected):
        check_clausal(*case[:3], {"code": cube, "collisions": []}, proof)
    assert cpsat.decide(case, cube) == {"code": None}


def test_an_outside_checker_accepts_the_exported_proofs(cli, tmp_path):
    cubes = cli("cubes", folder_of(6), "--out", tmp_path / "cubes", "--json").json["cubes"]
    assert len(cubes) == len(two_row_cubes(6, 23))
    verdicts = []
    for cube in cubes:
        formula = dratify.parse_dimacs_file(cube["formula"])
        with open(cube["proof"]) as proof:
            assert dratify.check_proof(formula, proof.read()).ok
        verdicts.append(dratify.check_proof(formula, "0\n").ok)
    assert not all(verdicts)
    assert "exhaustion" in cli("cubes", 9, "--out", "more").err


def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text("import sepcodes\nprint('started')\nprint(sepcodes.solve(5).lower)\n")
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split() == ["started", "16"]


def test_an_estimate(cli):
    cost = cli("solve", 8, "--estimate", "--json").json
    assert (cost["size"], cost["cubes"]) == (43, 3)
    assert 0 < cost["core_hours"] < 0.1
    assert "cannot be refuted" in cli("solve", 6, "--estimate", "--refute", 22, "--engine", "sat").err


@pytest.mark.parametrize(
    "arguments",
    [
        ["seven"],
        ["7.5"],
        [1],
        [-3],
        [10**6],
        [7, "--workers", 0],
        [7, "--time-limit", "nan"],
        [7, "--engine", "magic"],
        [20, "--refute", 250],
        [7, "--out", "/dev/null/folder"],
    ],
)
def test_bad_arguments_get_one_line(cli, arguments):
    outcome = cli("solve", *arguments)
    assert (outcome.status, outcome.out, len(outcome.err.splitlines())) == (2, "", 1)
    assert "error" in cli("solve", *arguments, "--json").json
