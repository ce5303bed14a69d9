import openpyxl
import pytest

from tutor.errors import InputError
from tutor.exams.exam import Student
from tutor.files.roster import read_roster
from tutor.files.tables import Choices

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


@pytest.mark.parametrize(
    "header",
    [
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Nome,Cognome,Codice identificativo,Indirizzo email",
        "Prénom,Nom,Numéro d’identification,Adresse de courriel",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
    ],
)
def test_moodle_in_other_languages(tmp_path, caplog, header):
    caplog.set_level("INFO", "tutor")
    assert read(tmp_path, f"{header}\nZoë,O'Neil,007,z@example.org\nSøren,Specimen,012,\n") == CLASS
    first, last, number, email = header.split(",")
    assert f"names from '{first}' and '{last}'; IDs from '{number}'; not used: '{email}'" in caplog.text


def test_brightspace(tmp_path):
    header = "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator"
    found = read(tmp_path, f"{header}\n#007,#zoe,O'Neil,Zoë,#\n#012,#soren,Specimen,Søren,#\n")
    assert (found, found[0].accounts["username"]) == (CLASS, "zoe")


def test_an_unknown_column_is_announced_and_can_be_named(tmp_path, caplog):
    text = "Name,Kód\nZoë O'Neil,007\nSøren Specimen,012\n"
    assert [student.id for student in read(tmp_path, text)] == ["", ""]
    assert "If one does ('Kód'), pass --id-column" in caplog.text
    (tmp_path / "class.csv").write_text(text.replace("Name", "Név"), encoding="utf-8")
    assert read_roster(tmp_path / "class.csv", Choices(name_columns=["név"], id_column="Kod")) == CLASS
    with pytest.raises(InputError, match="There is no column 'Code'"):
        read_roster(tmp_path / "class.csv", Choices(name_columns=["név"], id_column="Code"))


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in [["Name", "ID"], *rows]:
            sheet.append(row)
    book.save(tmp_path / "class.xlsx")
    return tmp_path / "class.xlsx"


def test_a_second_sheet_is_announced_and_can_be_read(tmp_path, caplog):
    path = workbook(tmp_path, A=[["Zoë O'Neil", "007"]], B=[["Søren Specimen", "012"]])
    assert read_roster(path) == CLASS[:1]
    assert "only the sheet 'A' was read, and not 'B'" in caplog.text
    assert read_roster(path, Choices(sheets=["a", "B"])) == CLASS


def test_a_formula_with_no_value_is_no_name(tmp_path):
    with pytest.raises(InputError, match=r"class.xlsx:2: The cell 'C2&D2' holds a formula with no value"):
        read_roster(workbook(tmp_path, A=[["=C2&D2", "007"]]))


def test_a_joiner_inside_a_name_is_kept_and_one_beside_an_id_is_not(tmp_path):
    assert read(tmp_path, "Name,ID\nعلی\u200cرضا,\u200c007\n") == [Student("علی\u200cرضا", "007")]
