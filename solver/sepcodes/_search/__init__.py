"""Looking for large codes, by annealing over the orbits of groups. docs/search.md explains how."""

import logging
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .._code import Code
from .._errors import InputError, alphabet_size, integer
from .._result import Result
from .prescribed import prescribed

if TYPE_CHECKING:
    from .._run.run import Run

DEFAULT_SECONDS = 60
QUICK_STEPS = 2  # enough for an optimal code up to q = 9


def search(
    q: int,
    *,
    time_limit: float | None = None,
    steps: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    out: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    start: Code | str | os.PathLike[str] | None = None,
    group: str | Iterable[Any] | None = None,
) -> Result:
    """Look for a large code over q letters, until the time limit or for so many steps.

    The same seed and steps give the same code on any number of workers. The search chooses its own
    groups, unless it is given `start`, a code (or its file) over any number of letters to improve on,
    or `group`: a description such as "shift=7,rotate=2", or a list of generators [axes, maps].

    >>> search(16, steps=6, workers=1).lower
    144
    """
    from .._run.run import command_line, conduct
    from .._run.workspace import Settings

    q = alphabet_size(q)
    steps = None if steps is None else integer("steps", steps, 1)
    if not isinstance(start, Code | str | os.PathLike | None):
        raise InputError(f"start must be a Code or a path, not {type(start).__name__}")
    attempt = None if group is None else prescribed(q, group)
    unbounded = time_limit is None and steps is None
    settings = Settings(DEFAULT_SECONDS if unbounded else time_limit, workers, seed, out, scheduler)
    command = command_line(
        "search",
        q,
        seed=settings.seed,
        steps=steps,
        time_limit=settings.time_limit,
        start="CODE" if isinstance(start, Code) else start and os.fspath(start),
        group=group if isinstance(group, str | None) else "GENERATORS",
    )

    def work(run: "Run") -> None:
        from .schedule import run_steps

        code = start if isinstance(start, Code | None) else _read_start(start, run)
        if unbounded:
            logging.getLogger("sepcodes").warning(
                "searching for %d s; --time-limit or --steps changes that", DEFAULT_SECONDS
            )
        run_steps(run, None, steps, code, attempt)

    return conduct(q, work, settings, command)


def improve(run: "Run", *, seconds: float | None = None, steps: int | None = None) -> None:
    """Search as part of a run, for at most so many seconds and steps."""
    from .schedule import run_steps

    run_steps(run, seconds, steps)


def _read_start(path: str | os.PathLike[str], run: "Run") -> Code:
    from .._formats.loading import load, result_folder
    from .._store.folder import read_result

    folder = result_folder(path)  # reading one verifies it, which is work for the pool
    return read_result(folder, run.pool.call).code if folder else load(path)
