"""Pictures of codes, in files and in notebooks."""

import io
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
from matplotlib.image import imread

from formats.codes import AWKWARD, C4, TRIANGLE, TWINS
from sepcodes import Code, Result, draw, export
from sepcodes._model.colours import symbol_colour


def test_each_symbol_has_its_colour():
    picture = export(C4, "svg")
    assert ElementTree.fromstring(picture).tag.endswith("svg")
    assert [picture.count(symbol_colour(symbol, 4).encode()) for symbol in range(4)] == [3, 3, 3, 3]
    assert export(C4, "svg") == picture


def test_a_rejected_code_shows_its_configuration():
    picture = draw(TRIANGLE).decode()
    assert "not separable: △" in picture and "(0, 0, 0)" in picture
    assert "not separable" not in draw(TWINS).decode()


def test_a_large_square_loses_no_word():
    code = Code(997, [(n, 10 * n, 0) for n in range(100)])
    red, green, _, _ = imread(io.BytesIO(export(code, "png"))).T
    assert np.count_nonzero(red > green + 0.3) == 100


def test_labels_are_drawn_as_text():
    code = replace(C4, labels=(AWKWARD, ("$\\nosuch$", "<b>", "--", "d"), AWKWARD))
    assert ElementTree.fromstring(draw(code)).tag.endswith("svg")


def test_notebook():
    shown = ElementTree.fromstring(replace(C4, labels=(AWKWARD,) * 3, method="<script>")._repr_html_())
    assert [cell.text for cell in shown.iter("td")][:4] == [*AWKWARD[:3], None]
    assert "M(4) = 12" in Result(C4, 12)._repr_html_()
    assert "data:image/png" in Code(100, [(0, 0, 0)])._repr_html_()
