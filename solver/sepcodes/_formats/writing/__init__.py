"""One function for each format: a code in, its file out. `exporting` verifies the code first."""
