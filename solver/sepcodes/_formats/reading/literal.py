"""A parser for the data in JSON, Python, Sage and GAP. It evaluates nothing, and remembers lines.

The `json` module would do for JSON alone, but it cannot say on which line a word stands.
"""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from sepcodes_verifier.limits import MAX_NESTING, MAX_WORDS

from ..._model.errors import InputError
from .table import MAX_CELLS, quoted, within

_TOKEN = re.compile(
    r"""(?P<skip>(?:\s+|(?:\#|//)[^\n]*|\^T\b|^(?:import|from)\ [\w., *]+$|^(?:gap>|sage:|>>>))++)
      | (?P<integers>[\[(]\s*+-?\d++(?:,\s*+-?\d++)++\s*+[\])])
      | (?P<string>"(?:[^"\\\n]++|\\.)*+"|'[^'\\\n]*+')
      | (?P<call>[^\W\d][\w.]*+\()
      | (?P<atom>[-+−]?[\w.]++(?:(?<=\de)[-+]\d++)?|[-*×?·∞])
      | (?P<sign>:=|.)""",
    re.VERBOSE | re.MULTILINE,
)
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_ATOMS = {"null": "", "None": ""}


class Items(NamedTuple):
    """What stands between two brackets. Items with a name, as in a dictionary, are in `named`."""

    line: int
    opening: str  # the bracket, with the function's name before it if there is one
    items: list["Value"]
    named: dict[str, "Value"]


Value: TypeAlias = str | Items


class _Token(NamedTuple):
    kind: str
    text: str
    line: int

    def unexpected(self) -> InputError:
        found = "the file ends inside a list" if self.kind == "end" else f"unexpected {quoted(self.text)}"
        return InputError(f"line {self.line}: {found}; only plain data is read, and nothing is evaluated")


def statements(text: str) -> Iterator[tuple[str, Value, int]]:
    """The values at the top level, each with the name it is assigned to (or "") and its line."""
    within(sum(map(text.count, _CLOSING)), MAX_WORDS, "words or lists")
    quotes = (text.count('"') + text.count("'")) // 4  # a cell has two, and so has its key
    within(
        max(text.count(","), text.count(";"), quotes, len(text.split(None, MAX_CELLS))), MAX_CELLS, "cells"
    )
    parser = _Parser(text)
    while parser.next.kind != "end":
        if parser.next.text in (";", ",", "."):
            parser.take()
        else:
            line = parser.next.line
            yield *parser.entry(0), line


def _tokens(text: str) -> Iterator[_Token]:
    line = 1
    for count, match in enumerate(_TOKEN.finditer(text)):
        within(count, 3 * MAX_CELLS, "tokens")
        if match.lastgroup != "skip":
            yield _Token(match.lastgroup or "", match[0], line)
        line += match[0].count("\n")
    while True:
        yield _Token("end", "", line)


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.next = next(self.tokens)

    def take(self) -> _Token:
        token, self.next = self.next, next(self.tokens)
        return token

    def entry(self, depth: int) -> tuple[str, Value]:
        value = self.value(depth)
        if isinstance(value, str) and self.next.text in ("=", ":=", ":"):
            self.take()
            return value or "null", self.value(depth)
        return "", value

    def value(self, depth: int) -> Value:
        kind, text, line = token = self.take()
        if kind == "integers" and _CLOSING[text[0]] == text[-1]:  # most of any large file, so in one step
            return Items(line, text[0], list(map(str.strip, text[1:-1].split(","))), {})
        if kind == "atom":
            return _ATOMS.get(text, text)
        if kind == "string":
            try:
                return str(json.loads(text, strict=False) if text[0] == '"' else text[1:-1]).strip()
            except ValueError:
                raise token.unexpected() from None
        if kind == "call" or text in _CLOSING:
            within(depth + 1, MAX_NESTING, "levels of nesting")
            return self.items(token, depth + 1)
        raise token.unexpected()

    def items(self, opening: _Token, depth: int) -> Items:
        """Separated all by commas, or all by spaces as NumPy and Sage print them."""
        found = Items(opening.line, opening.text, [], {})
        closing, commas = _CLOSING[opening.text[-1]], set()
        while self.next.text != closing:
            start = self.next
            # GAP leaves a hole between two commas.
            name, value = ("", "") if start.text == "," else self.entry(depth)
            if name in found.named:
                raise InputError(f"line {start.line}: the key {quoted(name)} comes twice")
            if name:
                found.named[name] = value
            else:
                found.items.append(value)
            within(len(found.items) + len(found.named), MAX_WORDS, "items in a list")
            if self.next.text != closing:
                commas.add(self.next.text == ",")
                if len(commas) == 2 and isinstance(value, str):  # "1 -1" would be arithmetic
                    raise self.next.unexpected()
                if self.next.text == ",":
                    self.take()
        self.take()
        return found
