"""Marking a function read from a plot: its gain, its origin, and each of its terms."""

from __future__ import annotations

import math
from dataclasses import replace

from tutor.checking.answers import Entry
from tutor.checking.report import Finding, Item, Verdict
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.method.direct import Derivation, derive
from tutor.method.model import Term, TransferFunction
from tutor.notation.reader import read_function

_STEP = Step.FUNCTION


def mark_function(entry: Entry, derivation: Derivation, tolerances: Tolerances) -> list[Item]:
    if entry.is_blank:
        return [Item("G", _STEP, None, Verdict.MISSING)]
    try:
        given = derive(read_function(entry.text).reduced)
    except InputError as error:
        return [Item("G", _STEP, None, Verdict.UNREADABLE, entry, remark=error.message)]

    def item(
        name: str, index: int | None, right: bool, *suspected: tuple[str, bool], term: Term | None = None
    ) -> Item:
        findings = tuple(
            Finding(mistake, (term,) if term else ()) for mistake, fits in suspected if fits and not right
        )
        return Item(name, _STEP, index, Verdict.CORRECT if right else Verdict.WRONG, entry, findings)

    mine, true = given.bands[0], derivation.bands[0]
    same_size = tolerances.same_size(mine.gain.log10(), true.gain.log10())
    written_is_right = tolerances.same_size(given.function.gain.coefficient.log10(), true.gain.log10())
    items = [
        item(
            "K_0",
            0,
            same_size and mine.gain.sign == true.gain.sign,
            ("gain-sign", same_size),
            ("written-gain", written_is_right and not same_size),
        ),
        item(
            "origin",
            0,
            mine.relative_degree == true.relative_degree,
            ("origin-forgotten", not mine.relative_degree),
        ),
    ]
    left = _merged(given.function)
    pairs: list[tuple[Term, Term | None]] = []
    wanted = sorted(_merged(derivation.function), key=lambda term: term.critical_frequency)
    if wanted and not left:
        # A bare number matches the power of s by luck alone.
        items = [
            replace(one, verdict=Verdict.WRONG) if one.name == "origin" and not items[0].earns else one
            for one in items
        ]
    exact = {term.index: next((t for t in left if _is_same(t, term, tolerances)), None) for term in wanted}
    left = [term for term in left if term not in exact.values()]
    for term in wanted:
        near = exact[term.index] or next((t for t in left if _same_corner(t, term, tolerances)), None)
        left = [other for other in left if other is not near]
        pairs.append((term, near))
    for term, near in pairs:
        k = derivation.corner_of(term).index
        if near is None:
            # A term at a wrong frequency is one fault, not a gap and a surplus.
            verdict, left = (Verdict.WRONG, left[1:]) if left else (Verdict.MISSING, left)
            items.append(Item(f"term_{term.index}", _STEP, k, verdict, entry))
            continue
        suspected = (
            ("pole-zero-swapped", near.zero_pole_sign != term.zero_pole_sign),
            ("unstable-as-stable", near.stability_sign > term.stability_sign),
            ("multiplicity-ignored", near.multiplicity < term.multiplicity),
            ("pair-as-first-order", near.order < term.order),
        )
        items.append(item(f"term_{term.index}", k, exact[term.index] is not None, *suspected, term=term))
    return items + [item("term_extra", None, False) for _ in range(len(left) + bool(given.function.delay))]


def _merged(function: TransferFunction) -> list[Term]:
    """(s+1)(2s+2) is a double root."""
    found: dict[object, Term] = {}
    for term in function.terms:
        first = found.get(term.roots_key)
        found[term.roots_key] = (
            replace(first, multiplicity=first.multiplicity + term.multiplicity) if first else term
        )
    return list(found.values())


def _same_corner(given: Term, right: Term, tolerances: Tolerances) -> bool:
    return tolerances.same_size(given.critical_frequency.log10(), right.critical_frequency.log10())


def _is_same(given: Term, right: Term, tolerances: Tolerances) -> bool:
    signs = [(term.order, term.exponent, term.stability_sign) for term in (given, right)]
    dampings = [abs(float(term.damping or 0)) for term in (given, right)]
    same_damping = math.isclose(*dampings, rel_tol=3 * tolerances.relative + 1e-12)
    return signs[0] == signs[1] and same_damping and _same_corner(given, right, tolerances)
