"""The ladder: all Latin codes of a given size, built up a line at a time, up to equivalence.

In this package a word is packed as row·256 + column·16 + symbol, so its low byte is its cell in
the (column, symbol) projection. A batch of codes is an array with one code a row, padded with PAD.
"""
