"""What is known for a q: the shipped results and the constructions."""
