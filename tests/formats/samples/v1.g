# The word (a, b, c), counted from 0, is the block [a + 1, b + 6, c + 11].
LoadPackage("design");;
code := BlockDesign(15, [
  [1, 6, 11],
  [1, 6, 12],
  [2, 7, 13],
  [3, 7, 13]
]);;
