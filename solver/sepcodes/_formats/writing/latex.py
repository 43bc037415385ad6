"""A LaTeX document that compiles as it is."""

import re
import unicodedata

from ..._model.code import Code
from ..reading.cells import label
from ..reading.latex import ESCAPES
from .cells import AXES, in_ascii, names, note_for, square_rows, word_rows

LARGEST_SQUARE = 32  # beyond it the type would be too small to read, so the words are listed
_SYMBOLS = {"∞": "infty", "×": "times"} | {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
_ACCENTS = set("\u0300\u0301\u0302\u0303\u0308\u030a\u0327")  # those that the default fonts have


def latex_text(code: Code, known: str) -> str:
    characters = {character for alphabet in names(code) for name in alphabet for character in name}
    return "\n".join(
        [
            f"% {in_ascii(known)}",
            r"\documentclass{article}",
            r"\usepackage{graphicx,longtable}",
            *filter(None, map(_declaration, sorted(characters))),
            r"\begin{document}",
            rf"A $\overline{{3}}$-separable code of {len(code)} words over {code.q} letters:",
            re.sub(r"(\d|M).*", lambda math: f"${math[0]}$.", known).replace("≤", r"\le"),
            "",
            *(_square(code) if code.q <= LARGEST_SQUARE else _words(code)),
            r"\end{document}",
            "",
        ]
    )


def _square(code: Code) -> list[str]:
    rows, bordered = square_rows(code)
    columns = "c|" * bordered + "c" * (len(rows[0]) - bordered)
    lines = [_row(row) for row in rows]
    return [
        *_comment(code, "bordered" if bordered else "square"),
        r"\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{$",
        rf"\left(\begin{{array}}{{{columns}}}",
        lines[0] + r" \hline" * bordered,
        *lines[1:],
        r"\end{array}\right)$}",
    ]


def _words(code: Code) -> list[str]:
    header = " & ".join(AXES) + r" \\ \hline \endhead"
    rows = map(_row, word_rows(code))
    return [*_comment(code, "words"), r"\begin{longtable}{rrr}", header, *rows, r"\end{longtable}"]


def _comment(code: Code, layout: str) -> list[str]:
    note = note_for(code, layout)
    return [f"% {note}"] if note else []


def _row(cells: list[str]) -> str:
    return " & ".join(map(_cell, cells)) + r" \\"


def _cell(name: str) -> str:
    if not name:
        return r"\times"
    return name if name.isdigit() or isinstance(label(name), int) else rf"\mbox{{{escaped(name)}}}"


def escaped(text: str) -> str:
    """Text that TeX prints and never obeys."""
    commands = (ESCAPES.get(character, character) for character in text)
    return "".join(command + "{}" if len(command) > 2 else command for command in commands)


def _declaration(character: str) -> str:
    """pdflatex stops at a character that it does not know, so each gets a symbol or its number."""
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if character.isascii() or (ord(character) < 256 and letter.isascii() and set(accents) <= _ACCENTS):
        return ""
    shown = rf"\ensuremath{{\{_SYMBOLS[character]}}}" if character in _SYMBOLS else f"U+{ord(character):04X}"
    return rf"\DeclareUnicodeCharacter{{{ord(character):04X}}}{{{shown}}}"
