"""What the long-running commands share: their options, and a range of q."""

import argparse
from collections.abc import Callable
from typing import Any

from .._model.errors import InputError
from .._model.ranges import RANGE, q_range
from .report import Report


def add_q(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("q", metavar="Q", type=whole_number, help="the number of letters")


def q_or_range(text: str) -> int | range:
    try:
        return q_range(text) if RANGE.fullmatch(text) and not text.isdecimal() else whole_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def for_each(qs: int | range, report: Callable[[int], Report]) -> Report:
    """One report, or those of a range as its rows. The range ends at the first that does not succeed."""
    if isinstance(qs, int):
        return report(qs)
    reports: list[Report] = []
    for q in qs:
        reports.append(report(q))
        if reports[-1].status:
            break
    text = "\n\n\n".join(str(each.text) for each in reports)
    return Report({"rows": [each.document for each in reports]}, text, reports[-1].status)


def add_run_options(parser: argparse.ArgumentParser, seed: bool = True) -> None:
    parser.add_argument("--time-limit", type=float, metavar="S", help="stop after S seconds (inf: never)")
    parser.add_argument("--workers", type=int, metavar="N", help="processes to use (default: all cores)")
    if seed:
        parser.add_argument("--seed", type=int, default=0, metavar="N", help="random seed (default: 0)")
    parser.add_argument("--out", metavar="DIR", help="save the result here; the same command resumes")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")


def run_options(args: argparse.Namespace) -> dict[str, Any]:
    names = ("time_limit", "workers", "seed", "out", "scheduler")
    return {name: getattr(args, name) for name in names if name in args}


def whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"q must be an integer, not {text[:40]!r}") from None
