"""What the marking page shows, as JSON. A name is sent only when it is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from tutor.checking.part import Field
from tutor.checking.report import Verdict
from tutor.errors import InputError
from tutor.exams.columns import key_cells
from tutor.exams.marked_problem import MarkedProblem, mark_problem
from tutor.exams.problems import Posed
from tutor.publish.box_feedback import box_blocks
from tutor.publish.wording import Wording, step_name
from tutor.scans.decisions import Box, Decisions, boxes_of, name_key
from tutor.scans.desk import Desk
from tutor.scans.identifying import EXACT
from tutor.scans.layout import NAME_LINE, Rect
from tutor.scans.pile import PAGE, Pile, Script
from tutor.scans.store import Fact, Scan
from tutor.typeset import markup, text
from tutor.typeset.html import HtmlWriter
from tutor.typeset.templating import Templates
from tutor.web.marking.overlay import overlay

Json = dict[str, Any]
Request = Mapping[str, Any]

# In points: the running head, between the codes.
_HEAD = (56.0, 20.0, 42.0)


class Views:
    def __init__(self, desk: Desk, templates: Templates) -> None:
        self._desk, self._exam, self._templates = desk, desk.exam, templates
        self.boxes = {box.id: box for box in boxes_of(desk.exam)}
        self._posed = lru_cache(maxsize=1024)(self._pose)
        self._labels = {box.id: self._label(box) for box in self.boxes.values()}

    def _pose(self, code: str, problem: int) -> Posed:
        return self._exam.posed_problem(next(one for one in self._exam.variants if one.id == code), problem)

    def _label(self, box: Box) -> str:
        posed = self._posed(self._exam.variants[0].id, box.problem)
        name = step_name(Wording(posed.derivation, self._templates, "html"), posed.problem, box.part.name)
        return f"P{box.problem + 1} {text.inline(markup.inline(name))}"

    # What a request names

    def script(self, request: Request, pile: Pile) -> Script:
        if (script := pile.scripts.get(str(request.get("variant")))) is None:
            raise InputError("No page of that sheet has been scanned.")
        return script

    def question(self, request: Request) -> Box:
        if (box := self.boxes.get(str(request.get("question")))) is None:
            raise InputError("This exam has no such question.")
        return box

    def scan(self, request: Request) -> Scan:
        if (scan := self._desk.pile().scans.get(str(request.get("scan")))) is None:
            raise InputError("There is no such scan.")
        return scan

    def decisions(self, script: Script) -> Decisions:
        """Of one script."""
        return Decisions(self._desk.store.facts(f"{script.variant.id}/") | self._desk.store.facts("rubric/"))

    # The views

    def overview(self, request: Request) -> Json:
        pile, decisions = self._desk.pile(), Decisions(self._desk.store.facts())
        scripts = list(pile.scripts.values())
        return {
            "title": text.inline(markup.inline(markup.prose(self._exam.problem_set.title))),
            "scripts": [script.variant.id for script in scripts],
            "questions": [
                {
                    "id": box.id,
                    "label": self._labels[box.id],
                    "done": [bool(decisions.standing(script, box)) for script in scripts],
                    "flagged": [decisions.remark(script, box)["flag"] for script in scripts],
                }
                for box in self.boxes.values()
            ],
            "loose": len(pile.unknown) + len(pile.doubtful_repeats),
            "unnamed": [script.variant.id for script in scripts if not decisions.student(script)],
        }

    def box(self, request: Request) -> Json:
        pile = self._desk.pile()
        script, box = self.script(request, pile), self.question(request)
        decisions, code = self.decisions(script), script.variant.id
        region, scan, decision = box.region(script), box.scan(script), decisions.standing(script, box)
        student, name_line = decisions.student(script), script.sheet.region(0, NAME_LINE)
        keys = {
            "answer": box.answer_key(code),
            "remark": box.remark_key(code),
            "rubric": box.rubric_key,
            "name": name_key(code),
        }
        is_on_paper = region and region.rulings and scan and scan.corners
        return {
            "variant": code,
            "question": box.id,
            "student": ", ".join(filter(None, (student.name, student.id))) if request.get("names") else None,
            "isSpare": not script.variant.student,
            "worth": float(box.worth),
            "size": script.sheet.size,
            "pages": [self._page(one, pile, script) for one in script.in_order],
            "page": script.in_order.index(scan) if scan else None,
            "sheetPage": region.page if region else None,
            "rect": region.rect if region else None,
            "nameRect": name_line.rect if name_line else None,
            "looksBlank": bool(scan and region and region.key in scan.blank.split()),
            "decision": decision,
            "remark": decisions.remark(script, box),
            "versions": {name: decisions.facts.get(key, Fact()).version for name, key in keys.items()},
            "rubric": decisions.rubric(box) if box.part.is_marked_by_hand else None,
            "overlay": overlay(region, self.marked(script, box, decisions))
            if region and is_on_paper
            else None,
            "verdict": self.verdict(script, box, decisions, decision) if decision else None,
            **self._key(script, box, decisions),
        }

    def _page(self, scan: Scan, pile: Pile, script: Script) -> Json:
        """`private` are the places that hold the student's name. On a loose leaf they are not known."""
        left, top, height = _HEAD
        private = [Rect(left, top, script.sheet.size[0] - 2 * left, height)]
        if (line := script.sheet.region(0, NAME_LINE)) and line.page == scan.sheet_page:
            private.append(line.rect.grown(13))
        return {
            "scan": scan.id,
            "turned": scan.id in pile.turned,
            "number": scan.sheet_page,
            "fit": "exact" if scan.corners >= EXACT else "rough" if scan.corners > 1 else "none",
            "private": private if scan.corners or scan.sheet_page else [],
            "hasStrayInk": bool(scan.has_stray_ink),
        }

    def _key(self, script: Script, box: Box, decisions: Decisions) -> Json:
        posed, part = self._posed(script.variant.id, box.problem), box.part
        wording, writer = Wording(posed.derivation, self._templates, "html"), HtmlWriter()
        words, usual = wording.of(part), self._exam.problem_set.tolerances
        region, coarse = box.region(script), posed.coarse(self._exam.parts(box.problem), usual)
        right = key_cells(posed, {part.name: box.worth})
        decided = (decisions.standing(script, box) or {}).get("cells", right)

        def entries(cells: Mapping[str, str], field: Field) -> list[str]:
            return [entry.text for entry in field.type.entries(cells[field.key])]

        said = wording.render(
            "marking/key.j2",
            problem=posed.problem,
            key="" if part.is_marked_by_hand else words.key(),
            answer=region.answer if region and part in posed.problem.written else "",
            rule="" if part.is_marked_by_hand else words.rule(part.tolerances(usual, coarse)),
        )
        return {
            "key": writer.blocks(markup.parse(said)),
            "fields": [
                {
                    "key": field.key,
                    "label": text.inline(markup.inline(words.field_name(field))),
                    "right": entries(right, field),
                    "given": entries(decided, field),
                }
                for field in (() if part.is_marked_by_hand else part.fields)
            ],
        }

    def marked(
        self, script: Script, box: Box, decisions: Decisions, own: Json | None = None
    ) -> MarkedProblem:
        """The box's whole problem, with `own` for this box.

        An open box counts as the key if it comes earlier, and as blank if it comes later.
        """
        posed = self._posed(script.variant.id, box.problem)
        cells, is_later = key_cells(posed, self._exam.schemes[box.problem]), False
        for other in (other for other in self.boxes.values() if other.problem == box.problem):
            decision = own if other is box and own else decisions.standing(script, other)
            if decision or is_later:
                cells |= decisions.cells(other, decision or {"blank": True})
            is_later |= other is box
        return mark_problem(self._exam, box.problem, posed, cells)

    def verdict(self, script: Script, box: Box, decisions: Decisions, decision: Json) -> Json:
        marked, step = self.marked(script, box, decisions, decision), box.part.name
        blocks = (
            [] if decision.get("blank") else box_blocks(marked, step, self._templates, "html", reveal=False)
        )
        verdicts = [item.verdict for report in marked.reports for item in report.items if item.step == step]
        is_readable = Verdict.UNREADABLE not in verdicts
        return {
            "mark": float(marked.marks[step]),
            "html": HtmlWriter().blocks(blocks),
            "isReadable": is_readable,
            "notes": [note.text for note in marked.notes if note.step in (None, step) and is_readable],
        }

    def loose_pages(self, request: Request) -> Json:
        """With `settled`, those about which a choice has been made."""
        pile, choices = self._desk.pile(), self._desk.store.facts(PAGE)

        def loose(scan: Scan) -> Json:
            choice, version = choices.get(PAGE + scan.id, Fact())
            used = None if scan.trouble or choice else pile.in_use(scan)
            cause = (
                scan.trouble
                or "This page was scanned before. It is on the left, and the scan in use on the right."
            )
            if choice:
                place = f"page {choice['page']}" if choice.get("page") else "a further leaf"
                cause = (
                    "It was set aside."
                    if choice.get("discarded")
                    else f"It is {place} of {choice['variant']}."
                )
            return {
                "scan": scan.id,
                "hasPicture": bool(scan.image),
                "source": f"{scan.file}, page {scan.page}",
                "cause": cause,
                "variant": (choice or {}).get("variant", scan.variant),
                "page": (choice or {}).get("page", scan.sheet_page),
                "hasCodes": bool(scan.variant),
                "inUse": {"scan": used.id, "turned": used.id in pile.turned} if used else None,
                "version": version,
            }

        missing = [f"{one.variant.id} page {n}" for one in pile.scripts.values() for n in one.missing]
        scans = pile.settled if request.get("settled") else pile.unknown + pile.doubtful_repeats
        return {"pages": [*map(loose, scans)], "missing": missing}

    def roster(self, request: Request) -> Json:
        students = (variant.student for variant in self._exam.variants if variant.student)
        return {"students": [{"name": student.name, "id": student.id} for student in students]}
