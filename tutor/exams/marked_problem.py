"""One student's answers to one problem, turned into marks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from tutor.checking.answers import Answers
from tutor.checking.checker import check
from tutor.checking.part import Part
from tutor.checking.report import Doubt, Item, Report, Verdict, share
from tutor.errors import InputError
from tutor.exams.columns import Column
from tutor.exams.exam import Exam
from tutor.exams.other_variants import wholly_right_for
from tutor.exams.own_function import Followed, follow
from tutor.exams.problems import Posed
from tutor.exams.schemes import Scheme
from tutor.notation.reader import read_number

_DOUBTS = {
    Doubt.MIXED_UNITS: "'{entry}' was taken in {unit}, where it is right, but the rest of the list was not.",
    Doubt.OTHER_UNIT: "'{entry}' was taken in {unit}, which is not the unit of the sheet.",
    Doubt.GAP: "the list is short, and '{entry}' is wrong in the place that suits the others best.",
}


@dataclass(frozen=True)
class Note:
    """Something for the examiner to look at: in a step, in a whole problem, or in the row."""

    text: str
    problem: int | None = None
    step: str | None = None


@dataclass(frozen=True)
class MarkedProblem:
    """`followed` holds the later parts, where they were marked against the student's own function."""

    marks: dict[str, Fraction]
    report: Report
    notes: list[Note]
    followed: Report | None = None

    @property
    def reports(self) -> list[Report]:
        return [self.report, *([self.followed] if self.followed else [])]


def mark_problem(
    exam: Exam, number: int, posed: Posed, cells: Mapping[str, str], line: int | None = None
) -> MarkedProblem:
    """`number` counts from 0, and `cells` holds what was typed for each field."""
    scheme, parts, tolerances = exam.schemes[number], exam.parts(number), exam.problem_set.tolerances
    typed = [part for part in parts if not part.is_marked_by_hand]
    answers = {
        field.key: field.type.entries(cells[field.key], line) for part in typed for field in part.fields
    }
    source = next((part for part in typed if part.gives_function), None)
    if source:
        symbols = tuple(posed.problem.parameters.items())
        answers = {key: tuple(replace(one, symbols=symbols) for one in own) for key, own in answers.items()}
    coarse = posed.coarse(parts, tolerances)
    report = check(posed.derivation, posed.problem.parts.values(), answers, tolerances, None, coarse, True)
    report, suspicions = _unless_foreign(exam, number, answers, report)
    marks = {part.name: share_of(scheme[part.name], share(_items_of(part, report))) for part in typed}
    doubts = [note for part in typed for note in _doubts(number, part, _items_of(part, report))]
    found = MarkedProblem(
        marks, report, [Note(f"P{number + 1}: {one}", number) for one in suspicions] + doubts
    )
    if source:
        own = follow(exam, number, posed, source, answers, report)
        found = _kinder(found, own, number, posed, source, scheme)
    for part in (part for part in parts if part.is_marked_by_hand):
        found.marks[part.name], doubt = examiner_mark(cells[part.field.key], scheme[part.name])
        if doubt:
            found.notes.append(Note(f"{Column(number, part.field.key).header}: {doubt}", number, part.name))
    return replace(found, marks={step: found.marks[step] for step in scheme})


def _unless_foreign(exam: Exam, number: int, answers: Answers, report: Report) -> tuple[Report, list[str]]:
    """From edition 2 on, nothing follows through from answers to another function."""
    items = {part: _items_of(part, report) for part in exam.parts(number)}
    cause = ""
    if exam.problem_set.edition > 1:
        if any(part.is_mostly_foreign(own) for part, own in items.items()):
            cause = "most frequencies fit neither this variant nor a known mistake"
        elif other := wholly_right_for(exam, number, answers, report):
            cause = f"these are the right answers of {other.id}"
    if cause:
        return report.without_follow_through(), [f"{cause}, so nothing follows through. Is the code right?"]
    if any(part.suggests_another_variant(own) for part, own in items.items()):
        return report, ["no frequency fits this variant. Is the code right?"]
    return report, []


def _kinder(
    plain: MarkedProblem, own: Followed, number: int, posed: Posed, source: Part, scheme: Scheme
) -> MarkedProblem:
    """The later parts against the true function, or against the student's own."""
    doubts = [Note(f"P{number + 1} {source.name}: {own.doubt}", number, source.name)] if own.doubt else []
    if own.report is None:
        return replace(plain, notes=plain.notes + doubts)
    later = [posed.problem.parts[step] for step in plain.marks if step != source.name]
    marks = {
        part.name: share_of(scheme[part.name], own.share * share(_items_of(part, own.report)))
        for part in later
    }
    if sum(marks.values()) <= sum(plain.marks[step] for step in marks):
        return plain
    notes = [note for part in later for note in _doubts(number, part, _items_of(part, own.report))]
    report = replace(plain.report, items=tuple(_items_of(source, plain.report)), turns=0)
    return MarkedProblem(plain.marks | marks, report, doubts + notes, own.report)


def _items_of(part: Part, report: Report) -> list[Item]:
    return [item for item in report.items if item.step == part.name]


def _doubts(number: int, part: Part, items: Sequence[Item]) -> Iterator[Note]:
    said = set()
    for item in items:
        entry = item.entry.shown[:40] if item.entry else ""
        if item.verdict is Verdict.UNREADABLE and item.entry:
            text = f"'{entry}' cannot be read and earns nothing. {_without_options(item.remark)}"
        elif item.doubt and item.doubt not in said and (item.earns or item.doubt is Doubt.GAP):
            said.add(item.doubt)
            text = _DOUBTS[item.doubt].format(entry=entry, unit=item.assumed)
        else:
            continue
        yield Note(f"P{number + 1} {item.name}: {text}", number, part.name)


def _without_options(remark: str) -> str:
    """Advice for the command line of `solve` is of no use in marking."""
    return re.sub(r"(?<=[.?]) [^.?]*--set.*", "", remark)


def share_of(worth: Fraction, fraction: Fraction) -> Fraction:
    """To the nearest thousandth, unless it is all of it."""
    return Fraction(int(worth * fraction * 1000 + Fraction(1, 2)), 1000) if fraction != 1 else worth


def examiner_mark(text: str, worth: Fraction) -> tuple[Fraction, str]:
    """A mark as it is written on a script (3, 2,5, 3/4, 3 of 4, 75%), and any doubt about it."""
    most = f"{float(worth):g}"
    typed = re.sub(r"(?i)\s*(?:points?|pts?|marks?)\.?$", "", text.strip())
    out_of = re.fullmatch(r"(?i)([\d.,]+)\s*(?:/|(?:out )?of)\s*([\d.,]+)", typed)
    doubt = ""
    try:
        if out_of and read_number(out_of[2]).fraction == worth:
            mark = read_number(out_of[1]).fraction
        elif typed.endswith("%"):
            mark = share_of(worth, read_number(typed[:-1]).fraction / 100)
        else:
            mark = read_number(typed).fraction
            if out_of:
                doubt = f"'{typed}' is not out of {most}, and was taken as {float(mark):g} points."
        if 0 <= mark <= worth:
            return mark, doubt
    except InputError:
        pass
    return Fraction(0), f"the examiner's mark from 0 to {most} is needed, not '{text[:40]}'."
