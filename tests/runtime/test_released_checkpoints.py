"""Runs that the first release was stopped in must go on to the right end."""

import shutil
from pathlib import Path

import sepcodes
from sepcodes._runtime.processes import ProcessPool

SAMPLES = Path(__file__).parents[1] / "samples" / "v1"


def test_a_stopped_search_does_not_repeat_its_steps(tmp_path, monkeypatch):
    """`search 11 --steps 8`, stopped after four."""
    shutil.copytree(SAMPLES / "stopped-search", tmp_path, dirs_exist_ok=True)
    steps, submit = [], ProcessPool._submit

    def noting(pool, ticket, task):
        if task.func.__name__ in ("scout", "pursue", "polish"):
            steps.append(task.args[1])
        submit(pool, ticket, task)

    monkeypatch.setattr(ProcessPool, "_submit", noting)
    assert sepcodes.search(11, steps=8, workers=1, out=tmp_path).lower == 69
    assert steps == ["0:4", "0:5", "0:6", "0:7"]


def test_a_stopped_classification(tmp_path):
    shutil.copytree(SAMPLES / "stopped-classify", tmp_path, dirs_exist_ok=True)
    found = sepcodes.classify(7, workers=1, out=tmp_path)
    assert (len(found.classes), found.labelled) == (2, 170_698_752_000)


def test_a_stopped_native_refutation(tmp_path):
    shutil.copytree(SAMPLES / "stopped-native", tmp_path, dirs_exist_ok=True)
    assert sepcodes.solve(8, engine="native", refute=43, workers=1, out=tmp_path).upper == 42
    assert not (tmp_path / "checkpoint.sqlite").exists()
