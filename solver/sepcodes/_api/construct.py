"""Building a code by one of the named constructions."""

import inspect
from typing import Any

from .._constructions import FAMILIES
from .._known.products import best_product
from .._known.shipped import code_of
from .._model.code import Code, verified
from .._model.errors import InputError, alphabet_size, one_of
from .load import as_code


def construct(name: str, q: int, **options: Any) -> Code:
    """A verified code by a named construction. Its `method` names the source of the construction.

    The names, with the q and the options that each takes, are:

    frameproof    any q
    phf           q ≥ 4
    phf-extended  q = k⁴ with k even
    steiner       a prime power q ≡ 1 mod 6. Give `primitive` (ε) and `exponents` (S), or let a
                  search choose them, with `seed` and `steps`.
    random        any q; takes `seed`
    strong        any q; not in the paper
    product       a Latin `code` (by default the best of the table) times a strong code; not in the paper
    chain         q ≥ 3; a strong code whose exponent tends to 2; not in the paper

    >>> construct("phf-extended", 16)
    <Code of 96 words over 16 letters>
    """
    one_of("construction", name, FAMILIES)
    build = FAMILIES[name].build
    known = list(inspect.signature(build).parameters)[1:]
    if unknown := [option for option in options if option not in known]:
        raise InputError(f"{name} has no option {unknown[0]}; it takes {', '.join(known) or 'none'}")
    q = alphabet_size(q)
    if name == "product":
        options["code"] = as_code(options["code"]) if "code" in options else code_of(best_product(q)[0])
    return verified(build(q, **options))
