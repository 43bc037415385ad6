"""A row of the table of best known values."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    q: int
    lower: int
    upper: int
    status: str
    upper_evidence: str
    paper_lower: int
    paper_bound: int
    gain: float  # lower / paper_lower
    method: str  # of the code
    command: str  # that made the code
    upper_command: str  # that made the certificate, if there is one
