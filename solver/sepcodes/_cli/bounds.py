"""Every known bound on M(Q), each with its source."""

import argparse
from dataclasses import asdict

from .._bounds import bounds
from .options import add_q, tightness
from .report import Report, aligned


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)


def execute(args: argparse.Namespace) -> Report:
    known = bounds(args.q)
    q, lower, upper = known.q, known.lower, known.upper
    interval = f"M({q}) = {lower}" if lower == upper else f"{lower} ≤ M({q}) ≤ {upper}"
    sources = aligned((bound.side, bound.value, bound.source) for bound in known.bounds)
    verdict = f"⌊3q²/4⌋ = {known.paper_bound} is {tightness(known.paper_bound_tight)}: {known.reason}."
    return Report(asdict(known), f"{interval}\n\n{sources}\n\n{verdict}")
