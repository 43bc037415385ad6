"""How `solve` and `search` show a result, and who did what for it."""

import logging
from collections.abc import Callable
from typing import Any

from .._formats import square_text
from .._formats.writing.text import marked_square_text
from .._model.evidence import PROOFS
from .._model.result import TIGHTNESS, Bounded, Interrupted, Result, Stopped
from .report import Report, aligned

LARGEST_SQUARE_SHOWN = 32
COLUMNS = ("phase", "solver", "size", "cubes", "variables", "clauses", "conflicts", "seconds")

Fact = tuple[str, object, str]


def result_report(compute: Callable[[], Bounded], statistics: bool = False) -> Report:
    more: dict[str, Any] = {}
    try:
        result, status = compute(), 0
    except Interrupted as stop:
        result, status = stop.result, 130
    except Stopped as stop:
        logging.getLogger("sepcodes").error("%s", stop)
        result, status, more = stop.result, 2, {"error": str(stop)}
    text = _describe(result)
    if statistics:
        more["statistics"] = result.statistics
        text += f"\n\n{_statistics(result.statistics)}"
    return Report(result.to_json() | more, text, status)


def _describe(result: Bounded) -> str:
    facts: list[Fact] = [("lower bound", result.lower, f"verified: a code from {result.code.method}")]
    if isinstance(result, Result):
        shown = result.q <= LARGEST_SQUARE_SHOWN
        square = square_text(result.code).rstrip() if shown else "(--json or --out gives the words)"
        stated = "" if result.q >= 4 else "; stated for q ≥ 4 only"
        facts += _upper_side(
            result, "the counting bound (`sepcodes bounds` states it)", "code", ", Latin or not"
        )
        facts += [
            ("paper's bound", result.paper_bound, f"⌊3q²/4⌋, {TIGHTNESS[result.paper_bound_tight]}{stated}")
        ]
    else:
        square = marked_square_text(result.code).rstrip() + "\n\nThe fixed words are in brackets." * bool(
            result.code._fixed
        )
        facts += _upper_side(result, "the counting bound for this shape", "such square", "")
        if _made(result, "cpsat").get("reported_optimum") == result.lower:
            facts += [("CP-SAT", "", f"reported that {result.lower} is optimal, which is no proof")]
    return f"{result!r}  ({result.status})\n\n{square}\n\n{aligned(facts)}"


def _upper_side(result: Bounded, counting: str, noun: str, remark: str) -> list[Fact]:
    if result.upper_evidence == "counting":
        return [("upper bound", result.upper, f"verified: {counting}")]
    claim = f"certificate that no {noun} has {result.upper + 1} words{remark}"
    if result._problem and "copied_from" in _made(result, "upper"):
        return [
            ("upper bound", result.upper, f"taken on trust: a copy of the shipped {claim}"),
            ("", "", "this run has not checked it; `sepcodes verify` on the --out folder does"),
        ]
    facts: list[Fact] = [("upper bound", result.upper, f"verified: a {claim}")]
    if result.proof is None:
        return facts
    engine, proof = _made(result, "upper").get("engine"), PROOFS[result.proof]
    if engine == "native":
        proof += ", which the verifier itself made"
    elif engine in ("sat", "cpsat"):
        proof += (
            " from CaDiCaL"
            if result.proof == "drup"
            else ": the ladder ends below the cubes, so no solver was needed"
        )
    facts += [("  proved by", "", proof)]
    if engine == "cpsat" and result.proof == "drup":
        facts += [("CP-SAT", "", "reported each cube infeasible, which is no proof")]
    return facts


def _made(result: Bounded, key: str) -> dict[str, Any]:
    """One entry of `made`, which a stored result may have in any form."""
    return made if isinstance(made := result.made.get(key), dict) else {}


def _statistics(phases: list[dict[str, Any]]) -> str:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return f"{value:,.2f}"
        return f"{value:,}" if isinstance(value, int) else str(value)

    rows = [[cell(phase.get(name, "")) for name in COLUMNS] for phase in phases]
    note = "Seconds are of processor time. Variables and clauses are those of the largest formula."
    return f"{aligned([COLUMNS, *rows])}\n{note}"
