"""Put a mutant into a process that has the verifier loaded. No file is written, and no numba cache."""

import ast
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import numba

from sepcodes_verifier import compiled

PACKAGE = Path(compiled.__file__).parent


def inject(file: str, source: str | None, interpret: bool) -> bool:
    """Run again each top-level statement that has changed, or depends on one that has.

    With no source, all of the file's statements count as changed. Tells whether a kernel must be compiled.
    """
    kernels = []

    def kernel(function: Callable[..., Any], **options: Any) -> Any:
        if interpret:
            return function
        kernels.append(function)
        return numba.njit(nogil=True, **options)(function)

    _rebind("compiled", compiled.compiled, kernel)
    _rebind("guarded", compiled.guarded, lambda function: kernel(function, boundscheck=True))
    warnings.simplefilter("ignore")

    # A module enters sys.modules for good when its import ends, so this is the order of dependence.
    modules = [
        m for name, m in sys.modules.items() if name.split(".")[0] == PACKAGE.name and m is not compiled
    ]
    stale: set[str] = set()
    for module in modules:
        path = Path(module.__file__)
        body = ast.parse(path.read_bytes()).body
        changed = []
        if path.name == file:
            before = set(map(ast.dump, body)) if source else set()
            body = ast.parse(source).body if source else body
            changed = [s for s in body if ast.dump(s) not in before and not _is_import(s)]
        if changed or stale:
            stale |= _run_again(module, body, changed, stale)
    return bool(kernels)


def _is_import(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Import | ast.ImportFrom)


def _run_again(
    module: ModuleType, body: list[ast.stmt], changed: list[ast.stmt], stale: set[str]
) -> set[str]:
    """Gives the names that have new values."""
    uses = {s: {node.id for node in ast.walk(s) if isinstance(node, ast.Name)} for s in body}
    again, names, count = set(changed), set(), -1
    while count < len(again):
        count = len(again)
        names = {name for statement in again for name in _defined(statement)}
        again |= {s for s in body if uses[s] & (stale | names)}
    before = dict(vars(module))
    exec(compile(ast.Module([s for s in body if s in again], []), module.__file__, "exec"), vars(module))
    for name in names & set(before):
        _rebind(name, before[name], vars(module)[name])
    return names


def _defined(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    return [n.id for n in ast.walk(statement) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]


def _rebind(name: str, old: object, new: object) -> None:
    """In each of our modules that imported it."""
    for key, module in list(sys.modules.items()):
        ours = key.startswith(("sepcodes", "tests", "verifier", "plain"))
        if ours and name in vars(module) and vars(module)[name] is old:
            setattr(module, name, new)
