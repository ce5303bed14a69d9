"""Which cells of a row say who it is, under the headers that learning platforms write."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.errors import InputError, suggestion
from tutor.exams.exam import Student
from tutor.files.tables import Choices, Table, TableRow, header_key

_NUMBERS = (
    "studentid", "idnumber", "sisuserid", "studentnumber", "studentno", "matriculationnumber",
    "matrikelnummer", "matricola", "matricula", "matricule", "idnummer", "codiceidentificativo",
    "numerodidentification", "numerodeid", "numerodeidentificacao", "numerodeidentificacion", "orgdefinedid",
    "matrikelnr", "matrnr", "numerodimatricola", "numerodematricula", "numeroetudiant", "numerodetudiant",
    "noetudiant", "netudiant", "ndetudiant", "codeetudiant", "dni", "nia", "nip", "niu",
    "studentnummer", "studentnr", "registrationnumber", "regno", "rollnumber", "rollno",
    "candidatenumber", "idno", "sid", "id", "userid", "identifier",
)  # fmt: skip
_USERNAMES = (
    "username", "anmeldename", "benutzername", "nomeutente", "nomdutilisateur", "nombredeusuario",
    "gebruikersnaam", "sisloginid", "loginid", "login", "netid",
)  # fmt: skip
_EMAILS = (
    "emailaddress", "email", "emailadresse", "emailadres", "indirizzoemail", "adressedecourriel",
    "adresseemail", "courriel", "direcciondecorreo", "correoelectronico", "enderecodeemail",
)  # fmt: skip
# In order of preference: Canvas has both its own ID and the university's.
_HEADERS = {
    "id": (*_NUMBERS, *_USERNAMES, *_EMAILS),
    "name": (
        "name", "fullname", "studentname", "student", "names", "students", "participant", "sortablename",
        "vollstandigername", "nomecompleto", "nomcomplet", "nombrecompleto", "volledigenaam", "cognomeenome",
        "nomeecognome", "nometprenom", "apellidosynombre", "nombreyapellidos", "nom", "nome", "nombre",
        "naam",
    ),
    "first": (
        "firstname", "givenname", "givennames", "first", "forename", "forenames", "vorname", "prenom",
        "voornaam",
    ),
    "last": (
        "lastname", "surname", "familyname", "last", "nachname", "familienname", "cognome", "apellidos",
        "apellido", "nomdefamille", "achternaam", "sobrenome",
    ),
}  # fmt: skip
_HALF_NAMES = ("name", "nom", "nome", "nombre", "naam")


def rate_header(keys: Sequence[str], choices: Choices | None = None) -> int:
    named = [*choices.name_columns, choices.id_column] if choices else []
    known = sum(any(key in keys for key in headers) for headers in _HEADERS.values())
    return known + 2 * sum(header_key(name) in keys for name in named if name)


class StudentColumns:
    """A table with no header holds names alone."""

    def __init__(self, table: Table, choices: Choices) -> None:
        self._table, self._keys = table, table.keys or ["name"]
        self.id = self._named(choices.id_column) if choices.id_column else self._find(_HEADERS["id"])
        self.names = [*map(self._named, choices.name_columns)] or self._usual_names()
        is_canvas = self._keys[:2] == ["student", "id"] and "section" in self._keys
        accounts = {
            "number": self._find([key for key in _NUMBERS if not (is_canvas and key == "id")]),
            "username": self._find(_USERNAMES),
            "email": self._find(_EMAILS),
            "canvas": 1 if is_canvas else None,
            "section": self._find(["section"]) if is_canvas else None,
        }
        if choices.id_column and self.id not in accounts.values():
            accounts["number"] = self.id
        self._accounts = {kind: column for kind, column in accounts.items() if column is not None}

    def _find(self, headers: Sequence[str]) -> int | None:
        """The first that is filled in."""
        found = [self._keys.index(key) for key in headers if key in self._keys]
        filled = (n for n in found if any(row[n] for row in self._table.rows))
        return next(filled, found[0] if found else None)

    def _named(self, name: str) -> int:
        if header_key(name) not in self._keys:
            advice = suggestion(name, filter(None, self._table.header.cells if self._table.header else ()))
            raise InputError(f"There is no column '{name}'. {advice}", where=self._table.where)
        return self._keys.index(header_key(name))

    def _usual_names(self) -> list[int]:
        name, first, last = (self._find(_HEADERS[kind]) for kind in ("name", "first", "last"))
        if name is not None and self._keys[name] in _HALF_NAMES and (first is None) != (last is None):
            # Beside "Vorname" or "Cognome", "Name" is the other half.
            first, last = (name, last) if first is None else (first, name)
        elif name is not None and any(row[name] for row in self._table.rows):
            return [name]
        return [n for n in (first, last) if n is not None] or ([] if name is None else [name])

    @property
    def used(self) -> set[int]:
        return {*self.names, *([] if self.id is None else [self.id])}

    @property
    def known(self) -> set[int]:
        """Those too that only say more about who a student is."""
        headers = {key for keys in _HEADERS.values() for key in keys}
        return self.used | {
            *self._accounts.values(),
            *(n for n, key in enumerate(self._keys) if key in headers),
        }

    def student(self, row: TableRow) -> Student:
        def value(column: int | None) -> str:
            # Brightspace puts # before its identifiers.
            text = " ".join(row[column].split())
            return (
                text.removeprefix("#") if {"orgdefinedid", "endoflineindicator"} & set(self._keys) else text
            )

        name = " ".join(word for column in self.names for word in row[column].split())
        accounts = {kind: value(column) for kind, column in self._accounts.items() if value(column)}
        return Student(name, value(self.id), accounts)
