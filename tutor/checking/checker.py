"""The one checker behind the answer file, the terminal, class marking and the web page."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from tutor.checking.alignment import Alignment
from tutor.checking.answers import MAX_ENTRIES, Answers
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.evidence import weighed
from tutor.checking.marking import Marking
from tutor.checking.part import Part, Question
from tutor.checking.report import Item, Report
from tutor.checking.sketch import Feature
from tutor.checking.student_plots import StudentPlots
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.messages import gettext, locale
from tutor.method.direct import Derivation


def check(
    derivation: Derivation,
    parts: Iterable[Part],
    answers: Answers,
    tolerances: Tolerances | None = None,
    optional: Collection[int] | None = None,
    coarse: Tolerances | None = None,
    is_exam: bool = False,
) -> Report:
    """The parts are marked in the order given, and those with no answer are not marked.

    `optional` corners need not be listed: by default, the cancelled ones. For the rest see Marking.
    """
    tolerances = tolerances or Tolerances()
    if optional is None:
        remaining = [term.critical_frequency for term in derivation.function.reduced.terms]
        optional = {corner.index for corner in derivation.corners if corner.frequency not in remaining}
    return _report(
        Marking(Diagnosis(derivation, tolerances), answers, tolerances, optional, coarse, is_exam), parts
    )


def check_question(
    derivation: Derivation,
    question: Question,
    text: str,
    coarse: Tolerances | None = None,
    tolerances: Tolerances | None = None,
) -> Report:
    """An answer to φ_0 may set `turns`; later questions should use a derivation that starts there.

    `coarse` is for what the student can read off a plot.
    """
    answers = {question.field.key: question.part.practice_entries(derivation, question, text)}
    if question.index is None:
        return check(derivation, [question.part], answers, tolerances, coarse=coarse)
    # The corners are settled by now, which rules many causes out.
    tolerances = tolerances or Tolerances()
    diagnosis = Diagnosis(derivation, tolerances)
    marking = Marking(
        diagnosis, answers, tolerances, optional=(), alignment=Alignment.true(diagnosis), only=question.index
    )
    report = _report(marking, [question.part])
    return replace(
        report, items=tuple(item for item in report.items if item.index == question.index or item.is_surplus)
    )


def _report(marking: Marking, parts: Iterable[Part]) -> Report:
    for name, entries in marking.answers.items():
        if len(entries) > MAX_ENTRIES:
            raise InputError(
                gettext(
                    "'%(name)s' has more entries than the limit of %(limit)s.", name=name, limit=MAX_ENTRIES
                )
            )
    answered = [part for part in parts if any(field.key in marking.answers for field in part.fields)]
    marked = [(part, part.mark(marking)) for part in answered]
    items = tuple(weighed([item for part, own in marked for item in part.explain(marking, own)]))
    drawn = StudentPlots(marking.derivation, marking.lists, marking.diagnosis.truth)
    return Report(
        marking.derivation,
        marking.tolerances,
        items,
        turns=marking.lists[Feature.PHASE].turns if Feature.PHASE in marking.lists else 0,
        decimal_commas=_has_joined_entries(marking.answers, answered, items),
        levels=drawn.magnitude_points(),
        phases=drawn.phase_points(),
        caveats=tuple(caveat for part, own in marked for caveat in part.caveats(marking, own)),
    )


def _has_joined_entries(answers: Answers, parts: Sequence[Part], items: Sequence[Item]) -> bool:
    """Whether a comma was taken for part of a number. The ends of an interval are cut apart in any case."""
    whole = {field.key for part in parts for field in part.fields if not field.type.comes_in_pairs}
    if locale().has_decimal_comma:
        # There it is worth saying only of an answer that may be wrong because of it.
        wrong = (item.entry for item in items if item.entry and item.field in whole and not item.earns)
        return any("," in entry.typed for entry in wrong)
    typed = {entry.text for entries in answers.values() for entry in entries}
    marked = {item.entry.text for item in items if item.entry and item.field in whole}
    return bool(marked - typed - {""})
