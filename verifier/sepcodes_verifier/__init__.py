"""The trusted part of sepcodes: it checks codes and certificates, and never searches for them."""

Word = tuple[int, int, int]  # (row, column, symbol)
Shape = tuple[int, int, int]  # how many values each axis has


class Rejected(Exception):
    """The evidence does not prove the claim. The message says where it fails."""


class Unreadable(Exception):
    """The input is past a limit or in an unknown format, so nothing was decided."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)
