# As a design: IncidenceStructure(3*q, [[a, q + b, 2*q + c] for a, b, c in codewords])
q = 5
codewords = [
    (0, 0, 0),
    (0, 0, 1),
    (1, 1, 2),
    (2, 1, 2),
]
