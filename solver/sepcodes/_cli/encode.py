"""Write a model that is satisfiable exactly when a code of M words exists."""

import argparse

import sepcodes

from .._api.encode import MODEL_FORMATS
from .files import add_output_options, output_format, write_output
from .options import add_q
from .report import Report


def arguments(parser: argparse.ArgumentParser) -> None:
    add_q(parser)
    parser.add_argument("--size", type=int, required=True, metavar="M", help="the number of words")
    parser.add_argument("--latin", action="store_true", help="partial Latin squares only")
    parser.add_argument("--relax", action="store_true", help="leave out the ∇ clauses")
    add_output_options(parser, MODEL_FORMATS, "dimacs")


def execute(args: argparse.Namespace) -> Report:
    args.format = output_format(args, MODEL_FORMATS, "dimacs", any_name=True)
    model = sepcodes.encode(args.q, args.size, args.format, latin=args.latin, relax=args.relax)
    facts = {name: getattr(args, name) for name in ("q", "size", "format", "latin", "relax")}
    if args.output is None:
        return Report(facts | {"content": model}, model)
    write_output(args.output, model)
    return Report(facts | {"output": str(args.output)}, f"wrote {args.output}")
