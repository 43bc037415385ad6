"""Time and peak memory of the exact results, as Markdown tables (Linux or macOS; needs psutil).

python benchmarks/exact.py [first-run|commands|solve|textbook|sat|long|workers|stop ...]     (default: all)
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from itertools import combinations, product
from pathlib import Path
from typing import NamedTuple

import psutil

from sepcodes._known.shipped import folder_of

SEPCODES = [sys.executable, "-m", "sepcodes"]
TEXTBOOK_SECONDS = 20
SHARES = 20


class Usage(NamedTuple):
    wall: float
    processor: float  # of the process and its workers
    memory: int  # the peak of their sum

    def __str__(self) -> str:
        return f"{self.wall:.1f} s, {self.memory / 1e6:.0f} MB"


def measure(*arguments: object, **environment: str) -> Usage:
    start, before, peak = time.perf_counter(), sum(os.times()[2:4]), 0
    command = [*SEPCODES, *map(str, arguments)]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, env=os.environ | environment)
    while process.poll() is None:
        try:
            peak = max(peak, sum(p.memory_info().rss for p in (process, *process.children())))
            process.wait(0.05)
        except psutil.Error:
            pass
    if process.returncode:
        sys.exit(f"{arguments} failed")
    return Usage(time.perf_counter() - start, sum(os.times()[2:4]) - before, peak)


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def solve() -> None:
    for q in (7, 9):  # fill the compiler's cache
        measure("solve", q)
    header("q", "`auto`", "`sat`", "`cpsat`", "`native`", "`verify`")
    for q in range(2, 10):
        engines = [
            measure("solve", q, "--engine", e) if q < 9 or e == "auto" else ""
            for e in ("auto", "sat", "cpsat", "native")
        ]
        row(q, *engines, measure("verify", folder_of(q)))


def commands() -> None:
    """Each is run twice, and the first run only fills the compiler's cache."""
    header("command", "time, memory")
    quick = ["--help", f"bounds {10**100}", "table 2-2048", "compare 64 64", "classify 9", "export 300"]
    for command in quick:
        row(command, [measure(*command.split()) for _ in range(2)][1])
    row("export 2048", measure("export", 2048))


def sat() -> None:
    """M(9) by DRUP proofs alone."""
    with tempfile.TemporaryDirectory() as folder:
        solving = measure("solve", 9, "--engine", "sat", "--out", folder)
        header("command", "time, memory", "processor")
        for name, usage in (("solve 9 --engine sat", solving), ("verify", measure("verify", folder))):
            row(name, usage, f"{usage.processor:.0f} s")
        print(f"\nThe certificate has {Path(folder, 'certificate-49.zip').stat().st_size / 1e6:.0f} MB.")


def long() -> None:
    """The long exhaustions that ship, each projected from one share."""
    header("q", "share", "its time, memory", "processor, for the whole")
    for q in (11, 12, 13):
        usage = measure("verify", q, "--part", f"{SHARES // 2}/{SHARES}")
        row(q, f"1/{SHARES}", usage, f"{usage.processor * SHARES / 60:.1f} min")


def textbook() -> None:
    """Latin codes in CP-SAT, with one clause for each △ and ∇ and no cubes."""
    from ortools.sat.python import cp_model

    from sepcodes_encodings.model import moved
    from sepcodes_encodings.whole import nablas

    header("q", "textbook CP-SAT model")
    for q in range(3, 7):
        start, model = time.perf_counter(), cp_model.CpModel()
        x = {w: model.new_bool_var("") for w in product(range(q), repeat=3)}
        for k, w in product(range(3), x):
            if w[k] == 0:
                model.add_at_most_one(x[moved(w, k, value)] for value in range(q))
        for u, w in combinations(x, 2):
            if len(shared := [k for k in range(3) if u[k] == w[k]]) == 1:
                k = shared[0]
                corners = [moved(u, i, w[i]) for i in range(3) if i != k]
                for f, g in product(set(range(q)) - {u[k]}, repeat=2):
                    model.add_bool_or(~x[v] for v in (u, w, moved(corners[0], k, f), moved(corners[1], k, g)))
        for words in nablas((q, q, q)):
            model.add_bool_or(~x[w] for w in words)
        model.maximize(sum(x.values()))
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = TEXTBOOK_SECONDS
        found = solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        interval = (
            f"{solver.objective_value:.0f} to {solver.best_objective_bound:.0f}" if found else "nothing"
        )
        row(q, f"{interval} after {time.perf_counter() - start:.1f} s")


def workers() -> None:
    """A longer run, on one worker and on two."""
    header("refuting", "one worker", "two")
    row("89 at q = 12", *(measure("solve", 12, "--refute", 89, "--workers", n) for n in (1, 2)))


def first_run() -> None:
    header("command", "with an empty cache", "again")
    for arguments in (["solve", 7], ["solve", 9], ["verify", 8]):
        with tempfile.TemporaryDirectory() as cache:
            times = [measure(*arguments, NUMBA_CACHE_DIR=cache) for _ in range(2)]
        row(" ".join(map(str, arguments)), *times)


def stop() -> None:
    header("stopping", "after Ctrl-C", "past a time limit of 3 s")
    for arguments in (["9", "--engine", "sat"], ["9", "--engine", "cpsat"], ["11"], ["997"]):
        command = [*SEPCODES, "solve", *arguments]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = subprocess.Popen(command, **quiet)
        time.sleep(4)
        process.send_signal(signal.SIGINT)
        interrupted = time.perf_counter()
        process.wait()
        ended = time.perf_counter()
        subprocess.run([*command, "--time-limit", "3"], check=True, **quiet)
        row(
            f"`solve {' '.join(arguments)}`",
            f"{ended - interrupted:.2f} s",
            f"{time.perf_counter() - ended - 3:.2f} s",
        )


if __name__ == "__main__":
    sections = {
        f.__name__.replace("_", "-"): f
        for f in (first_run, commands, solve, textbook, sat, long, workers, stop)
    }
    for name in sys.argv[1:] or sections:
        sections[name]()
