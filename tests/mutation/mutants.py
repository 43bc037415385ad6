"""The one-line changes to a file: cosmic-ray's, and some that only make a verifier check less."""

import ast
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import parso
from cosmic_ray.ast import ast_nodes
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

# cosmic-ray can put any operator for any other. These are the swaps that a person might make.
ARITHMETIC = """Add_Sub Sub_Add Mul_Add FloorDiv_Mul Mod_FloorDiv Pow_Mul LShift_RShift RShift_LShift
BitAnd_BitOr BitOr_BitAnd BitXor_BitOr"""
COMPARISONS = """Eq_NotEq Eq_LtE Eq_GtE NotEq_Lt NotEq_Gt Lt_LtE LtE_Lt LtE_Eq Gt_GtE GtE_Gt GtE_Eq
Is_IsNot IsNot_Is"""
OTHERS = """AddNot NumberReplacer ReplaceAndWithOr ReplaceOrWithAnd ReplaceTrueWithFalse ReplaceFalseWithTrue
ReplaceBreakWithContinue ReplaceContinueWithBreak ReplaceUnaryOperator_Delete_Not
ReplaceUnaryOperator_Delete_USub ReplaceUnaryOperator_Delete_Invert"""
OPERATORS = [
    *(f"ReplaceBinaryOperator_{name}" for name in ARITHMETIC.split()),
    *(f"ReplaceComparisonOperator_{name}" for name in COMPARISONS.split()),
    *OTHERS.split(),
]
OPPOSITES = {"all": "any", "any": "all", "min": "max", "max": "min"}


class Mutant(NamedTuple):
    name: str  # the function and the changed line, so that it outlasts edits elsewhere
    line: int
    source: str


def mutants(source: str) -> list[Mutant]:
    tree = ast.parse(source)
    seen, names, found = {_meaning(source)}, Counter[str](), []
    for changed in [*_by_cosmic_ray(source), *_checking_less(source)]:
        try:
            meaning = _meaning(changed)
        except SyntaxError:
            continue
        if meaning in seen or _only_more_room(source, changed):
            continue
        seen.add(meaning)
        pairs = enumerate(zip(source.splitlines(), changed.splitlines(), strict=False), 1)
        line, old, new = next((n, old, new) for n, (old, new) in pairs if old != new)
        homes = (getattr(node, "name", "") for node in tree.body if node.lineno <= line <= node.end_lineno)
        text = f"without {old.strip()}" if new.strip() == "pass" else " ".join(new.split("  #")[0].split())
        name = f"{next(homes, '')}: {text}".removeprefix(": ")
        names[name] += 1
        found.append(Mutant(name + f" #{names[name]}" * (names[name] > 1), line, changed))
    return sorted(found, key=lambda mutant: mutant.line)


def _meaning(source: str) -> str:
    """The program without its annotations, messages and zip's `strict`, in which a change is only noise."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        for field in ("annotation", "returns"):
            if hasattr(node, field):
                setattr(node, field, None)
        if isinstance(node, ast.keyword) and node.arg == "strict":
            node.value = ast.Constant(None)
        if isinstance(node, ast.JoinedStr):
            node.values = []
    return ast.dump(tree)


def _only_more_room(source: str, changed: str) -> bool:
    """Whether the change is a longer array in a record."""
    return _room(changed) > _room(source)


@lru_cache(maxsize=2)
def _room(source: str) -> int:
    values = (statement.value for statement in ast.parse(source).body if isinstance(statement, ast.Assign))
    fields = (
        node for value in values if ast.unparse(value).startswith("record(") for node in ast.walk(value)
    )
    return sum(node.value for node in fields if isinstance(node, ast.Constant) and type(node.value) is int)


def _by_cosmic_ray(source: str) -> Iterator[str]:
    nodes = list(ast_nodes(parso.parse(source)))
    for name in OPERATORS:
        operator = get_operator(f"core/{name}")()
        for occurrence in range(sum(len(list(operator.mutation_positions(node))) for node in nodes)):
            yield mutate_code(source, operator, occurrence)


def _checking_less(source: str) -> Iterator[str]:
    """Drop a statement, a condition, or the first or last turn of a loop; take `any` for `all`."""
    lines = source.encode().splitlines(keepends=True)

    def put(node: ast.AST, text: str) -> str:
        before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
        after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
        return before.decode() + text + after.decode()

    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Raise() | ast.AugAssign() | ast.Expr(ast.Call() | ast.Yield() | ast.YieldFrom()):
                yield put(node, "pass")
            case ast.Assign(targets=[ast.Subscript()]):
                yield put(node, "pass")
            case ast.BoolOp(op, values):
                for n in range(len(values)):
                    rest = values[:n] + values[n + 1 :]
                    yield put(node, f"({ast.unparse(ast.BoolOp(op, rest))})")
            case ast.Compare(left, [first, second], [middle, right]):
                yield put(node, ast.unparse(ast.Compare(left, [first], [middle])))
                yield put(node, ast.unparse(ast.Compare(middle, [second], [right])))
            case ast.For(iter=turns) | ast.comprehension(iter=turns):
                yield put(turns, f"list({ast.unparse(turns)})[1:]")
                yield put(turns, f"list({ast.unparse(turns)})[:-1]")
            case ast.Call(ast.Name(name)) if name in OPPOSITES:
                yield put(node.func, OPPOSITES[name])
