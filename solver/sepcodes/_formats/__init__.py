"""Codes in and out: files, text and pictures. Heavy libraries are imported by the format that needs them."""

from .exporting import FORMATS, PICTURES, draw, export
from .reading import LAYOUTS
from .writing.text import square_text

__all__ = ["FORMATS", "LAYOUTS", "PICTURES", "draw", "export", "square_text"]
