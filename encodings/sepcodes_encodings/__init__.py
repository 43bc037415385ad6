"""Separable codes as CNF formulas and CP-SAT models: problem in, model out."""
