"""Engines: ways to conquer the cubes of a ladder. `interface.py` says what one must do."""
