"""Checking a result folder with all its claims, on all cores."""

import time
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from sepcodes_verifier.result import certificate_path
from sepcodes_verifier.zipped import as_folder

from .._model.errors import SepcodesError
from .._model.result import Result
from .._runtime.pool import OutOfTime
from .._runtime.workspace import Settings, workspace
from .folder import read_result

# An exhaustive proof is as long to check as its author likes, so a check needs an end.
DEFAULT_SECONDS = 1800.0
PATIENCE = 20  # or so many times what one core is expected to take, if that is more


def verify_folder(
    path: Path,
    *,
    workers: int | None = None,
    time_limit: float | None = None,
    scheduler: str | None = None,
    share: tuple[int, int] = (0, 1),
    afresh: bool = True,
) -> Result:
    """The result in a folder or zip, if its code and the share hold; else it raises `Rejected`.

    Unless `afresh`, a certificate that has passed for this user before is not checked again.
    """
    start, resumes = time.monotonic(), False
    with workspace(Settings(time_limit, workers, scheduler=scheduler)) as space, as_folder(path) as folder:
        space.pool.deadline = start + (time_limit or DEFAULT_SECONDS)
        try:
            result = read_result(folder, space.pool.call)
            if result.upper_evidence == "counting":
                return result
            from .checking import Checking

            size = result.upper + 1
            with closing(Checking(certificate_path(folder, size), result.q, size, share)) as checking:
                space.pool.deadline = start + (
                    time_limit or max(DEFAULT_SECONDS, PATIENCE * checking.seconds)
                )
                if afresh or not checking.passed_before:
                    with checking.resumable(space) as resumed:
                        resumes = resumed.kept
                        checking.run(resumed)
                return replace(result, _evidence=checking.evidence(lasting=folder == path))
        except OutOfTime:
            limit = space.pool.deadline - start
            advice = "run it again, or raise --time-limit" if resumes else "raise --time-limit"
            raise SepcodesError(f"not decided within {limit:g} s; {advice}") from None
