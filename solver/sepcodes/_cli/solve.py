"""Compute M(Q), or solve a problem of your own, with a certificate; or give an interval."""

import argparse
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

import sepcodes

from .._exact import ENGINES
from .._model.errors import InputError
from .options import add_run_options, for_each, q_or_range, run_options
from .problems import add_problem, problem_options
from .report import Report, aligned
from .results import result_report


def arguments(parser: argparse.ArgumentParser) -> None:
    add_problem(parser, q_or_range, " a range A-B,")
    parser.add_argument(
        "--engine",
        choices=ENGINES,
        default="auto",
        help="default: auto, which is sat up to q = 8, then native; and cpsat for a problem",
    )
    parser.add_argument(
        "--refute",
        type=int,
        metavar="M",
        help="prove that no code has M words, or find one; with no default time limit",
    )
    parser.add_argument("--estimate", action="store_true", help="sample the refutation and print its cost")
    parser.add_argument("--stats", action="store_true", help="show what each phase of the run cost")
    add_run_options(parser)


def execute(args: argparse.Namespace) -> Report:
    if args.refute is not None and isinstance(args.q, range):
        raise InputError("--refute is for one q, not a range")
    if isinstance(args.q, str) or any(value is not None for value in problem_options(args).values()):
        if args.estimate:
            raise InputError("--estimate is for M(q), and not for a problem of your own")
        if isinstance(args.q, str):
            return _report(args, args.q)
    return for_each(args.q, partial(_report, args))


def _report(args: argparse.Namespace, q: Any) -> Report:
    options = run_options(args) | {"engine": args.engine}
    if args.out and isinstance(args.q, range):
        options["out"] = Path(args.out, f"q{q}" if args.fix is args.group is None else f"{q}x{q}x{q}")
    if not args.estimate:
        options |= problem_options(args)
        return result_report(lambda: sepcodes.solve(q, refute=args.refute, **options), args.stats)
    del options["out"]
    cost = sepcodes.estimate(q, args.refute, **options)
    rows = [
        ("cubes", cost.cubes),
        ("core-hours", f"{cost.core_hours:.2g}"),
        ("  to search", f"{cost.search_core_hours:.2g}"),
        ("  to verify", f"{cost.verify_core_hours:.2g}"),
        ("memory", f"{cost.memory_bytes / 1e6:.0f} MB a worker" if cost.memory_bytes else "unknown"),
        ("disk", f"{cost.disk_bytes / 1e6:.3g} MB for the certificate"),
    ]
    if cost.cubes_out_of_reach:
        rows += [("out of reach", f"{cost.cubes_out_of_reach} cubes need too much memory, and are left out")]
    text = f"Estimate for refuting {cost.size} words at q = {cost.q}\n{aligned(rows)}"
    return Report(asdict(cost) | {"core_hours": cost.core_hours}, text)
