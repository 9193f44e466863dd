"""What the stages of the reader share: the user's answers, the questions, the limits and the raw rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from moo.core.lookup import unknown
from moo.core.messages import quote

MAX_TABLE_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 64 * 2**20  # of a workbook
MAX_ROWS = 250_000
MAX_COLUMNS = 12_000  # our own downloads have a column for each of up to 10,000 variables
MAX_CELLS = 4_000_000

COMMENT = ("#", "%", "//")
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
DECIMALS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class ReadOptions:
    """How to read a file. Whatever is None is found from the file itself."""

    header: int | None = None  # the row of names, from 1; 0 for none
    separator: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        if self.header is not None and (not isinstance(self.header, int) or self.header < 0):
            raise ValueError(f"header must be a row's number, or 0 for none, not {quote(self.header)}.")
        for option, marks in (("separator", SEPARATORS), ("decimal", DECIMALS)):
            given = getattr(self, option)
            if given is not None and given not in (*marks, *marks.values()):
                raise unknown(option, given, marks)
            object.__setattr__(self, option, marks.get(given, given))


class AmbiguousTable(ValueError):
    """A file that can be read once `option` is set. In `remedy`, {} stands for that option's name."""

    def __init__(self, cause: str, option: str, remedy: str, choices: tuple[str, ...] = ()) -> None:
        super().__init__(cause, option, remedy, choices)
        self.cause, self.option, self.remedy, self.choices = cause, option, remedy, choices

    def message(self, name: str) -> str:
        """The message, with the option as the command line or the page calls it."""
        return f"{self.cause} {self.remedy.replace('{}', name, 1)}"

    def __str__(self) -> str:
        return self.message(f"the option {self.option}")


class Row(NamedTuple):
    number: int  # as an editor or a spreadsheet counts, from 1
    cells: list[str]

    @property
    def text(self) -> str:
        return " ".join(" ".join(self.cells).split())


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, with their cells trimmed."""

    rows: list[Row]
    separator: str  # empty for a workbook
    notes: tuple[str, ...] = ()


def too_large(what: str) -> ValueError:
    return ValueError(
        f"The table is too large: the limit is {what}. Keep only the rows and columns you need."
    )


def numpy_file() -> ValueError:
    return ValueError(
        'This is a NumPy file, which is not read. Save points with np.savetxt("front.txt", F). Save a '
        'history, with an array for each generation, with moo.from_history(arrays).save("run.moo").'
    )


def within_limits(rows: Iterable[Row]) -> list[Row]:
    """Stops at the first row past a limit."""
    held, cells = [], 0
    for row in rows:
        if not any(row.cells):
            continue
        held.append(row)
        cells += len(row.cells)
        if len(row.cells) > MAX_COLUMNS:
            raise too_large(f"{MAX_COLUMNS:,} columns")
        if len(held) > MAX_ROWS:
            raise too_large(f"{MAX_ROWS:,} rows")
        if cells > MAX_CELLS:
            raise too_large(f"{MAX_CELLS:,} cells")
    return held
