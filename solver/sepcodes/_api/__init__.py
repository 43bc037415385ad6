"""The commands that join several rooms, one module each; and the run that holds a best result."""
