"""A finished table, and its forms: terminal, Markdown, CSV and LaTeX. In each, a user's text stays text."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from moo.core.display import notebook_html as html
from moo.files.csv_text import csv_text

_PAGE_ROWS = 32
_TEX = {
    **{symbol: "\\" + symbol for symbol in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": "$<$", ">": "$>$", "|": "$|$", "[": "{[}", "]": "{]}", "*": "{*}", '"': "''", "`": "{`}"},
    **{"−": "$-$", "≈": r"$\approx$", "±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$", "–": "--"},
    **{"χ": r"$\chi$", "²": "$^2$", "₁": "$_1$", "₂": "$_2$", "’": "'", "“": "``", "”": "''", "ß": r"\ss{}"},
    **{"α": r"$\alpha$", "β": r"$\beta$", "γ": r"$\gamma$", "δ": r"$\delta$", "ε": r"$\varepsilon$"},
    **{"η": r"$\eta$", "θ": r"$\theta$", "λ": r"$\lambda$", "μ": r"$\mu$", "σ": r"$\sigma$"},
    **{"Δ": r"$\Delta$", "π": r"$\pi$", "ø": r"\o{}", "ł": r"\l{}"},
}
_TEX_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))


@dataclass(frozen=True)
class Entry:
    text: str
    best: bool = False
    values: tuple[object, ...] = ()  # for CSV, unrounded: one for each of the table's `parts`


@dataclass(frozen=True, repr=False)
class ResultTable:
    title: str
    heads: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    notes: Sequence[str] = ()
    parts: Sequence[str] = ()  # in CSV, every column but the first becomes these
    # For hypervolume, by the title of each problem: its reference point, and a warning if that cuts a front.
    reference: Mapping[str, str] = field(default_factory=dict)
    verdict: str = ""
    warnings: Sequence[str] = ()  # what may make the verdict misleading

    @property
    def lead(self) -> list[str]:
        """The paragraphs that stand before the table."""
        return [*filter(None, [self.verdict, *self.warnings])]

    @property
    def all_notes(self) -> list[str]:
        titles: dict[str, list[str]] = {}
        for title, text in self.reference.items():
            titles.setdefault(text, []).append(title)
        if len(self.reference) == 1:
            return [*self.notes, *titles]
        return [*self.notes, *(f"{', '.join(each)}: {text}" for text, each in titles.items())]

    def grid(self, escape: Callable[[str], str], bold: str) -> list[list[str]]:
        """The heads and the rows as text. `bold` is a %-format for the best entries."""
        rows = [[Entry(head) for head in self.heads], *self.rows]
        return [[(bold if e.best else "%s") % escape(" ".join(e.text.split())) for e in row] for row in rows]

    def markdown_table(self, escape: Callable[[str], str]) -> str:
        heads, *rows = self.grid(escape, "**%s**")
        return "\n".join("| " + " | ".join(row) + " |" for row in (heads, ["---"] * len(heads), *rows))

    def markdown(self) -> str:
        notes = [markdown_text(note).replace("+", "\\+", note.startswith("+")) for note in self.all_notes]
        table = f"**{markdown_text(self.title)}**", self.markdown_table(markdown_text)
        return "\n\n".join([*map(markdown_text, self.lead), *table, *notes]) + "\n"

    def csv(self) -> str:
        rows: list[list[object]]
        if self.parts:
            rows = [[self.heads[0], "algorithm", *self.parts]]
            for first, *entries in self.rows:
                named = zip(self.heads[1:], entries, strict=True)
                rows += [[first.text, head, *entry.values] for head, entry in named if entry.values]
        else:
            rows = [list(self.heads)]
            rows += [[entry.values[0] if entry.values else entry.text for entry in row] for row in self.rows]
        if self.reference:
            of_all = " ".join(self.all_notes[len(self.notes) :])
            rows[0].append("reference_point")
            for row in rows[1:]:
                row.append(self.reference.get(str(row[0]), of_all))
        return csv_text(rows)

    def latex(self) -> str:
        """A `table` that needs booktabs and graphicx, and shrinks if it is wider than the page."""
        if len(self.rows) > _PAGE_ROWS:  # a float cannot break across pages
            starts = range(0, len(self.rows), _PAGE_ROWS)
            return "\\clearpage\n".join(
                replace(self, rows=self.rows[k : k + _PAGE_ROWS]).latex() for k in starts
            )
        heads, *rows = (" & ".join(row) + r" \\" for row in self.grid(latex_text, r"\textbf{%s}"))
        notes = latex_text(" ".join([*self.warnings, *self.all_notes]))
        return "\n".join([
            r"\begin{table}[htp]", r"\centering", rf"\caption{{{latex_text(self.title)}}}", r"\smallskip",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{'l' * len(self.heads)}}}",
            r"\toprule", heads, r"\midrule", *rows, r"\bottomrule", r"\end{tabular}}",
            rf"\par\smallskip\parbox{{\linewidth}}{{\footnotesize {notes}}}",
            r"\end{table}", "",
        ])  # fmt: skip

    def __repr__(self) -> str:
        rows = self.grid(lambda text: "".join(filter(str.isprintable, text)), "%s *")
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        lead = [*self.lead, ""] if self.lead else []
        return "\n".join([*lead, self.title, "", *lines, "", *self.all_notes, ""])

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _repr_html_(self) -> str:
        rows = [[html.BoldText(each.text) if each.best else each.text for each in row] for row in self.rows]
        return html.display(
            self.title,
            *map(html.paragraph, [self.verdict, *self.warnings]),
            html.table(self.heads, rows),
            *map(html.paragraph, self.all_notes),
        )


def latex_document(tables: Iterable[ResultTable]) -> str:
    start = "\\documentclass{article}\n\\usepackage{booktabs,graphicx}\n\\begin{document}\n"
    return start + "\\clearpage\n".join(table.latex() for table in tables) + "\\mbox{}\n\\end{document}\n"


def markdown_text(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|~$&#]|(?<=www)\.|:(?=\S)|@", r"\\\g<0>", text)


def latex_text(text: str) -> str:
    r"""What pdfLaTeX's own fonts lack appears as its code point.

    >>> print(latex_text("μ_1 & Žilinskas 好"))
    $\mu$\_1 \& \v{Z}ilinskas U+597D
    """
    return "".join(map(_latex_letter, unicodedata.normalize("NFC", " ".join(text.split()))))


def number(value: float) -> str:
    """
    >>> number(0.0042931), number(3.66142), number(float("nan"))
    ('4.293e-03', '3.661e+00', 'none')
    """
    return "none" if value != value else f"{value:.3e}"


def _latex_letter(letter: str) -> str:
    if letter in _TEX or " " <= letter <= "~":
        return _TEX.get(letter, letter)
    base, *accents = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and len(accents) == 1 and accents[0] in _TEX_ACCENTS:
        return f"\\{_TEX_ACCENTS[accents[0]]}{{{base}}}"
    return f"U+{ord(letter):04X}"
