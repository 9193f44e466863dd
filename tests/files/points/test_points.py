import io
import re
import warnings
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import moo
from moo.files.csv_text import csv_text
from moo.files.points import AmbiguousTable, ReadOptions, choose_points, read_table
from moo.files.points.reading import MAX_COLUMNS, MAX_ROWS, MAX_TABLE_BYTES

F = [[1200.5, 3.75], [950.25, -4.5], [0.00125, 62.0]]
LABELS = ("Müller", "Béta", "Señor")
CLEAN = "design,cost,mass\nMüller,1200.5,3.75\nBéta,950.25,-4.5\nSeñor,0.00125,62\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
BARE = "1200.5 3.75\n950.25 -4.5\n0.00125 62\n"
FRAME = pd.DataFrame(F, columns=["cost", "mass"])
ROWS = [["design", "cost", "mass"], *([label, *point] for label, point in zip(LABELS, F, strict=True))]


def points(source, *choice, reading=None, **options):
    return choose_points(
        read_table(source.encode() if isinstance(source, str) else source, reading), *choice, **options
    )


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def savetxt(values, **options):
    text = io.StringIO()
    np.savetxt(text, values, **options)
    return text.getvalue()


LABELLED = {
    "csv": CLEAN,
    "tsv": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "padded": CLEAN.replace(",", " , "),
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "quoted": pd.read_csv(io.StringIO(CLEAN)).to_csv(index=False, quoting=1),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "thousands": GERMAN.replace("1200,5", "1.200,5"),
    "quoted decimal commas": pd.read_csv(io.StringIO(CLEAN)).to_csv(index=False, decimal=","),
    "declared separator": "sep=;\n" + GERMAN,
    "unicode minus": CLEAN.replace("-", "−"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "unmarked utf-16": CLEAN.encode("utf-16-be"),
    "code page": GERMAN.encode("cp1252"),
    "title": "Bridge designs, 2024\n\n" + CLEAN,
    "title from a spreadsheet": "Bridge designs;;\n;;\n" + GERMAN,
    "comments": "# by NSGA-II, seed 1\n" + CLEAN.replace("Béta", "# 2 more\nBéta"),
    "empty rows": "\n" + CLEAN.replace("\n", "\n\n,,\n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "units": CLEAN.replace("mass\n", "mass\n,EUR,kg\n"),
    "total": CLEAN + "Total,2150.75125,61.25\n",
    "markdown": "".join(f"| {line.replace(',', ' | ')} |\n" for line in CLEAN.splitlines()).replace(
        "\n", "\n|---|---|---|\n", 1
    ),
    "xlsx": workbook(front=ROWS),
    "xlsx with a title": workbook(
        about=[["Notes"]], front=[["Designs"], [], *([None, *row] for row in ROWS)]
    ),
}
NAMED = {
    "pandas index": FRAME.to_csv(),
    "pandas printed": FRAME.to_string(),
    "r": '"cost" "mass"\n"1" 1200.5 3.75\n"2" 950.25 -4.5\n"3" 0.00125 62\n',
    "id": FRAME.assign(id=[17, 4, 9]).to_csv(index=False),
    "dates as numbers": FRAME.assign(date=[45306, 45325, 45372]).to_csv(index=False),
    "variables": FRAME.assign(x1=0.5, x2=0.25).to_csv(index=False),
    "savetxt": savetxt(F, header="cost mass"),
    "savetxt with commas": savetxt(F, header="cost,mass", delimiter=","),
}
UNNAMED = {
    "jmetal": BARE.replace("\n", " \n"),
    "jmetal with tabs": BARE.replace(" ", "\t").replace("\n", "\t\n"),
    "jmetal 6": BARE.replace(" ", ","),
    "platemo": savetxt(F, fmt="%16.7e", delimiter="", newline="\r\n"),
    "savetxt": savetxt(F),
    "savetxt with prose": savetxt(F, header="Pareto front", footer="end"),
    "matlab comment": "% 3 points\n" + BARE,
    "decimal commas": BARE.replace(".", ","),
    "index": "0 1200.5 3.75\n1 950.25 -4.5\n2 0.00125 62\n",
    "pandas without names": pd.DataFrame(F).to_csv().replace(",0,1", ",f1,f2"),
    "printed list": str(F),
    "xlsx": workbook(front=F),
}


@pytest.mark.parametrize("kind", LABELLED)
def test_a_table_reads_the_same_however_it_was_saved(kind):
    read = points(LABELLED[kind])
    assert (read.F.tolist(), read.names, read.labels) == (F, ("cost", "mass"), LABELS)


@pytest.mark.parametrize("kind", NAMED)
def test_row_numbers_and_variables_are_no_objectives(kind):
    read = points(NAMED[kind])
    assert (read.F.tolist(), read.names) == (F, ("cost", "mass"))


@pytest.mark.parametrize("kind", UNNAMED)
def test_a_table_without_a_header_loses_no_row(kind):
    read = points(UNNAMED[kind])
    assert (read.F.tolist(), read.names) == (F, ("f1", "f2"))


@pytest.mark.parametrize(
    ("source", "note"),
    [
        (LABELLED["code page"], "read as cp1252, which gives 'Müller'"),
        (LABELLED["title"], "text above the points: row 1"),
        (LABELLED["comments"], "comments: row 4"),
        (CLEAN.replace("Müller", "# Müller"), "comments: row 2"),
        (CLEAN.replace("Müller", "#1"), "Row 2 begins like a comment, but is taken as a point"),
        (LABELLED["total"], "a summary of the rest: row 5"),
        (LABELLED["xlsx with a title"], "Read the sheet 'front'"),
        ("1.5\t\n2.5\t\n", "Only one column"),
        (UNNAMED["index"], "counts the rows"),
        (CLEAN + "Total,5,5\n", "Row 5 is named like a summary but does not match"),
        ("a,b,made\n1.5,2,45306\n2.5,1,45372\n", "'made' could be a spreadsheet's dates"),
        ("f1,f2,cv\n1.5,2,0\n2.5,1,0.3\n", "counts as feasible, whatever it holds in 'cv'"),
    ],
    ids=lambda value: str(value)[:30].encode("ascii", "ignore").decode(),
)
def test_what_is_guessed_or_left_out_is_noted(source, note):
    assert note in " ".join(points(source).notes)
    assert points(CLEAN).notes == ()


@pytest.mark.parametrize(
    ("source", "cause", "option", "answer", "expected"),
    [
        (
            "a;b\n1,250;3,500\n2,750;1,125\n",
            "could be 1.25 or 1250",
            "decimal",
            "comma",
            [[1.25, 3.5], [2.75, 1.125]],
        ),
        ("a;b\n1.250;3\n2.750;1\n", "could be 1.25 or 1250", "decimal", "comma", [[1250, 3], [2750, 1]]),
        ("0,1\n0.5,0.25\n", "a point or the columns' names", "header", 0, [[0, 1], [0.5, 0.25]]),
        ("a,b\nc,d\n1.5,2\n", "Rows 1 and 2 could both be the names", "header", 2, [[1.5, 2]]),
        ("цена,масса\n1.5,2\n".encode("cp1251"), "Row 1 is not UTF-8", "encoding", "cp1251", [[1.5, 2]]),
        (workbook(old=[[1, 2], [3, 4]], new=F), "Several sheets hold numbers", "sheet", "new", F),
    ],
    ids=range(6),
)
def test_an_ambiguous_table_names_the_cause_and_the_option_that_settles_it(
    source, cause, option, answer, expected
):
    with pytest.raises(AmbiguousTable, match=cause) as raised:
        points(source)
    assert raised.value.option == option
    assert points(source, reading=ReadOptions(**{option: answer})).F.tolist() == expected


def test_marks_before_every_label_are_no_comments():
    assert points("no,cost,mass\n# 1,1.5,2\n# 2,2.5,1\n").labels == ("# 1", "# 2")


def test_a_column_that_counts_could_be_an_objective():
    text = "pumps,cost,risk\n1,9.5,3.5\n2,7.5,2.5\n3,8.5,0.5\n"
    with pytest.raises(AmbiguousTable, match="'pumps' counts up by one"):
        points(text)
    assert points(text, ["pumps", 3], ["RISK"]).F.tolist() == [[1, -3.5], [2, -2.5], [3, -0.5]]


@pytest.mark.parametrize("cell", ["", "nan", "-inf", "n/a", "#DIV/0!", "1.2.3", "~5", "oops", "1_0", "1e200"])
@pytest.mark.parametrize("row", [0, 1, 3])
def test_a_bad_cell_is_named_by_row_and_column_and_left_out_only_on_request(cell, row):
    good = [[0.5, 9.5], [1.5, 7.5], [2.75, 4.5], [4.5, 1.5]]
    lines = [f"{a},{cell if at == row else b}\n" for at, (a, b) in enumerate(good)]
    for above, column in (("# a comment\n\ncost,mass\n", "mass"), ("\n\n\n", "f2")):
        text = above + "".join(lines)
        with pytest.raises(ValueError, match=f"Row {row + 4}, column '{column}'"):
            points(text)
        rest = points(text, skip_bad_rows=True)
        assert rest.F.tolist() == good[:row] + good[row + 1 :]
        assert "1 of 4 rows" in rest.notes[-1]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"", "empty"),
        (b"cost,mass\n", "no rows of numbers"),
        (b"a,b\n1.5,2\n3.5\n5.5,6\n", "Row 3, column 'b' is empty"),
        (b"a,b\n1.5,2\n3,5,4\n5.5,6\n", "Row 3 has 3 cells"),
        (b"a,b\n1,5,2,5\n3,5,4,5\n", "Decimal commas need quotation marks"),
        (b'a,b\n1.5,2\n"3,4\n5,6\n', "Row 3 has a quotation mark"),
        (b"a,b\n1.5,2\na,b\n3.5,4\n", "Row 3, column 'a' holds 'a'"),
        (b"a,b\n1.5 kg,2\n3.5 g,4\n", "its unit"),
        (workbook(front=[*ROWS, ["D", "=1/0", 2]]), "Row 5, column 'cost' is empty"),
        (workbook(front=ROWS)[:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "old xls"),
        (b"\x93NUMPY\x01\x00", "This is a NumPy file"),
        (b"%PDF-1.7", "not a text file"),
        (b'{"F": [[1, 2]]}', "JSON"),
    ],
    ids=range(14),
)
def test_a_broken_table_is_refused_with_its_cause(source, message):
    with pytest.raises(ValueError, match=message):
        points(source)


def test_a_table_past_a_limit_is_refused():
    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(MAX_TABLE_BYTES + 1))
    for source, limit in (
        (b"1" * (MAX_TABLE_BYTES + 1), "64 MB"),
        (b"1,2\n" * (MAX_ROWS + 1), "250,000 rows"),
        (b"1," * (MAX_COLUMNS + 1), "12,000 columns"),
        (bomb.getvalue(), "once unpacked"),
    ):
        with pytest.raises(ValueError, match=f"too large.*{limit}"):
            read_table(source)


def test_read_points_gives_what_pandas_gives_for_a_clean_file(tmp_path):
    path = tmp_path / "designs.csv"
    path.write_text(CLEAN, encoding="utf-8")
    for source in (path, str(path), io.StringIO(GERMAN), io.BytesIO(LABELLED["xlsx"])):
        pd.testing.assert_frame_equal(moo.read_points(source), pd.read_csv(path))
    with pytest.warns(UserWarning, match="1 of 4 rows"):
        assert len(moo.read_points((CLEAN + "D,1,\n").encode(), skip_bad_rows=True)) == 3
    with pytest.raises(ValueError, match="Cannot read"):
        moo.read_points(tmp_path / "absent.csv")


def test_carried_columns_keep_their_digits():
    text = "cost,mass,version,serial,code\n1.5,2,1.10,12345678901234567891,007\n2.5,1,1.2,5,010\n"
    assert points(text, ["cost", "mass"]).csv(np.arange(2)) == text


# Three decimals may be thousands, which has its test above.
NUMBERS = st.floats(-1e100, 1e100).map(lambda x: x + 1 / 16 if len(repr(x).partition(".")[2]) == 3 else x)
TABLES = st.integers(2, 4).flatmap(
    lambda m: st.lists(st.lists(NUMBERS, min_size=m, max_size=m), min_size=1, max_size=6)
)


@given(
    TABLES,
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\n\n"]),
    st.booleans(),
)
def test_what_pandas_writes_comes_back_to_the_last_bit(values, marks, encoding, end, header):
    frame = pd.DataFrame(values, columns=["Größe", "cost", "mass", "risk"][: len(values[0])])
    text = frame.to_csv(sep=marks[0], decimal=marks[1], header=header, index=False).replace("\n", end)
    with warnings.catch_warnings(action="ignore"):
        read = moo.read_points(text.encode(encoding), objectives=range(1, len(values[0]) + 1))
    assert read.to_numpy().tolist() == values
    assert (list(read) == list(frame)) == header


@given(st.lists(st.text("ab =+-@'\",;|#%\n\té中", max_size=8).map(str.strip), min_size=3, max_size=3))
def test_labels_come_back_from_our_own_csv_unless_they_are_reported_as_comments(labels):
    text = csv_text([ROWS[0], *([label, *point] for label, point in zip(labels, F, strict=True))])
    read = points(text)
    if len(read.F) < 3:
        assert any(re.match(r"[#%]+\s", label) for label in labels)
        assert "Left out as comments" in " ".join(read.notes)
    else:
        assert read.csv(np.arange(3)) == text.replace("62.0", "62")


@given(st.binary(max_size=60) | st.text('0123456789.,; \t\n"#-eaf%', max_size=60).map(str.encode))
def test_any_bytes_give_finite_points_or_a_message_of_ours(data):
    try:
        read = points(data)
    except ValueError as error:
        assert str(error)[0].isupper() and str(error).endswith(".")
    else:
        assert read.F.size and np.isfinite(read.F).all()
