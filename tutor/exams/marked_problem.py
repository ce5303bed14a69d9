"""One student's answers to one problem, turned into marks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tutor.checking.checker import check
from tutor.checking.part import Part
from tutor.checking.report import Doubt, Item, Report, Verdict, share
from tutor.errors import InputError
from tutor.exams.columns import Column
from tutor.exams.exam import Exam
from tutor.exams.problems import Posed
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
    marks: dict[str, Fraction]
    report: Report
    notes: list[Note]


def mark_problem(
    exam: Exam, number: int, posed: Posed, cells: Mapping[str, str], line: int | None = None
) -> MarkedProblem:
    """`number` counts from 0, and `cells` holds what was typed for each field."""
    scheme, parts, tolerances = exam.schemes[number], exam.parts(number), exam.problem_set.tolerances
    fields = (field for part in parts if not part.is_marked_by_hand for field in part.fields)
    answers = {field.key: field.type.entries(cells[field.key], line) for field in fields}
    coarse = posed.coarse(parts, tolerances)
    report = check(posed.derivation, posed.problem.parts.values(), answers, tolerances, None, coarse, True)
    marks, notes = {}, []
    if posed.problem.edition > 1 and any(p.is_mostly_foreign(_items_of(p, report)) for p in parts):
        said = "most frequencies fit neither this variant nor a known mistake, so nothing follows through"
        notes.append(Note(f"P{number + 1}: {said}. Is the code right?", number))
        report = report.without_follow_through()
    elif any(part.suggests_another_variant(_items_of(part, report)) for part in parts):
        notes.append(Note(f"P{number + 1}: no frequency fits this variant. Is the code right?", number))
    items = {part: _items_of(part, report) for part in parts}
    for part, own in items.items():
        worth = scheme[part.name]
        if part.is_marked_by_hand:
            marks[part.name], doubt = examiner_mark(cells[part.field.key], worth)
            if doubt:
                notes.append(Note(f"{Column(number, part.field.key).header}: {doubt}", number, part.name))
        else:
            marks[part.name] = share_of(worth, share(own))
    for part, own in items.items():
        notes += _doubts(number, part, own)
    return MarkedProblem(marks, report, notes)


def _items_of(part: Part, report: Report) -> list[Item]:
    return [item for item in report.items if item.step == part.name]


def _doubts(number: int, part: Part, items: Sequence[Item]) -> Iterator[Note]:
    said = set()
    for item in items:
        entry = item.entry.text[:40] if item.entry else ""
        if item.verdict is Verdict.UNREADABLE and item.entry:
            text = f"'{entry}' cannot be read and earns nothing. {item.remark}"
        elif item.doubt and item.doubt not in said and (item.earns or item.doubt is Doubt.GAP):
            said.add(item.doubt)
            text = _DOUBTS[item.doubt].format(entry=entry, unit=item.assumed)
        else:
            continue
        yield Note(f"P{number + 1} {item.name}: {text}", number, part.name)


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
