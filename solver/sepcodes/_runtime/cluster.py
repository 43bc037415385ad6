"""A pool on a Dask cluster. Dask runs a lost worker's tasks again on another."""

import logging
import time
from functools import partial
from typing import Any

from distributed import Client, Future, KilledWorker
from distributed.client import FutureCancelledError

from .._model.errors import InputError, SepcodesError
from .pool import Pool, Task

CONNECT_SECONDS = 10
RECOUNT_SECONDS = 5


class ClusterPool(Pool):
    def __init__(self, address: str, most_at_once: int | None) -> None:
        super().__init__()
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler at {address}: {error}") from None
        self._most_at_once = most_at_once
        self._futures: dict[int, Future[Any]] = {}
        if not self._count_threads():
            logging.getLogger("sepcodes").warning("the cluster has no workers yet; waiting for them")

    def _count_threads(self) -> int:
        threads: int = sum(self._client.nthreads().values())
        self.workers, self._counted = max(threads, 1), time.monotonic()
        return threads

    def _capacity(self) -> int:
        if self._client.status == "running" and time.monotonic() > self._counted + RECOUNT_SECONDS:
            self._count_threads()  # workers come and go
        return self._most_at_once or 2 * self.workers  # a spare task each hides the network's delay

    def _submit(self, ticket: int, task: Task[Any]) -> None:
        if self._client.status != "running":
            raise SepcodesError("the connection to the Dask scheduler was lost")
        future = self._futures[ticket] = self._client.submit(task, pure=False)
        future.add_done_callback(lambda _: self._finished.put((ticket, partial(self._collect, ticket))))

    def _collect(self, ticket: int) -> Any:
        try:
            return self._futures.pop(ticket).result()
        except KilledWorker:
            raise SepcodesError("one task killed several workers, perhaps for lack of memory") from None
        except FutureCancelledError:
            raise SepcodesError("the connection to the Dask scheduler was lost") from None

    def _cancel(self, tickets: list[int]) -> None:
        for ticket in tickets:
            if future := self._futures.pop(ticket, None):
                future.release()

    def close(self) -> None:
        self._client.close()
