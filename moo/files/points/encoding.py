"""Bytes to text. A code page is never guessed in silence."""

import codecs
import re

from moo.core.messages import quote
from moo.files.points.reading import AmbiguousTable, numpy_file

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY = (b"MATLAB 5", b"MATLAB 7", b"%PDF", b"\x1f\x8b", b"PAR1", b"SQLite format")
CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("gb18030", "big5", "cp932", "cp949", "mac_roman", "cp850"),
)
# Other scripts, read as cp1252, give long runs of accents, or signs in the middle of words.
_NOT_WESTERN = re.compile(
    r"[^\0-\x7fÀ-ÏÑ-Üß-ïñ-üœŒ°µ²³€£§±–—‘’“”„«»·\xa0]|[^\0-\x7f]{4}|[²³£±][^\W\d]|[ÂÃ][^\0-\x7f]|â€"
)
_SAMPLE = 2**16


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding is a guess."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("This is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.")
    if re.match(rb"\x80[\x02-\x05]|\(lp0\n|\(dp0\n", data):
        raise ValueError(
            "This is a pickle. It is never read, since it could run code. Save the table as CSV."
        )
    if data.startswith(b"\x93NUMPY"):
        raise numpy_file()
    known = encoding or evident_encoding(data)
    controls = len(re.findall(rb"[\x01-\x08\x0e-\x1a]", data[:4096]))
    if data.startswith(_BINARY) or (known is None and controls > len(data[:4096]) / 50):
        raise ValueError("This is not a text file or an xlsx workbook. Save the table as CSV or xlsx.")
    try:
        return data.decode(known or "utf-8"), ()
    except UnicodeDecodeError as error:
        row = len((data[: error.start].decode(known or "utf-8", "replace") + ".").splitlines())
    except (LookupError, ValueError):
        cause = f"There is no encoding called {quote(encoding)}."
        raise AmbiguousTable(cause, "encoding", "Set {} to one such as utf-8 or cp1252.") from None
    if known:
        raise AmbiguousTable(f"Row {row:,} is not valid {known}.", "encoding", "Save it as UTF-8, or set {}.")
    foreign = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    guess, sure = _code_page(foreign)
    text = data.decode(guess, "replace")
    word = re.search(r"\w{0,12}[^\0-\x7f]+\w*", foreign.decode(guess, "replace"))
    reads = f"as {guess}, which gives {quote(word[0] if word else '')}"
    if sure and "\ufffd" not in text:
        return text, (f"The file is not UTF-8. It was read {reads}; if that is wrong, set the encoding.",)
    cause = f"Row {row:,} is not UTF-8, and its encoding is unclear. It could be read {reads}."
    raise AmbiguousTable(
        cause, "encoding", "Save it as UTF-8, or set {} to one such as cp1252, cp1251 or gbk."
    )


def evident_encoding(data: bytes) -> str | None:
    """By a byte-order mark or, as digits are ASCII, by a zero in every other byte."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8" if data.startswith(codecs.BOM_UTF8) else None


def _code_page(sample: bytes) -> tuple[str, bool]:
    """The likeliest, and whether there is enough evidence for it."""
    western = sample.decode("cp1252", "replace")
    if not _NOT_WESTERN.search(western) and not re.search(r"(?<![A-Za-z])[À-ÿ]{2,}(?![A-Za-z])", western):
        return "cp1252", True
    from charset_normalizer import from_bytes  # few files need it

    words = b" ".join(re.findall(rb"[^\s,;]*[\x80-\xff][^\s,;]*", sample[:_SAMPLE].replace(b"\0", b"")))
    best = from_bytes(words, cp_isolation=list(CODE_PAGES)).best()
    if best is None:
        return "cp1252", False
    return best.encoding, best.coherence >= 0.5 and len(set(words.split())) >= 20
