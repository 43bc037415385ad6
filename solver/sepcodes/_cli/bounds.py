"""Every known bound on M(Q), each with its source."""

import argparse
from dataclasses import asdict

import sepcodes

from .options import for_each, q_or_range
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("q", metavar="Q", type=q_or_range, help="the number of letters, or a range A-B")


def execute(args: argparse.Namespace) -> Report:
    return for_each(args.q, _report)


def _report(q: int) -> Report:
    known = sepcodes.bounds(q)
    return Report(asdict(known), repr(known))
