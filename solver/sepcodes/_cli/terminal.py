"""Standard error: warnings always; progress (level INFO) as one changing line, on a terminal only."""

import logging
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_ERASE = "\r\x1b[K"


class _Handler(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.erase = _ERASE if sys.stderr.isatty() else ""
        self.start = time.monotonic()

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING:
            sys.stderr.write(f"{self.erase}sepcodes: {record.getMessage()}\n")
        elif self.erase:
            line = f"[{time.monotonic() - self.start:.0f} s] {record.getMessage()}"
            sys.stderr.write(self.erase + line[: shutil.get_terminal_size().columns - 1])
        sys.stderr.flush()


@contextmanager
def messages() -> Iterator[None]:
    logger, handler = logging.getLogger("sepcodes"), _Handler()
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        sys.stderr.write(handler.erase)
