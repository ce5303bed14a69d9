"""What the marking page may change. Each change is checked, and is on disk before it is answered."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tutor.errors import InputError
from tutor.exams.directory import Directory
from tutor.exams.exam import Student, Variant
from tutor.method.conventions import Unit
from tutor.scans.decisions import Box, Decisions, name_key
from tutor.scans.desk import Desk
from tutor.scans.pile import PAGE, Script
from tutor.scans.rubrics import read_rubric
from tutor.scans.store import ConflictError, Fact
from tutor.web.marking.views import Json, Request, Views

_MAX_TEXT = 2_000
_MAX_NAME = 120
_FEW_ENTRIES = 40


class Changes:
    def __init__(self, desk: Desk, views: Views) -> None:
        self._desk, self._views, self._directory = desk, views, Directory(desk.exam.variants)

    def _save(self, request: Request, key: str, value: Any, variant: str | None = None) -> Json:
        seen = request.get("version")
        if not isinstance(seen, int):
            raise InputError("A change must say which version it replaces.")
        return {"version": self._desk.store.change(key, value, seen, _text(request, "tab", 40), variant)}

    def _place(self, request: Request) -> tuple[Script, Box]:
        return self._views.script(request, self._desk.pile()), self._views.question(request)

    def try_out(self, request: Request) -> Json:
        script, box = self._place(request)
        return self._views.verdict(
            script, box, self._views.decisions(script), _decision(request, script, box)
        )

    def answer(self, request: Request) -> Json:
        """The reply has a verdict only where an entry looks unreadable, so the next box need not wait."""
        script, box = self._place(request)
        decision, code = _decision(request, script, box), script.variant.id
        decisions = self._views.decisions(script)
        if (
            "ticks" in decision
            and request.get("rubric") != decisions.facts.get(box.rubric_key, Fact()).version
        ):
            raise ConflictError("The rubric was changed in another tab. Look at it again before you decide.")
        # Marking it first also refuses what `grade` could not take.
        is_plain = _is_plainly_readable(box, decision.get("cells", {}))
        verdict = None if is_plain else self._views.verdict(script, box, decisions, decision)
        return self._save(request, box.answer_key(code), decision, code) | {"verdict": verdict}

    def remark(self, request: Request) -> Json:
        script, box = self._place(request)
        remark = {"comment": _text(request, "comment", _MAX_TEXT), "flag": bool(request.get("flag"))}
        return self._save(request, box.remark_key(script.variant.id), remark, script.variant.id)

    def rubric(self, request: Request) -> Json:
        box = self._views.question(request)
        if not box.part.is_marked_by_hand:
            raise InputError("This question is marked by the checker, and has no rubric.")
        return self._save(request, box.rubric_key, read_rubric(request.get("items"), box.worth))

    def page(self, request: Request) -> Json:
        """`owner` is a variant code, an ID or a name. With no `page`, it is a further leaf."""
        scan = self._views.scan(request)
        if request.get("discarded") or request.get("reopened"):
            return self._save(
                request, PAGE + scan.id, {"discarded": True} if request.get("discarded") else None
            )
        if not scan.image:
            raise InputError("This page could not be read, so it can only be set aside.")
        variant, typed = self._owner(_text(request, "owner", _MAX_NAME)), _text(request, "page", 10)
        if scan.variant not in (None, variant.id) and not request.get("despite"):
            raise InputError(
                f"Its codes say {scan.variant}. If it belongs to {variant.id} all the same, tick that box."
            )
        script = self._desk.pile().scripts.get(variant.id)
        pages = (script.sheet if script else self._desk.layout.latest(variant.id)).pages
        if typed and typed not in map(str, range(1, pages + 1)):
            raise InputError(
                f"Sheet {variant.id} has pages 1 to {pages}. Leave the page out for a further leaf."
            )
        page = int(typed) if typed else None
        used = script.pages.get(page) if script and page else None
        used = None if used and used.id == scan.id else used
        if used and not request.get("replaces"):
            raise InputError(
                f"Page {page} of {variant.id} has a scan already. Tick the box to use this one instead."
            )
        choice = {"variant": variant.id, "page": page, "turned": bool(request.get("turned"))}
        return self._save(
            request, PAGE + scan.id, choice | {"replaces": used.id if used else None}, variant.id
        )

    def _owner(self, word: str) -> Variant:
        """Someone who was given a spare sheet is found by that sheet."""
        decisions, scripts = Decisions(self._desk.store.facts()), self._desk.pile().scripts.values()
        handed_in = Directory([replace(one.variant, student=decisions.student(one)) for one in scripts])
        by_code = self._directory.with_code(word) if word[:1] in "Vv" else None
        found = [by_code] if by_code else handed_in.candidates(Student(word, word))
        found = found or self._directory.candidates(Student(word, word))
        if len(found) != 1:
            raise InputError(
                f"{'Several sheets fit' if found else 'No sheet fits'} '{word}'. Give its code, as V001."
            )
        return found[0]

    def name(self, request: Request) -> Json:
        """A name or an ID that is on the roster brings the other along."""
        pile = self._desk.pile()
        script = self._views.script(request, pile)
        student = Student(_text(request, "name", _MAX_NAME), _text(request, "id", _MAX_NAME))
        if not student:
            raise InputError("Give a name or an ID.")
        listed = self._directory.candidates(student)
        if len(listed) > 1:
            raise InputError("Several students on the roster have this name. Give the ID.")
        if listed and not (student.name and student.id):
            student = listed[0].student
        code = script.variant.id
        decisions, who = (
            Decisions(self._desk.store.facts()),
            ", ".join(filter(None, (student.name, student.id))),
        )
        known = {student, *(variant.student for variant in listed)}
        others = [c for c, other in pile.scripts.items() if c != code and decisions.student(other) in known]
        if others and not request.get("despite"):
            raise InputError(f"{who} has handed in {others[0]}. If this sheet is theirs too, tick that box.")
        return self._save(request, name_key(code), {"name": student.name, "id": student.id}, code) | {
            "student": who
        }

    def undo(self, request: Request) -> Json:
        """Tells where the change was made, if that was in a box."""
        key = self._desk.store.undo(_text(request, "tab", 40))
        if key is None:
            raise InputError("This tab has nothing more to undo.")
        for script in self._desk.pile().scripts:
            for box in self._views.boxes.values():
                if key in (box.answer_key(script), box.remark_key(script)):
                    return {"variant": script, "question": box.id}
        return {}


def _text(request: Request, name: str, limit: int) -> str:
    value = request.get(name, "")
    if not isinstance(value, str) or len(value) > limit:
        raise InputError(f"'{name}' is a text of up to {limit} characters.")
    return " ".join(value.encode("utf-8", "replace").decode().split())


def _is_plainly_readable(box: Box, cells: Mapping[str, str]) -> bool:
    for field in (field for field in box.part.fields if field.key in cells):
        entries = field.type.pieces(field.type.entries(cells[field.key]))
        if len(entries) > _FEW_ENTRIES or any(
            field.type.read(one, Unit.RAD_PER_SECOND).trouble for one in entries
        ):
            return False
    return True


def _decision(request: Request, script: Script, box: Box) -> Json:
    scan = box.scan(script)
    if request.get("scan") != (scan.id if scan else None):
        raise ConflictError(
            "This page has been replaced by another scan. Look at it again before you decide."
        )
    seen = {"scan": request.get("scan")}
    if request.get("blank"):
        return seen | {"blank": True}
    ticks, cells = request.get("ticks"), request.get("cells")
    if (
        box.part.is_marked_by_hand
        and isinstance(ticks, list)
        and all(isinstance(tick, str) for tick in ticks)
    ):
        return seen | {"ticks": ticks}
    if (
        not box.part.is_marked_by_hand
        and isinstance(cells, dict)
        and all(f.key in cells for f in box.part.fields)
    ):
        return seen | {"cells": {field.key: _text(cells, field.key, _MAX_TEXT) for field in box.part.fields}}
    raise InputError("A decision has the cells of its question, or the ticks of its rubric, or is blank.")
