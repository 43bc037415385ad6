"""A local worker, which reads tasks from standard input and writes their outcomes to standard output."""

import os
import pickle
import queue
import sys
import threading

from .parcel import perform
from .statistics import on_compiling

READY = b"\0sepcodes worker ready\n"  # what comes before it was printed as Python started
COMPILING = b""  # sent in place of an outcome, to say that the worker has begun to compile


def serve() -> None:
    sys.stdout.flush()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not reach the replies
    os.write(replies.fileno(), READY)
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the parent is gone

    def reply(outcome: bytes) -> None:
        try:
            pickle.dump(outcome, replies)
            replies.flush()
        except OSError:
            os._exit(0)

    on_compiling(lambda: reply(COMPILING))
    # NumPy has been imported by now. On Windows its import can hang while a thread waits on standard input.
    threading.Thread(target=listen, daemon=True).start()
    while True:
        reply(perform(tasks.get()))


if __name__ == "__main__":
    serve()
