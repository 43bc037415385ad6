"""Results on disk: any folder of them, and the ones that ship with the package."""

from .folder import read_result
from .shipped import best_code
from .verification import verify_folder

__all__ = ["best_code", "read_result", "verify_folder"]
