"""Every known bound on M(Q), each with its source."""

import argparse
from dataclasses import asdict

import sepcodes

from .._model.result import TIGHTNESS
from .options import add_q
from .report import Report, aligned


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)


def execute(args: argparse.Namespace) -> Report:
    known = sepcodes.bounds(args.q)
    q, lower, upper = known.q, known.lower, known.upper
    interval = f"M({q}) = {lower}" if lower == upper else f"{lower} ≤ M({q}) ≤ {upper}"
    sources = aligned((bound.side, bound.value, bound.source) for bound in known.bounds)
    verdict = f"⌊3q²/4⌋ = {known.paper_bound} is {TIGHTNESS[known.paper_bound_tight]}: {known.reason}."
    return Report(asdict(known), f"{interval}\n\n{sources}\n\n{verdict}")
