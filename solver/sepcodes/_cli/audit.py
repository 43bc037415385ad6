"""Recompute the paper's claims, and print each beside what was found."""

from argparse import ArgumentParser, Namespace
from collections import Counter

import sepcodes

from .report import Report, aligned


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--quick", action="store_true", help="try only the smallest cases of each claim")


def execute(args: Namespace) -> Report:
    claims = sepcodes.audit(quick=args.quick)
    rows = [(c.claim, c.stated, c.found, c.verdict) for c in claims]
    tally = ", ".join(f"{verdict}: {n}" for verdict, n in Counter(c.verdict for c in claims).items())
    lines = [aligned([("claim", "stated", "found", "verdict"), *rows]), "", f"{len(claims)} claims; {tally}"]
    lines += [f"{len(c.code)} words for {c.claim}: {c.code.method}" for c in claims if c.code]
    return Report({"claims": [claim.to_json() for claim in claims]}, "\n".join(lines))
