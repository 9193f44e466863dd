"""The one CSV writer, in which a user's text never becomes a spreadsheet's formula."""

import csv
import io
import re
from collections.abc import Iterable

# Apostrophes count too, so that `unguarded` can tell ours from the user's own.
_LIVE = re.compile(r"['\s]*[=+\-@＝＋－＠]")


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """NaN is left empty, and text that a spreadsheet would run as a formula gets a leading apostrophe.

    >>> print(csv_text([["=1+1", "mass"], [-2.5, float("nan")]]), end="")
    '=1+1,mass
    -2.5,
    """
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_guarded, row) for row in rows)
    return text.getvalue()


def unguarded(text: str) -> str:
    """A cell as it was before `csv_text` wrote it."""
    return text[1:] if text.startswith("'") and _LIVE.match(text) else text


def _guarded(value: object) -> object:
    if isinstance(value, str):
        text = re.sub(r"\r\n?", "\n", value) if "\r" in value else value  # older Pythons leave it unquoted
        return "'" + text if _LIVE.match(text) else text
    return "" if value != value else value
