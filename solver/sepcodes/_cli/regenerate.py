"""Compute the shipped exact results again: codes, certificates and classes."""

import argparse
import logging
import math
from pathlib import Path

from .._classify import classify
from .._errors import InputError
from .._solve import ENGINE_FINDS, solve
from .report import Report
from .table import q_range

LAST_SOLVED, LAST_CLASSIFIED = 10, 9


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="?", default="2-8", metavar="A-B", help="default: 2-8")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="gets a folder for each q")
    parser.add_argument("--workers", type=int, metavar="N", help="processes to use (default: all cores)")


def execute(args: argparse.Namespace) -> Report:
    qs = q_range(args.range)
    if qs[-1] > LAST_SOLVED:
        raise InputError(f"past q = {LAST_SOLVED}, `table --json` gives the command behind each entry")
    results = []
    for q in qs:
        folder = args.out / f"q{q}"
        if (folder / "result.json").exists():
            logging.getLogger("sepcodes").warning(
                "%s has a result already, which is verified and kept", folder
            )
        engine = "sat" if q <= ENGINE_FINDS else "auto"  # clausal proofs, while they are small
        limit = math.inf if q == LAST_SOLVED else None
        results.append(solve(q, engine=engine, time_limit=limit, workers=args.workers, out=folder))
        if q <= LAST_CLASSIFIED:
            classify(q, results[-1].lower, workers=args.workers, out=folder)
    rows = [{"q": r.q, "lower": r.lower, "upper": r.upper, "status": r.status} for r in results]
    return Report({"rows": rows}, "\n".join(map(repr, results)))
