"""A local worker: pickled tasks in on standard input, pickled replies out."""

import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from typing import Any


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a solver prints must not reach the replies
    tasks: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the parent is gone

    def reply(kind: str, value: Any = None) -> None:
        try:
            replies.write(pickle.dumps((kind, value)))
            replies.flush()
        except OSError:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            reply("compiling")

        def on_end(self, _: Any) -> None:
            pass

    event.register("numba:compile", Announcer())
    while True:
        try:
            reply("returned", pickle.loads(tasks.get())())
        except Exception as error:
            error.add_note(traceback.format_exc())
            reply("raised", error)


if __name__ == "__main__":
    serve()
