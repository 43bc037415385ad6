"""Codes in and out: files, text and pictures. Heavy libraries are imported by the format that needs them."""

from .exporting import FORMATS, PICTURES
from .reading import LAYOUTS
from .writing.text import square_text

__all__ = ["FORMATS", "LAYOUTS", "PICTURES", "square_text"]
