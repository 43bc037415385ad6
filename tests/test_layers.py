"""What the import rules in pyproject.toml cannot see."""

import ast
import subprocess
import sys
from pathlib import Path

import sepcodes

ROOT = Path(__file__).parents[1]

# The API of the first release, which every later one keeps.
RELEASED = """Bounds Claim Classification Code Estimate InputError Interrupted InvalidError Result Row
SepcodesError Tracer Verdict audit best_code bounds classify construct draw encode estimate export
frameproof_code load search solve table verify"""


def test_every_public_name_loads():
    assert set(RELEASED.split()) <= set(sepcodes.__all__) <= set(dir(sepcodes))
    assert all(getattr(sepcodes, name).__name__ == name for name in sepcodes.__all__)


def test_few_of_our_own_imports_stand_inside_functions():
    hidden = {
        (path, node.lineno)
        for root in ("solver", "verifier", "encodings")
        for path in (ROOT / root).rglob("*.py")
        for function in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.ImportFrom) and (node.level or node.module.startswith("sepcodes"))
    }
    assert 0 < len(hidden) <= 20


def test_the_command_line_starts_without_a_heavy_library():
    script = "import sys, sepcodes._cli as c; c.main(['bounds', '5']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split()
    assert b"sepcodes._cli.solve" in loaded
    assert not {b"numpy", b"numba", b"pysat", b"ortools", b"matplotlib"} & set(loaded)
