"""Largest 3̄-separable codes of length 3, with certificates.

The names in `__all__` are the public API; everything else may change.
"""

from ._code import Code
from ._errors import InputError, Interrupted, InvalidError, SepcodesError
from ._result import Result

__version__ = "0.1.0"
__all__ = [
    "Code",
    "InputError",
    "Interrupted",
    "InvalidError",
    "Result",
    "SepcodesError",
]
