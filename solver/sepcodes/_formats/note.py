"""What an export says about itself: a version, or a note where its cells do not show its layout or q."""

import re

FORMAT_VERSION = 1  # of the exported JSON
_NOTE = re.compile(r"\[sepcodes layout=(words|matrix|square|bordered)(?: q=(\d{1,9}))?\]")


def write_note(layout: str, q: int | None) -> str:
    return f"[sepcodes layout={layout}{f' q={q}' if q else ''}]"


def read_note(text: str) -> tuple[str | None, int | None]:
    """The layout and q that the text states. Notes that disagree, as in joined files, state nothing."""
    notes = set(_NOTE.findall(text))
    if len(notes) != 1:
        return None, None
    layout, q = notes.pop()
    return layout, int(q) if q else None
