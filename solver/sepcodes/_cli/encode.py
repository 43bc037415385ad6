"""Write a model that is satisfiable exactly when a code of M words exists."""

import argparse
from pathlib import Path

import sepcodes

from .._api.encode import MODEL_FORMATS
from .._runtime.atomic import write_atomically
from .options import add_q
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)
    parser.add_argument("--size", type=int, required=True, metavar="M", help="the number of words")
    parser.add_argument("--format", choices=MODEL_FORMATS, default="dimacs", help="cpsat is a text proto")
    parser.add_argument("--latin", action="store_true", help="partial Latin squares only")
    parser.add_argument("--relax", action="store_true", help="leave out the ∇ clauses")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")


def execute(args: argparse.Namespace) -> Report:
    model = sepcodes.encode(args.q, args.size, args.format, latin=args.latin, relax=args.relax)
    facts = {name: getattr(args, name) for name in ("q", "size", "format", "latin", "relax")}
    if args.output is None:
        return Report(facts | {"content": model}, model)
    write_atomically(args.output, model)
    return Report(facts | {"output": str(args.output)}, f"wrote {args.output}")
