"""CaDiCaL, through PySAT, with its proof as text."""

import os
import platform
import shutil
import tempfile
from collections.abc import Sequence

import pysolvers
from pysat.solvers import Cadical195

from sepcodes_encodings.cnf import as_clauses, cnf
from sepcodes_encodings.model import Model
from sepcodes_verifier import Rejected, Word
from sepcodes_verifier.clausal.drup import check_proof

from ..._model.errors import Fault
from ..._runtime.statistics import tally
from .lazy import Answer
from .verdicts import Infeasible, Unknown

# A cube takes some thousands of conflicts: too few for inprocessing or rephasing to pay.
_INPROCESSING = (
    "compact",
    "decompose",
    "deduplicate",
    "elim",
    "probe",
    "subsume",
    "ternary",
    "transred",
    "vivify",
)
OPTIONS = dict.fromkeys((*_INPROCESSING, "chrono", "lucky", "rephase", "target", "walk"), 0)
ROOMY_BYTES = 2**30


class Cadical:
    def __init__(self, model: Model, seed: int) -> None:
        self._variables, self._formula = model.variables, cnf(model)
        try:
            self._proof_file = tempfile.TemporaryFile()  # noqa: SIM115
        except OSError:
            raise _disk_fault() from None
        self._solver = Cadical195()
        self._solver.configure(OPTIONS | {"binary": 0, "quiet": 1, "stabilizeonly": 1, "seed": seed % 10**9})
        # PySAT's own `with_proof` has CaDiCaL write binary, and is slow to turn that into text.
        self._proof_stream = pysolvers.cadical195_tracepr(self._solver.cadical, self._proof_file)
        for clause in as_clauses(self._formula):
            pysolvers.cadical195_add_cl(self._solver.cadical, clause)  # thrice as fast as append_formula
        tally(variables=int(abs(self._formula).max()), clauses=int((self._formula == 0).sum()))

    def exclude(self, words: Sequence[Word]) -> None:
        self._solver.add_clause(self._variables.not_all(words))

    def solve(self, conflicts: int) -> Answer:
        self._solver.conf_budget(conflicts)
        if not (satisfiable := self._solver.solve_limited()):
            return Unknown() if satisfiable is None else Infeasible()
        true = set(self._solver.get_model())
        return [w for w in self._variables.words if self._variables.word(w) in true]

    def proof(self) -> bytes:
        """Read the proof. CaDiCaL silently loses what does not fit on the disk.

        That can be a piece from the middle, if another worker frees its own file. So where space is
        short, only a check will tell.
        """
        pysolvers.flushpr(self._proof_stream)
        try:
            self._proof_file.seek(0)
            proof = self._proof_file.read()
            if os.write(self._proof_file.fileno(), bytes(8192)) < 8192:
                raise _disk_fault()
            if shutil.disk_usage(tempfile.gettempdir()).free < ROOMY_BYTES:
                check_proof(self._formula, proof)
        except (OSError, Rejected):
            raise _disk_fault() from None
        return proof

    def close(self) -> None:
        tally(conflicts=self._solver.accum_stats()["conflicts"])
        self._solver.prfile, self._solver.prfp = self._proof_file, self._proof_stream  # for it to close
        self._solver.delete()


def _disk_fault() -> Fault:
    disk = f"{tempfile.tempdir or 'the temporary folder'} on {platform.node()}"
    return Fault(f"cannot write a whole proof: the disk of {disk} seems full; free space, or set TMPDIR")
