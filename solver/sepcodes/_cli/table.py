"""The best known values, from the shipped results."""

import argparse
import re
from dataclasses import asdict
from pathlib import Path

import sepcodes

from .._formats.tables import TABLE_FORMATS, table_plot, table_text
from .._model.errors import InputError, alphabet_size
from .._runtime.atomic import write_atomically
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="?", metavar="A-B", help="default: every q with a stored result")
    parser.add_argument("--format", choices=TABLE_FORMATS, default="text", help="bfile is for the OEIS")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    parser.add_argument(
        "--plot",
        type=Path,
        nargs="?",
        const="table.png",
        metavar="FILE",
        help="also draw it: png, svg or pdf",
    )


def execute(args: argparse.Namespace) -> Report:
    rows = sepcodes.table(None if args.range is None else q_range(args.range))
    text = table_text(rows, args.format)
    if args.plot:
        write_atomically(args.plot, table_plot(rows, args.plot.suffix.lower().removeprefix(".")))
    if args.output:
        write_atomically(args.output, text)
    written = [f"wrote {path}" for path in (args.output, args.plot) if path]
    return Report({"rows": [asdict(row) for row in rows]}, "\n".join(written) or text)


def q_range(text: str) -> range:
    match = re.fullmatch(r"(\d{1,9})(?:(?:-|–|\.\.)(\d{1,9}))?", text)
    if not match or int(match[1]) > int(match[2] or match[1]):
        raise InputError(f"the range must be like 2-10, not {text[:40]!r}")
    return range(alphabet_size(int(match[1])), alphabet_size(int(match[2] or match[1])) + 1)
