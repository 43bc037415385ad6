"""The files of outside solvers: the models that `encode` writes for them, and their answers."""
