"""Small files that are made to take much memory, read in a process whose memory is capped."""

import csv
import io
import re
import struct
import subprocess
import sys
import tomllib
import zipfile
import zlib
from datetime import datetime

import openpyxl
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from moo.files.csv_text import csv_text, unguarded
from moo.files.points import read_table
from moo.files.small_text import toml_table

CAP = 64 * 2**20
# tracemalloc also counts what zlib and expat take. Where the system can, it enforces the cap as well.
READ = f"""
import pathlib, sys, tracemalloc
import openpyxl, psutil
from moo.files.histories.from_table import ColumnAnswers, from_table
from moo.files.histories.long_table import read_long_table
from moo.files.points import ReadOptions, read_table
from moo.files.small_text import small_text, toml_table
def history(path):  # with a lower limit than an upload's, to be quick
    with path.open("rb") as file:
        from_table(read_long_table(file, ReadOptions(), 200_000), "It", ColumnAnswers(), max_numbers=200_000)
def toml(path):
    toml_table(small_text(path, "spec"), "It")
READERS = {{".toml": toml, ".xlsx": read_table, ".log": history}}
for path in pathlib.Path(sys.argv[1]).glob("sound*.log"):  # loads Arrow and the compiled code
    history(path)
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + 2 * {CAP},) * 2)
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    tracemalloc.start()
    try:
        READERS[path.suffix](path)
        outcome = "read"
    except ValueError as error:
        outcome = ascii(str(error))
    print(path.name, tracemalloc.get_traced_memory()[1], outcome)
    tracemalloc.stop()
"""
SHEET, TEXTS = "xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"
ROWS = "<row><c><v>1.5</v></c><c><v>2</v></c></row>" * 3


def workbook(rows=ROWS, texts="", before="", method=zipfile.ZIP_DEFLATED):
    def links(*pairs):
        each = (f'<Relationship Id="{kind}" Type="x/{kind}" Target="/{part}"/>' for kind, part in pairs)
        return f"<Relationships>{''.join(each)}</Relationships>"

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        archive.writestr("_rels/.rels", links(("officeDocument", "xl/workbook.xml")))
        archive.writestr("xl/_rels/workbook.xml.rels", links(("worksheet", SHEET), ("sharedStrings", TEXTS)))
        archive.writestr("xl/workbook.xml", '<workbook><sheet name="a" r:id="worksheet"/></workbook>')
        archive.writestr(TEXTS, f"<sst>{texts}</sst>")
        archive.writestr(SHEET, f"{before}<worksheet><sheetData>{rows}</sheetData></worksheet>")
    return file.getvalue()


def understated():
    """The last part unpacks to 100 MB, but states the size and the checksum of its first 100 bytes."""
    data = bytearray(workbook(ROWS + " " * 100 * 2**20))
    start = f"<worksheet><sheetData>{ROWS}".encode()[:100]
    entry = data.rindex(b"PK\x01\x02")
    struct.pack_into("<I", data, entry + 16, zlib.crc32(start))
    struct.pack_into("<I", data, entry + 24, len(start))
    return bytes(data)


def test_no_small_file_takes_much_memory(tmp_path):
    shared = '<row><c t="s"><v>0</v></c><c><v>1</v></c></row>'
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    cases = {
        "sound.xlsx": (workbook(), "read"),
        "long-text.xlsx": (workbook(shared * 300, f"<si><t>{'a' * 2**20}</t></si>"), "characters in a cell"),
        "repeated-text.xlsx": (workbook(shared * 9000, f"<si><t>{'a' * 30_000}</t></si>"), "too large"),
        "understated.xlsx": (understated(), "damaged"),
        "bzip2.xlsx": (workbook(method=zipfile.ZIP_BZIP2), "damaged"),
        "entities.xlsx": (workbook("&e9;", before=f'<!DOCTYPE a [<!ENTITY e0 "aa">{entities}]>'), "damaged"),
        "deep.xlsx": (workbook("<a>" * 5_000_000), "damaged"),
        "attributes.xlsx": (workbook("<a " + "".join(f'a{n}="" ' for n in range(500_000)) + "/>"), "damaged"),
        "wide.xlsx": (workbook("<row>" + "<c><v>1</v></c>" * 500_000), "damaged"),
        "far-cells.xlsx": (workbook('<row><c r="QQQ1"><v>1</v></c></row>' * 100_000), "too large"),
        "dotted.toml": (b"a." * 10_000 + b"a = 1", "too long"),
        "quoted.toml": (b'"a#" . ' * 10_000 + b"a = 1", "too long"),
        "header.toml": (b"[" + b"a." * 10_000 + b"a]", "too long"),
        "inline.toml": (b"x = ['#', {" + b"a." * 10_000 + b"a = 1}]", "too long"),
        "tables.toml": (b"".join(b"[a%d.b.c.d.e.f.g]\n" % n for n in range(45_000)), "more than 30,000 keys"),
        "number.toml": (b"a = " + b"1" * 1_000_000, "too long"),
        "largest.toml": (b"".join(b"[a%d.b.c.d.e.f.g]\n" % n for n in range(4_200)), "read"),
    }
    check_within_cap(cases, tmp_path)


def test_no_history_takes_more_memory_than_its_limit_allows(tmp_path):
    names, row = b"generation,f1,f2", b"0,1.5,2.5" + b" " * 50 + b"\n"
    wide = (
        names + b"".join(b",x%d" % n for n in range(500)) + b"\n" + (b"0,1.5,2.5" + b",1" * 500 + b"\n") * 300
    )
    trials = b"evaluations,f1,f2\n" + b"".join(b"%d,%d.5,-%d.5\n" % (n, n, n) for n in range(3000))
    cases = {
        "sound.log": (names + b"\n" + row * 20_000, "read"),
        "sound-trials.log": (trials[: trials.index(b"\n99,")], "read"),
        "largest.log": (names + b"\n" + row * 20_000 + b"1,2,3\n" * 45_000, "read"),
        "rows.log": (names + b"\n" + row * 5000 + b"1,2,3\n" * 2_000_000, "too large"),
        "short-rows.log": (wide + b"1\n" * 500_000, "too large"),
        "one-line.log": (names + b"\n" + row * 5000 + b"1," * 10_000_000, "too large"),
        "growing-front.log": (trials, "too large"),
    }
    check_within_cap(cases, tmp_path)


def check_within_cap(cases, tmp_path):
    for name, (data, _) in cases.items():
        (tmp_path / name).write_bytes(data)
    ran = subprocess.run([sys.executable, "-c", READ, tmp_path], capture_output=True, text=True, check=False)
    assert len(ran.stdout.splitlines()) == len(cases), ran.stderr
    for name, peak, outcome in (line.split(maxsplit=2) for line in ran.stdout.splitlines()):
        assert cases[name][1] in outcome and int(peak) < CAP, (name, peak, outcome)


def test_dots_in_texts_comments_and_numbers_are_no_keys():
    dots = "a." * 50
    text = f'a = "{dots}\\"{dots}" # {dots}\nb = \'{dots}\'\nc = """\n"{dots}""""\nd = \'\'\'\n{dots}\'\'\'\n'
    text += f"e = [{'1.5, ' * 50}]\n[variables]\n" + "".join(f"x{n} = [0, 1.5]\n" for n in range(10_000))
    assert toml_table(text, "It") == tomllib.loads(text)


def test_a_workbooks_cells_are_those_that_openpyxl_reads():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["name", "made", "ok", None, "cost", "mass"])
    rich = CellRichText("a & ", TextBlock(InlineFont(b=True), "bold"))
    book.active.append([rich, datetime(2024, 3, 1, 12), True, None, 1e-7, 12345678901])
    book.active.append(["<b>", datetime(1999, 1, 2), False, None, -2.5, 3])
    book.save(file)
    _, *rows = openpyxl.load_workbook(file).active.values
    expected = [[str(value) for value in row if value is not None] for row in rows]
    assert [
        list(row) for row in zip(*(c.cells for c in read_table(file.getvalue()).columns), strict=True)
    ] == expected


@given(st.lists(st.text("a;,\t\n\"' =+-@", max_size=8), min_size=2, max_size=3))
def test_no_separator_makes_a_formula_of_a_text_and_the_text_comes_back(cells):
    text = csv_text([cells])
    for separator in ",;\t":
        for row in csv.reader(io.StringIO(text), delimiter=separator):
            assert not any(re.match(r"\s*[=+\-@]", cell) for cell in row)
    assert [*map(unguarded, next(csv.reader(io.StringIO(text))))] == cells
