"""What each phase of a run has cost. A task counts on its worker, and the pool adds the counts up."""

import time
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar

T = TypeVar("T")
Counts = dict[str, float]

LARGEST = ("variables", "clauses")  # of these a phase keeps the largest, and of the others the sum
_counts: ContextVar[Counts] = ContextVar("counts")
_announcers: list[Callable[[], None]] = []


def tally(**amounts: float) -> None:
    """Count towards the task that is running, if there is one."""
    _add(_counts.get({}), amounts)


def measured(task: Callable[[], T]) -> tuple[T, Counts]:
    """Run the task. Its counts include its processor `seconds`, and those spent `compiling`."""
    _time_the_compiler()
    counts: Counts = {}
    _counts.set(counts)
    start = time.thread_time()
    value = task()
    tally(seconds=time.thread_time() - start - counts.get("compiling", 0))
    return value, counts


def on_compiling(announce: Callable[[], None]) -> None:
    """Call this whenever the process begins to compile."""
    _announcers.append(announce)
    _time_the_compiler()


class Statistics:
    def __init__(self) -> None:
        self._phases: dict[tuple[tuple[str, Any], ...], Counts] = {}

    def add(self, phase: dict[str, Any], counts: Counts) -> None:
        if compiling := counts.pop("compiling", 0):
            self.add({"phase": "compile"}, {"seconds": compiling})
        _add(self._phases.setdefault(tuple(phase.items()), {}), counts)

    def as_rows(self) -> list[dict[str, Any]]:
        """The phases as they began, but with checking and compiling last."""
        rows: list[dict[str, Any]] = [dict(phase) | counts for phase, counts in self._phases.items()]
        rows.sort(key=lambda row: {"check": 1, "compile": 2}.get(row["phase"], 0))
        return [row | {"seconds": round(row["seconds"], 3)} for row in rows]


def _add(counts: Counts, amounts: Counts) -> None:
    for name, amount in amounts.items():
        counts[name] = max(counts.get(name, 0), amount) if name in LARGEST else counts.get(name, 0) + amount


@cache
def _time_the_compiler() -> None:
    with suppress(Exception):  # if numba cannot load, the first task that needs it will say so
        import numpy  # noqa: F401 (a worker needs it loaded now, even if numba then fails)
        from numba.core import event

        class Timer(event.Listener):  # type: ignore[misc]
            depth = 0  # a function's callees are compiled while it is

            def on_start(self, _: Any) -> None:
                self.depth += 1
                if self.depth == 1:
                    self.start = time.thread_time()
                    for announce in _announcers:
                        announce()

            def on_end(self, _: Any) -> None:
                self.depth -= 1
                if self.depth == 0:
                    tally(compiling=time.thread_time() - self.start)

        event.register("numba:compile", Timer())
