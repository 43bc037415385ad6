"""One run of `solve` or `search`: it always holds a verified result, and only improves it."""

import logging
import shlex
import shutil
import zipfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Generic, TypeVar

from sepcodes_verifier import Rejected, Unreadable
from sepcodes_verifier.counting import counting_bound
from sepcodes_verifier.result import certificate_path

from .._constructions import best_construction
from .._known.shipped import folder_of
from .._model.atomic import replacing
from .._model.code import Code, verified
from .._model.errors import Fault, InputError, InvalidError
from .._model.libraries import installed_versions
from .._model.result import Bounded, Interrupted, Result, Stopped
from .._runtime.pool import OutOfTime
from .._runtime.workspace import Settings, Workspace, workspace
from .._search.attempt import Attempt
from .._search.schedule import larger_codes
from .._store.checking import Checking
from .._store.folder import read_result, save
from .plan import EXACT_REACH, SAT_REACH

log = logging.getLogger("sepcodes")

B = TypeVar("B", bound=Bounded)
QUICK_Q = 200  # constructions up to here verify in a moment, with nothing compiled


class Run(Generic[B]):
    def __init__(self, first: B, space: Workspace, settings: Settings, command: str) -> None:
        self.q, self.seed, self.pool, self.space = first.q, settings.seed, space.pool, space
        self._made = {"command": command, "seed": self.seed, "versions": installed_versions()}
        self.best: B = replace(first, made={"lower": self._made})
        self._may_save = False

    @property
    def result(self) -> B:
        """The best result, with what this run has cost."""
        return replace(self.best, statistics=self.pool.statistics.as_rows())

    def offer(self, code: Code) -> None:
        """Keep the code if it is larger than the best so far."""
        if len(code) > self.best.lower:
            better = self.best._with_code(verified(code))
            self._improve(replace(better, made=self.best.made | {"lower": self._made}))

    def record(self, key: str, report: object) -> None:
        """Keep a remark on how the result was made. Nothing rests on it."""
        self._improve(replace(self.best, made=self.best.made | {key: report}))

    @contextmanager
    def draft(self) -> Iterator[Path]:
        """A place to write a certificate, until `certify` has taken it or it has come to nothing."""
        path = self.space.folder / ".certificate.draft"
        try:
            yield path
        except OSError as error:
            raise InputError(f"cannot write in {self.space.folder}: {error.strerror or error}") from None
        finally:
            path.unlink(missing_ok=True)

    def copy_shipped_bound(self) -> None:
        """For a problem, take the shipped certificate for M(q) unchecked, if it lowers the bound."""
        for path in folder_of(self.q).glob("certificate-*.zip"):
            if (size := int(path.stem.removeprefix("certificate-"))) <= self.best.upper:
                with closing(self._checking(path, size)) as checking:
                    evidence = checking.evidence(lasting=True)
                made = self.best.made | {"upper": {"copied_from": f"results/q{self.q}"}}
                self._improve(replace(self.best, upper=size - 1, made=made, _evidence=evidence))

    def search(
        self,
        seconds: float | None = None,
        steps: int | None = None,
        start: Code | None = None,
        group: Attempt | None = None,
    ) -> None:
        """Look for larger codes, for at most so many seconds and steps."""
        codes = larger_codes(self.space, self.q, self.seed, self.best.lower, seconds, steps, start, group)
        with self.pool.phase("search", solver="annealing"):
            while self.best.status != "optimal" and (code := next(codes, None)) is not None:
                self.offer(code)

    def certify(self, size: int, certificate: Path, engine: str) -> None:
        """Exclude `size` words, once the verifier accepts the certificate, unless the run has as good."""
        with closing(self._checking(certificate, size)) as checking, self.pool.phase("check"):
            checking.run(self.space)
            evidence = checking.evidence(lasting=self.space.kept)
        if self.best.proof == "counting" and size - 1 > self.best.upper:
            kept = certificate_path(self.space.folder, size)
            with evidence.open() as source, replacing(kept, zipfile.is_zipfile) as copy:
                shutil.copyfileobj(source, copy)
            log.warning("%s is verified; the result beside it keeps its better counting bound", kept)
            return
        # Other checkers can read DRUP proofs, so an exhaustion does not take their place.
        if (size - 1, evidence.proof != "drup") > (self.best.upper, self.best.proof != "drup"):
            log.warning(
                "the %s engine confirms that no code has %d words; the stored proof is kept", engine, size
            )
            return
        made = self.best.made | {"upper": self._made | {"engine": engine}}
        self._improve(replace(self.best, upper=size - 1, made=made, _evidence=evidence))

    def resume(self) -> None:
        """Start from what the output folder holds. Nothing is saved until that has been verified."""
        folder = self.space.folder
        if (folder / "result.json").exists():
            try:
                stored = read_result(folder, self.pool.call)
                problem = self.best.to_json().get("problem")
                if stored.q != self.q or stored.to_json().get("problem") != problem:
                    other = (
                        f"another problem's result ({stored})"
                        if stored._problem
                        else f"a result for q = {stored.q}"
                    )
                    raise InputError(f"{folder} holds {other}; choose another folder")
                if stored.lower >= self.best.lower:
                    made = {key: how for key, how in stored.made.items() if key != "upper"}
                    made.setdefault("lower", {})
                    self.best = replace(self.best, code=stored.code, made=made)
                if stored.upper_evidence == "counting":
                    self.best = replace(self.best, upper=min(self.best.upper, stored.upper))
                elif stored.upper <= self.best.upper:
                    size = stored.upper + 1
                    path, made = certificate_path(folder, size), stored.made | self.best.made
                    with closing(self._checking(path, size)) as checking:
                        if self._is_shipped_copy(path):
                            made["upper"] = {"copied_from": f"results/q{self.q}"}
                        elif not checking.passed_before:
                            checking.run(self.space)
                        evidence = checking.evidence(lasting=True)
                    self.best = replace(self.best, upper=stored.upper, made=made, _evidence=evidence)
            except (Rejected, Unreadable) as error:
                raise InputError(
                    f"the result in {folder} does not verify, so it is left alone: {error}"
                ) from None
        self._may_save = self.space.kept
        self._improve(self.best)

    def _checking(self, certificate: Path, size: int) -> Checking:
        return Checking(certificate, self.q, size, problem=self.best._problem)

    def _is_shipped_copy(self, path: Path) -> bool:
        shipped = folder_of(self.q) / path.name
        long = self.best._problem is not None and self.q > EXACT_REACH
        return long and shipped.is_file() and shipped.read_bytes() == path.read_bytes()

    def _improve(self, result: B) -> None:
        if result.lower > result.upper:
            raise Rejected(f"a code of {result.lower} words contradicts the bound {result.upper}")
        log.info("%r", result)
        if not self._may_save:
            self.best = result
            return
        if evidence := result._evidence:  # a draft is about to go, and its copy in the folder stays
            evidence = evidence._replace(
                certificate=certificate_path(self.space.folder.absolute(), evidence.size)
            )
        self.best = replace(result, _evidence=evidence)
        save(result, self.space.folder.absolute())


def conduct(
    q: int, work: Callable[[Run[Result]], None], settings: Settings, command: str, upper: int | None = None
) -> Result:
    """Conduct a run on M(q), which starts from the counting bound, or from a weaker `upper`."""
    fallback = verified(replace(best_construction(min(q, QUICK_Q)), q=q, _orbits=None))
    # Where a solver finds the optimum in seconds, none is taken from the paper unless the run is cut short.
    diagonal = Code(q, tuple((i, i, i) for i in range(q)), "the diagonal")
    first = fallback if q > SAT_REACH else verified(diagonal)
    return conduct_from(Result(first, max(upper or 0, counting_bound(q))), fallback, work, settings, command)


def conduct_from(
    first: B, fallback: Code, work: Callable[[Run[B]], None], settings: Settings, command: str
) -> B:
    """Do the work until it ends, time runs out or Ctrl-C is pressed, and give the best result."""
    with workspace(settings) as space:
        run = Run(first, space, settings, command)
        try:
            with space.pool.phase("check"):
                run.resume()
            _work_past_bad_proofs(run, work)
            space.finish()
        except OutOfTime:
            run.offer(fallback)
        except Rejected as error:
            raise InvalidError(f"the verifier rejected this run's work, which is a bug: {error}") from None
        except KeyboardInterrupt:
            run.offer(fallback)
            raise Interrupted(run.result) from None
        except (Fault, OSError, MemoryError) as error:
            run.offer(fallback)
            raise Stopped(str(error) or "out of memory", run.result) from None
    return run.result


def _work_past_bad_proofs(run: Run[B], work: Callable[[Run[B]], None]) -> None:
    """The first release could leave a proof in the checkpoint that a full disk had cut short."""
    try:
        work(run)
    except Rejected:
        if run.space.checkpoint is None or not run.space.checkpoint.forget("sat"):
            raise
        log.warning("a proof in the checkpoint does not verify, so its proofs are made again")
        work(run)


def command_line(*words: object, **options: object) -> str:
    """The command that does the same; options that are None are left out."""
    flags = [(f"--{name.replace('_', '-')}", value) for name, value in options.items() if value is not None]
    return shlex.join(map(str, ["sepcodes", *words, *(word for flag in flags for word in flag)]))
