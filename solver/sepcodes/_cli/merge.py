"""Verify a code or a result, and add it to the table if it is better."""

import argparse
from pathlib import Path

import sepcodes

from .files import add_reading_options, reading_options
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", type=Path, help="a code file or a result folder or zip")
    parser.add_argument("--into", metavar="DIR", help="the table's folder (default: the package's results)")
    add_reading_options(parser)
    parser.add_argument("--time-limit", type=float, metavar="S", help="for verifying a certificate")


def execute(args: argparse.Namespace) -> Report:
    merged = sepcodes.merge(args.path, into=args.into, time_limit=args.time_limit, **reading_options(args))
    offer, entry, taken = merged.offer, merged.entry, merged.improved
    outcome = (
        f"took the {' and the '.join(taken)} bound" if taken else f"{offer!r} is no better; left as it was"
    )
    document = {"q": entry.q, "lower": entry.lower, "upper": entry.upper, "improved": taken}
    return Report(document, f"{entry!r}: {outcome}")
