"""G(s) read from its asymptotes, and the kind of question that shows them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from tutor.analysis.inverse import legs_to_first_corner, read_corners
from tutor.checking.answers import Entry
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import (
    Asymptote,
    Choice,
    Count,
    Function,
)
from tutor.checking.kind import Kind
from tutor.checking.marking import Marking
from tutor.checking.part import Field, Part, Right, Suspects
from tutor.checking.report import Finding, Item, Verdict
from tutor.checking.separators import comma_readings
from tutor.checking.term_pairs import Comparison, compare
from tutor.checking.tolerances import Tolerances
from tutor.messages import N_, gettext, locale
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.standard import add_components

# A quiz cannot take a function, so it asks for what one is made of.
_ROOTS = {
    (-1, 1): N_("stable pole"),
    (-1, -1): N_("unstable pole"),
    (1, 1): N_("stable zero"),
    (1, -1): N_("unstable zero"),
}
_START = Field("start", Asymptote())
_ROOT = Field("kind", Choice(*_ROOTS.values()))
_MULTIPLICITY = Field("multiplicity", Count())


class WholeFunction(Part):
    """Its gain, its power of s and each of its terms earn equal shares."""

    name = "function"
    fields = (Field(name, Function(), "G"),)
    box_height = 24
    is_in_answer_files = False
    is_practised = False
    shows_entry = False
    file_key = "found"
    section = "inverse"

    def records(self, derivation: Derivation) -> dict[str, Any]:
        return {
            "readings": read_corners(derivation),
            "legs": legs_to_first_corner(derivation),
            "total": add_components(derivation),
        }

    def rights(self, derivation: Derivation) -> list[Right]:
        return [Right(self.field, derivation)]

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        rights = [Right(_START, derivation.bands[0], 0)]
        for corner in derivation.corners:
            term = corner.terms[-1]
            rights.append(Right(_ROOT, _ROOTS[term.zero_pole_sign, term.stability_sign], corner.index))
            rights.append(Right(_MULTIPLICITY, term.multiplicity, corner.index))
        return [[right] for right in rights]

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        if right.field is _START:
            yield Finding("gain-sign"), replace(right.value, gain=-right.value.gain)

    def mark(self, marking: Marking) -> list[Item]:
        typed = marking.answers[self.field.key][:1] or (Entry(""),)
        ways = comma_readings(typed) if locale().has_decimal_comma else [typed]
        whole = [way[0] for way in ways if len(way) == 1]
        return marking.kindest((self._marked(marking, entry) for entry in whole), lambda items: items)

    def _marked(self, marking: Marking, entry: Entry) -> list[Item]:
        true, tolerances = marking.derivation, marking.tolerances
        reading = self.field.type.read(entry, true.conventions.unit)
        if reading.failure:
            return [self.item(self.field, None, reading.failure, None if entry.is_blank else reading)]

        def item(name: str, index: int | None, verdict: Verdict, findings: Iterable[Finding] = ()) -> Item:
            return replace(self.item(self.field, index, verdict, reading, findings), name=name)

        found = compare(reading.value, self.field.type.measures(true)[0], tolerances)
        given, true, (matches, left_over) = found.given, found.right, found.pairing
        gain = item("K_0", 0, *_judge_gain(found, reading.value, tolerances))
        origin = item("origin", 0, *_judge_origin(given, true))
        if true.terms and not given.terms and not gain.earns:
            # A bare number matches the power of s by luck alone.
            origin = replace(origin, verdict=Verdict.WRONG)
        items = [gain, origin]
        for match in matches:
            name, k = f"term_{match.right.index}", true.corner_of(match.right).index
            if match.is_same:
                items.append(item(name, k, Verdict.CORRECT))
            elif match.given:
                items.append(item(name, k, Verdict.WRONG, _term_mistakes(match.given, match.right)))
            elif left_over:
                # A term at a wrong frequency is one fault, not a gap and a surplus.
                left_over.pop(0)
                items.append(item(name, k, Verdict.WRONG))
            else:
                items.append(item(name, k, Verdict.MISSING))
        surplus = item("term_extra", None, Verdict.WRONG)
        items += [surplus for _ in left_over]
        if true.function.delay:
            items.append(item("delay", None, Verdict.CORRECT if found.has_delay else Verdict.WRONG))
        elif given.function.delay:
            items.append(surplus)
        return items


def _judge_gain(
    found: Comparison, typed: Derivation, tolerances: Tolerances
) -> tuple[Verdict, list[Finding]]:
    if found.has_size_of_gain:
        return (Verdict.CORRECT, []) if found.has_gain else (Verdict.WRONG, [Finding("gain-sign")])
    if tolerances.same_size(typed.function.gain.coefficient.log10(), found.right.bands[0].gain.log10()):
        return Verdict.WRONG, [Finding("written-gain")]
    return Verdict.WRONG, []


def _judge_origin(given: Derivation, true: Derivation) -> tuple[Verdict, list[Finding]]:
    if given.function.origin_poles == true.function.origin_poles:
        return Verdict.CORRECT, []
    return Verdict.WRONG, [] if given.function.origin_poles else [Finding("origin-forgotten")]


def _term_mistakes(given: Term, right: Term) -> list[Finding]:
    shown = {
        "pole-zero-swapped": given.zero_pole_sign != right.zero_pole_sign,
        "unstable-as-stable": given.stability_sign > right.stability_sign,
        "multiplicity-ignored": given.multiplicity < right.multiplicity,
        "pair-as-first-order": given.order < right.order,
    }
    return [Finding(mistake, (right,)) for mistake, shows in shown.items() if shows]


FUNCTION = WholeFunction()


class InverseQuestion(Kind):
    name = "inverse"
    words = (FUNCTION.words,)
    shares = MappingProxyType({FUNCTION: 1})
    own_parts = (FUNCTION,)
    shows_function = False
    question_sections = ("inverse_question",)
    solution_sections = ("inverse",)

    def records(self, derivation: Derivation) -> dict[str, Any]:
        return FUNCTION.records(derivation)

    def objection(self, derivation: Derivation) -> str:
        if derivation.function.delay or derivation.function.cancellations:
            return gettext(
                "A delay or a cancelled factor cannot be read from asymptotes, "
                "so it cannot be an inverse question."
            )
        return ""


INVERSE_QUESTION = InverseQuestion()
