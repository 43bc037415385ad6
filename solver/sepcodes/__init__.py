"""Largest 3̄-separable codes of length 3, with certificates.

The names in `__all__` are the public API; everything else may change.
"""

from ._audit import Claim, audit
from ._bounds import Bounds, bounds
from ._classify import Classification, classify
from ._code import Code
from ._constructions import construct, frameproof_code
from ._encode import encode
from ._errors import InputError, Interrupted, InvalidError, SepcodesError
from ._estimate import Estimate, estimate
from ._formats import draw, export, load
from ._result import Result
from ._search import search
from ._solve import solve
from ._store import best_code
from ._table import Row, table
from ._trace import Tracer
from ._verify import Verdict, verify

__version__ = "0.1.0"
__all__ = [
    "Bounds",
    "Claim",
    "Classification",
    "Code",
    "Estimate",
    "InputError",
    "Interrupted",
    "InvalidError",
    "Result",
    "Row",
    "SepcodesError",
    "Tracer",
    "Verdict",
    "audit",
    "best_code",
    "bounds",
    "classify",
    "construct",
    "draw",
    "encode",
    "estimate",
    "export",
    "frameproof_code",
    "load",
    "search",
    "solve",
    "table",
    "verify",
]
