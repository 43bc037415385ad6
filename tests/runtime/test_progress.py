"""The lines that tell how far a run has come."""

import json
import logging
import signal
import subprocess
from functools import partial
from types import SimpleNamespace

import psutil

from processes import sepcodes_with, wait_until
from sepcodes._runtime import progress
from sepcodes._runtime.workspace import Settings, workspace


def test_recalled_tasks_count_as_done_but_not_toward_the_rate(tmp_path, monkeypatch, caplog):
    clock = SimpleNamespace(monotonic=lambda: 0)
    monkeypatch.setattr(progress, "time", clock)
    caplog.set_level(logging.INFO, "sepcodes")
    with workspace(Settings(workers=1, out=tmp_path)) as space:
        for n in range(4):
            space.checkpoint[n] = n
        cubes = progress.Progress("cubes", 100)
        assert caplog.messages[-1] == "cubes: 0 of 100"
        clock.monotonic = lambda: 120
        for _ in space.remembered((n, partial(int, n)) for n in range(5)):
            cubes.advance(10)
    assert caplog.messages[-2:] == ["cubes: 40 of 100", "cubes: 50 of 100, about 10 min left"]
    clock.monotonic = lambda: 240
    assert str(cubes) == "cubes: 50 of 100, about 20 min left"
    cubes.advance(50)
    assert caplog.messages[-1] == "cubes: 100 of 100"


def test_a_log_file_gets_plain_lines_even_while_no_task_ends(start, tmp_path):
    log, command = tmp_path / "log", sepcodes_with(_cli__terminal__LINE_SECONDS=0.05)
    with log.open("w") as file:
        arguments = ["search", 12, "--time-limit", 36000, "--workers", 1, "--json"]
        run = start(*command, *arguments, stdout=subprocess.PIPE, stderr=file)
    wait_until(psutil.Process(run.pid).children)
    psutil.Process(run.pid).children()[0].send_signal(signal.SIGSTOP)
    before = len(log.read_bytes().splitlines())
    wait_until(lambda: len(log.read_bytes().splitlines()) > before + 3)
    run.terminate()
    assert json.loads(run.communicate()[0])["status"] == "bounded"
    text = log.read_bytes().decode()
    assert "M(12)" in text and text.endswith(" min left to the time limit\n")
    assert "\r" not in text and "\x1b" not in text
