import openpyxl
import pytest

from tutor.errors import InputError
from tutor.exams.exam import Student
from tutor.files.roster import read_roster

CLASS = [Student("Zoë O'Neil", "007"), Student("Søren Specimen", "012")]


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    return read_roster(tmp_path / "class.csv")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,id\nZoë O'Neil,007\nSøren Specimen,012", "utf-8-sig"),
        (
            "Class list, spring;;\r\n;;\r\nSURNAME;First_Name;Student "
            "ID\r\nO'Neil;Zoë;007\r\n;;\r\nSpecimen;Søren;012\r\n",
            "cp1252",
        ),
        ("Name\tID\nZoë O'Neil\t007\nSøren  Specimen \t012\n", "utf-16"),
        ("sep=;\nName;Vorname;Matrikelnummer\nO'Neil;Zoë;=\"007\"\nSpecimen;Søren;'012\n", "utf-8"),
        (
            '"First name","Last name","ID number","Email address"\n'
            "Zoë,O'Neil,007,a@example.org\nSøren,Specimen,012,\n",
            "utf-8",
        ),
        (
            "Student,ID,SIS User ID,Section\n    Points Possible,,,\n"
            'Zoë O\'Neil,51,007,A\nSøren Specimen,52,012,A\n"Student, Test",53,,A\n',
            "utf-8",
        ),
    ],
    ids=["plain", "Excel", "Unicode text", "German Excel", "Moodle", "Canvas"],
)
def test_exports(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == CLASS


def test_a_workbook_with_a_cover_sheet_and_padded_numbers(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "Read me first"
    sheet = book.create_sheet()
    for row in (["Spring"], [], ["Full name", "ID"], ["Zoë O'Neil", 7], ["Søren Specimen", "012"]):
        sheet.append(row)
    sheet["B4"].number_format = "000"
    book.save(tmp_path / "class.xlsx")
    assert read_roster(tmp_path / "class.xlsx") == CLASS


def test_namesakes_are_fine_and_duplicates_are_named(tmp_path):
    assert len(read(tmp_path, "Name,ID\nA B,1\nA B,2\n")) == 2
    with pytest.raises(InputError, match=r"class.csv:4: Duplicate student: C D \(ID 1\) is on line 2"):
        read(tmp_path, "Name,ID\nA B,1\nE F,2\nC D,1\n")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A B,1\nC D,2\n", "No header row"),
        ("Name,ID\n", "lists no student"),
        ("Name,ID\nB, A,1\n", "does not fit the header"),
        ("Name,ID\nA B,1.23457E+11\n", "rounded the ID"),
        ("PK\x03\x04 damaged", "not a readable .xlsx"),
        ("", "empty"),
    ],
)
def test_rosters_that_cannot_be_used(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)
