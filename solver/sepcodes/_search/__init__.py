"""Looking for large codes, by annealing over the orbits of groups. docs/search.md explains how."""

QUICK_STEPS = 2  # enough for an optimal code up to q = 9
