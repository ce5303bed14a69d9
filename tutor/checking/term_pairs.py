"""The terms of a student's function paired with those of the right one."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation
from tutor.method.model import Term


class Match(NamedTuple):
    """`given` is the student's term at the same corner, if there is one."""

    right: Term
    given: Term | None
    is_same: bool


class Pairing(NamedTuple):
    matches: list[Match]
    left_over: list[Term]


def pair_terms(given: Derivation, right: Derivation, tolerances: Tolerances) -> Pairing:
    """By rising frequency. Terms that are wholly right are paired before any other."""
    left = _merged(given)
    wanted = sorted(_merged(right), key=lambda term: term.critical_frequency)
    same = {term.index: next((t for t in left if _is_same(t, term, tolerances)), None) for term in wanted}
    left = [term for term in left if term not in same.values()]
    matches = []
    for term in wanted:
        near = same[term.index] or next((t for t in left if _same_corner(t, term, tolerances)), None)
        left = [other for other in left if other is not near]
        matches.append(Match(term, near, is_same=same[term.index] is not None))
    return Pairing(matches, left)


def _merged(derivation: Derivation) -> list[Term]:
    """(s+1)(2s+2) is a double root."""
    found: dict[object, Term] = {}
    for term in derivation.terms:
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
