"""Whose a row of answers is, and which variant it answers."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tutor.errors import InputError
from tutor.exams.exam import Student, Variant


def _keys(student: Student) -> list[object]:
    """What a student is known by, surest first. A spreadsheet drops the leading zeros of an ID."""
    identity = student.id.casefold()
    name = tuple(sorted(re.findall(r"\w+", student.name.casefold())))
    return [key for key in (identity, identity and ("stripped", identity.lstrip("0")), name) if key]


def _same_id(one: Student, other: Student) -> bool:
    return one.id.casefold().lstrip("0") == other.id.casefold().lstrip("0")


class Directory:
    """Finds a variant by its code, else by student ID, else by name."""

    def __init__(self, variants: Sequence[Variant]) -> None:
        self._by_code = {variant.id: variant for variant in variants}
        self._by_student: dict[object, list[Variant]] = {}
        for variant in variants:
            for key in _keys(variant.student):
                self._by_student.setdefault(key, []).append(variant)

    def candidates(self, student: Student) -> list[Variant]:
        return next((self._by_student[key] for key in _keys(student) if key in self._by_student), [])

    def with_code(self, typed: str) -> Variant | None:
        code = re.fullmatch(r"(?i)v?\s*0*([0-9]{1,6})", typed)
        return self._by_code.get(f"V{int(code[1]):03d}") if code else None

    def find(self, code: str, typed: Student) -> tuple[Variant, Student, list[str]]:
        """The variant, the student as the roster has them, and what an examiner should check."""
        candidates = self.candidates(typed)
        listed = candidates[0].student if len(candidates) == 1 else None
        notes = []
        if listed and listed.id and typed.id and not _same_id(listed, typed):
            notes.append(f"The ID {typed.id} is not on the roster, where {listed.name} has {listed.id}.")
        if not code:
            if listed is None:
                matching = "several students match" if candidates else "no student matches"
                raise InputError(f"There is no variant code, and {matching}.")
            return candidates[0], listed, notes
        variant = self.with_code(code)
        if variant is None:
            raise InputError(f"This exam has no variant '{code[:40]}'.")
        if variant in candidates or not typed:
            return variant, variant.student, notes
        if variant.student:
            owner = variant.student.name or variant.student.id
            notes.append(f"Variant {variant.id} was printed for {owner}. It was marked by the code given.")
        elif self._by_student and not listed:
            notes.append(f"{typed.id or typed.name} is not on the roster.")
        return variant, listed or typed, notes
