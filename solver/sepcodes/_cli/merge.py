"""Verify a code or a result, and add it to the table if it is better."""

import argparse
from pathlib import Path

import sepcodes

from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", type=Path, help="a code file or a result folder")
    parser.add_argument("--into", metavar="DIR", help="the table's folder (default: the package's results)")
    parser.add_argument("--layout", choices=["words", "matrix", "square"], help="how the file is laid out")
    parser.add_argument("--q", type=int, help="the number of letters, if the file does not use them all")
    parser.add_argument("--time-limit", type=float, metavar="S", help="for verifying a certificate")


def execute(args: argparse.Namespace) -> Report:
    names = ("into", "layout", "q", "time_limit")
    merged = sepcodes.merge(args.path, **{name: getattr(args, name) for name in names})
    offer, entry, taken = merged.offer, merged.entry, merged.improved
    outcome = (
        f"took the {' and the '.join(taken)} bound" if taken else f"{offer!r} is no better; left as it was"
    )
    document = {"q": entry.q, "lower": entry.lower, "upper": entry.upper, "improved": taken}
    return Report(document, f"{entry!r}: {outcome}")
