"""Compute M(Q) with a certificate, or the best interval that time allows."""

import argparse
from dataclasses import asdict

import sepcodes

from .._exact import ENGINES
from .options import add_q, add_run_options, result_report, run_options
from .report import Report, aligned


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)
    parser.add_argument("--engine", choices=ENGINES, default="auto", help="default: auto, the fastest")
    parser.add_argument(
        "--refute", type=int, metavar="M", help="try this size only, with no default time limit"
    )
    parser.add_argument("--estimate", action="store_true", help="sample the refutation and print its cost")
    add_run_options(parser)


def execute(args: argparse.Namespace) -> Report:
    options = run_options(args) | {"engine": args.engine}
    if not args.estimate:
        return result_report(lambda: sepcodes.solve(args.q, refute=args.refute, **options))
    del options["out"]
    cost = sepcodes.estimate(args.q, args.refute, **options)
    rows = [
        ("cubes", cost.cubes),
        ("core-hours", f"{cost.core_hours:.2g}"),
        ("  to search", f"{cost.search_core_hours:.2g}"),
        ("  to verify", f"{cost.verify_core_hours:.2g}"),
        ("memory", f"{cost.memory_bytes / 1e6:.0f} MB a worker" if cost.memory_bytes else "unknown"),
        ("disk", f"{cost.disk_bytes / 1e6:.3g} MB for the certificate"),
    ]
    text = f"Estimate for refuting {cost.size} words at q = {cost.q}\n{aligned(rows)}"
    return Report(asdict(cost) | {"core_hours": cost.core_hours}, text)
