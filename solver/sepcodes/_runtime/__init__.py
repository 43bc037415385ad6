"""Running long work: tasks on processes or a cluster, a deadline, checkpoints."""
