"""Tell whether two codes are equivalent, and give the relabelling if they are."""

import argparse

import sepcodes

from .._formats.writing.cells import AXES
from .files import add_reading_options, reading_options
from .report import Report, aligned


def arguments(parser: argparse.ArgumentParser) -> None:
    for name in "AB":
        parser.add_argument(
            name.lower(), metavar=name, help="a file, a result, or a q for its best known code"
        )
    add_reading_options(parser)


def execute(args: argparse.Namespace) -> Report:
    found = sepcodes.compare(args.a, args.b, **reading_options(args))
    first, second = found.first, found.second
    document = {"equivalent": found.equivalent, "relabelling": found.relabelling}
    if found.relabelling is None:
        sizes = f"they have {len(first)} and {len(second)} words"
        why = "no relabelling maps one to the other" if len(first) == len(second) else sizes
        return Report(document, f"not equivalent: {why}", 1)
    lines = []
    for k, (axis, letters) in enumerate(zip(*found.relabelling, strict=True)):
        used = sorted({word[axis] for word in first})
        pairs = (f"{first._alphabets[axis][x]}→{second._alphabets[k][letters[x]]}" for x in used)
        lines.append((f"{AXES[axis]}s → {AXES[k]}s:", " ".join(pairs)))
    labels = {"labels": [first.labels, second.labels]} if first.labels or second.labels else {}
    head = f"equivalent: this relabelling was checked to map {args.a} to {args.b}"
    return Report(document | labels, f"{head}\n{aligned(lines)}")
