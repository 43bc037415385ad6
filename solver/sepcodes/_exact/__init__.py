"""Deciding one size: a ladder cuts the problem into cubes, and an engine closes them."""

ENGINES = ("auto", "sat", "cpsat", "native")
