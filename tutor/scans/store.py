"""marking.sqlite: the pages that were scanned, and every decision about them with its history."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from tutor.errors import InputError, SurroundingsError
from tutor.exams.exam import Exam
from tutor.scans.layout import owner_of

NAME = "marking.sqlite"
IMAGES = "marking-pages"
VERSION = 1

_WAIT = 20.0
_SCHEMA = f"""
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS scans (
    id TEXT PRIMARY KEY, file TEXT NOT NULL, page INTEGER NOT NULL, content TEXT NOT NULL,
    image TEXT NOT NULL, sheet INTEGER, variant TEXT, sheet_page INTEGER, corners INTEGER NOT NULL,
    blank TEXT NOT NULL, has_stray_ink INTEGER NOT NULL, trouble TEXT NOT NULL
);
CREATE TABLE IF NOT EXISTS owners (variant TEXT PRIMARY KEY, owner TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS changes (
    version INTEGER PRIMARY KEY, key TEXT NOT NULL, value TEXT NOT NULL, tab TEXT NOT NULL,
    undoes INTEGER, made TEXT NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE INDEX IF NOT EXISTS changes_by_key ON changes (key, version);
PRAGMA user_version = {VERSION};
COMMIT;
"""


class ConflictError(InputError):
    """What was to be changed is no longer what the examiner saw."""


@dataclass(frozen=True)
class Scan:
    """One page of a file, as `scan` found it. With `trouble` it is unknown, and its sheet at most a guess.

    `content` is equal for the same page of equal files. `corners` counts the codes that straightened it, and
    `blank` lists the regions that look empty, with spaces between them.
    One with no `image` could not be read.
    """

    id: str
    file: str
    page: int
    content: str
    image: str = ""
    sheet: int | None = None
    variant: str | None = None
    sheet_page: int | None = None
    corners: int = 0
    blank: str = ""
    has_stray_ink: bool = False
    trouble: str = ""


class Fact(NamedTuple):
    """The latest value under a key. Version 0 is that of a key that was never set."""

    value: Any = None
    version: int = 0


class Store:
    """Nothing is overwritten: a decision is a new row, and is on disk when its call returns."""

    def __init__(self, folder: Path, exam: Exam) -> None:
        self.folder, self._path = folder, folder / NAME
        self._owners = {variant.id: owner_of(exam, variant) for variant in exam.variants}
        with self._connected() as database:
            (version,) = database.execute("PRAGMA user_version").fetchone()
            if version > VERSION:
                message = f"This file has format {version}, and this release reads up to {VERSION}."
                raise InputError(f"{message} Upgrade bode-tutor.", where=str(self._path))
            if not version:
                database.executescript(_SCHEMA)
            known = database.execute("SELECT variant, owner FROM owners").fetchall()
        if changed := [variant for variant, owner in known if self._owners.get(variant) != owner]:
            raise InputError(
                f"{self._path} holds the scans and marks of another exam: sheet {changed[0]} differs. "
                f"Choose another folder, or move that file and {IMAGES} away."
            )

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(sqlite3.connect(self._path, _WAIT, isolation_level=None)) as database:
                database.execute("PRAGMA synchronous = FULL")
                yield database
        except sqlite3.OperationalError as error:
            raise SurroundingsError(f"Cannot use {self._path}: {error}.") from None
        except sqlite3.DatabaseError as error:
            raise InputError(
                f"This file is damaged: {error}. Restore a copy.", where=str(self._path)
            ) from None

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        with self._connected() as database:
            database.execute("BEGIN IMMEDIATE")
            yield database
            database.execute("COMMIT")

    def scans(self) -> list[Scan]:
        """In the order in which they came."""
        with self._connected() as database:
            return [Scan(*row) for row in database.execute("SELECT * FROM scans ORDER BY rowid")]

    def stamp(self, prefix: str) -> object:
        """It changes with the scans, and with the facts whose keys start so."""
        query = "SELECT (SELECT MAX(rowid) FROM scans), MAX(version) FROM changes WHERE key >= ? AND key < ?"
        with self._connected() as database:
            return database.execute(query, (prefix, prefix + "~")).fetchone()

    def add(self, scans: list[Scan]) -> None:
        with self._writing() as database:
            for scan in scans:
                database.execute(f"INSERT OR IGNORE INTO scans VALUES ({', '.join('?' * 12)})", astuple(scan))
                self._note_owner(database, scan.variant)

    def _note_owner(self, database: sqlite3.Connection, variant: str | None) -> None:
        if variant:
            database.execute("INSERT OR IGNORE INTO owners VALUES (?, ?)", (variant, self._owners[variant]))

    def facts(self, prefix: str = "") -> dict[str, Fact]:
        """Of the keys that start so."""
        query = "SELECT key, value, MAX(version) FROM changes WHERE key >= ? AND key < ? GROUP BY key"
        with self._connected() as database:
            rows = database.execute(query, (prefix, prefix + "~")).fetchall()
        return {key: Fact(json.loads(value), version) for key, value, version in rows}

    def change(self, key: str, value: Any, seen: int, tab: str, variant: str | None = None) -> int:
        """The new version. `seen` is the one that the examiner had before them."""
        with self._writing() as database:
            if _latest(database, key) != seen:
                raise ConflictError("This was changed in another tab. Look at it again before you decide.")
            self._note_owner(database, variant)
            return _append(database, key, json.dumps(value), tab)

    def undo(self, tab: str) -> str | None:
        """Takes back the tab's last change that still stands, and gives its key."""
        with self._writing() as database:
            last = database.execute(
                "SELECT version, key FROM changes WHERE tab = ? AND undoes IS NULL AND version NOT IN "
                "(SELECT undoes FROM changes WHERE undoes IS NOT NULL) ORDER BY version DESC LIMIT 1",
                (tab,),
            ).fetchone()
            if last is None:
                return None
            version, key = last
            others = "SELECT 1 FROM changes WHERE key = ? AND version > ? AND tab != ?"
            if database.execute(others, (key, version, tab)).fetchone():
                raise ConflictError("That has since been changed in another tab, and was left as it is.")
            before = "SELECT value FROM changes WHERE key = ? AND version < ? ORDER BY version DESC LIMIT 1"
            (value,) = database.execute(before, (key, version)).fetchone() or ("null",)
            _append(database, key, value, tab, version)
            return str(key)


def _latest(database: sqlite3.Connection, key: str) -> int:
    return int(database.execute("SELECT MAX(version) FROM changes WHERE key = ?", (key,)).fetchone()[0] or 0)


def _append(database: sqlite3.Connection, key: str, value: str, tab: str, undoes: int | None = None) -> int:
    statement = "INSERT INTO changes (key, value, tab, undoes) VALUES (?, ?, ?, ?)"
    return database.execute(statement, (key, value, tab, undoes)).lastrowid or 0


def refuse_other_sheets(folder: Path, exam: Exam) -> None:
    """Scans and marks must never come to stand for other functions, or for another student."""
    if (folder / NAME).exists():
        Store(folder, exam)


def value_of(facts: Mapping[str, Fact], key: str) -> Any:
    return facts.get(key, Fact()).value
