"""What a solver can say about one formula, and how a checkpoint keeps that."""

import base64
from dataclasses import dataclass
from typing import Any

from sepcodes_verifier import Word

from ..._model.code import as_words


@dataclass(frozen=True)
class Solved:
    """These words are a separable code that satisfies the formula."""

    words: tuple[Word, ...]


@dataclass(frozen=True)
class Closed:
    """No code satisfies the formula, and here is evidence for the verifier to check."""

    evidence: dict[str, Any]  # for the entry in the certificate
    proof: bytes | None = None  # DRUP, gzipped


@dataclass(frozen=True)
class Infeasible:
    """The solver reports that no code satisfies the formula, but gives no evidence."""


@dataclass(frozen=True)
class Unknown:
    """The solver's budget ran out, or it was not asked. This decides nothing."""


Verdict = Solved | Closed | Infeasible | Unknown


def to_json(verdict: Verdict) -> dict[str, Any]:
    match verdict:
        case Solved(words):
            return {"code": words}
        case Closed(evidence, proof):
            return evidence | ({} if proof is None else {"proof": base64.b64encode(proof).decode()})
        case Infeasible():
            return {"code": None}
        case Unknown():
            return {}


def from_json(stored: dict[str, Any]) -> Verdict:
    if "code" in stored:
        return Infeasible() if stored["code"] is None else Solved(as_words(stored["code"]))
    if not stored:
        return Unknown()
    evidence = {key: value for key, value in stored.items() if key != "proof"}
    return Closed(evidence, base64.b64decode(stored["proof"]) if "proof" in stored else None)
