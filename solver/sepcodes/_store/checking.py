"""Running the verifier's checks of one certificate on a pool."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from sepcodes_verifier import require
from sepcodes_verifier.certificate import Certificate

from .._model.errors import SepcodesError
from .._model.evidence import Evidence, Proof
from .._runtime.checkpoint import Checkpoint
from .._runtime.lock import locked
from .._runtime.progress import Progress, minutes
from .._runtime.workspace import Workspace
from .seal import has_passed, own_folder, record_pass, seal

# Rough seconds on one core: for a part of a cube that has several, for any other check, for a byte of proof.
PART_SECONDS, CHECK_SECONDS, BYTE_SECONDS = 4.0, 0.1, 5e-7
LONG_SECONDS = 30  # from here on a check is announced, and remembered


class Checking:
    """All the checks of a certificate, or share R of N."""

    def __init__(self, path: Path, q: int, size: int, share: tuple[int, int] = (0, 1)) -> None:
        self._path, self._q, self._size, self._share = path, q, size, share
        self._certificate = Certificate(path, q, size)
        self._cubes = [cube for ladder in self._certificate.ladders for _, cube in ladder.cubes]
        self.count = self._certificate.count_checks(*share)
        parts = (1 if "proof" in cube else cube["parts"] for cube in self._cubes)
        whole = sum(CHECK_SECONDS if n == 1 else PART_SECONDS * (n - 0.5) for n in parts)
        self.seconds: float = (whole + BYTE_SECONDS * path.stat().st_size) / share[1]

    def evidence(self, lasting: bool) -> Evidence:
        """For a result, once the checks have passed. `lasting` says that the file will stay."""
        proved = ["proof" in cube for cube in self._cubes]
        # A ladder that ends below the cubes is an exhaustion by itself.
        proof: Proof = "exhaustion" if not any(proved) else "drup" if all(proved) else "mixed"
        return Evidence(
            self._q, self._size, proof, self._path.absolute() if lasting else self._path.read_bytes()
        )

    @property
    def passed_before(self) -> bool:
        return self.seconds >= LONG_SECONDS and has_passed(self._seal)

    def run(self, space: Workspace) -> None:
        """Return only when each check has passed, now or by the word of the workspace's checkpoint."""
        if self.seconds >= LONG_SECONDS:
            workers = f"{space.pool.workers} worker{'s' * (space.pool.workers > 1)}"
            logging.getLogger("sepcodes").warning(
                "verifying that %d words are too many takes %s checks: about %s in all on %s",
                *(self._size, f"{self.count:,}", minutes(self.seconds / space.pool.workers), workers),
            )
        name, passed = self._seal if space.kept else "", set()
        progress = Progress(f"verifying that {self._size} words are too many", self.count)
        checks = enumerate(self._certificate.checks(*self._share))
        for (_, _, n), _ in space.remembered((("checked", name, n), check) for n, check in checks):
            passed.add(n)
            progress.advance()
        require(len(passed) == self.count, "some checks were not made")
        if self.seconds >= LONG_SECONDS:
            record_pass(self._seal)

    @contextmanager
    def resumable(self, space: Workspace) -> Iterator[Workspace]:
        """The workspace, with a checkpoint in the user's cache if the work is long and one can be had."""
        with ExitStack() as stack:
            folder = None
            if self.seconds >= LONG_SECONDS:
                with suppress(SepcodesError, OSError, RuntimeError):
                    folder = stack.enter_context(locked(own_folder() / f"checking-{self._seal}"))
                    checkpoint = stack.enter_context(closing(Checkpoint(folder / "checkpoint.sqlite")))
                    space = replace(space, checkpoint=checkpoint)
            yield space
        if folder:
            shutil.rmtree(folder, ignore_errors=True)

    def close(self) -> None:
        self._certificate.__exit__()

    @cached_property
    def _seal(self) -> str:
        share, shares = self._share
        return seal(self._path) + (f"-{share}-of-{shares}" if shares > 1 else "")
