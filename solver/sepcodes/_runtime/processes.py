"""A pool of local processes.

Each worker is a fresh interpreter, as with multiprocessing's `spawn`. Unlike multiprocessing's,
it never imports the caller's script, can be killed inside a solver, and dies with its parent.
"""

import contextlib
import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import cache, partial
from typing import IO, Any, cast

from .._model.errors import SepcodesError
from .pool import Pool, Task


class ProcessPool(Pool):
    def __init__(self, workers: int) -> None:
        super().__init__()
        self.workers = workers
        self._all: list[_Worker] = []

    def _submit(self, ticket: int, task: Task[Any]) -> None:
        worker = next((w for w in self._all if w.ticket is None and w.process.poll() is None), None)
        if worker is None:
            self._all.append(worker := _Worker(self._finished.put))
        worker.start(ticket, task)

    def _cancel(self, tickets: list[int]) -> None:
        self._kill([w for w in self._all if w.ticket in tickets])

    def close(self) -> None:
        self._kill(list(self._all))

    def _kill(self, workers: list["_Worker"]) -> None:
        for worker in workers:
            worker.process.kill()
        for worker in workers:
            worker.process.wait()
            with contextlib.suppress(OSError):
                worker.tasks.close()
            self._all.remove(worker)


class _Worker:
    def __init__(self, report: Callable[[tuple[int, Callable[[], Any]]], None]) -> None:
        self.ticket: int | None = None
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "sepcodes._runtime.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,  # Ctrl-C is for the parent to handle
        )
        self.tasks = cast(IO[bytes], self.process.stdin)
        threading.Thread(target=self._listen, args=(report,), daemon=True).start()

    def start(self, ticket: int, task: Task[Any]) -> None:
        self.ticket = ticket
        with contextlib.suppress(OSError):  # the listener reports a dead worker
            pickle.dump(pickle.dumps(task), self.tasks)
            self.tasks.flush()

    def _listen(self, report: Callable[[tuple[int, Callable[[], Any]]], None]) -> None:
        with cast(IO[bytes], self.process.stdout) as replies:
            while True:
                try:
                    kind, value = pickle.load(replies)
                except (EOFError, OSError, pickle.UnpicklingError):
                    kind, value = "died", SepcodesError("a worker process died, perhaps for lack of memory")
                if kind == "compiling":
                    _announce_compilation()
                    continue
                ticket, self.ticket = self.ticket, None
                if ticket is not None:
                    report((ticket, partial(_deliver, kind, value)))
                if kind == "died":
                    return


def _deliver(kind: str, value: Any) -> Any:
    if kind != "returned":
        raise value
    return value


@cache
def _announce_compilation() -> None:
    logging.getLogger("sepcodes").warning("compiling (up to 30 s); later runs use the cached result")
