"""The terms of a student's function paired with those of the right one."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from tutor.checking import rounding
from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation, derive
from tutor.method.model import Term


class Match(NamedTuple):
    """`given` is the student's term at the same corner, if there is one."""

    right: Term
    given: Term | None
    is_same: bool


class Pairing(NamedTuple):
    matches: list[Match]
    left_over: list[Term]


class Comparison(NamedTuple):
    """`given` is the student's function, with any rounded bracket made exact."""

    given: Derivation
    right: Derivation
    pairing: Pairing
    has_size_of_gain: bool
    has_delay: bool

    @property
    def has_gain(self) -> bool:
        return self.has_size_of_gain and self.given.bands[0].gain.sign == self.right.bands[0].gain.sign

    @property
    def has_origin(self) -> bool:
        return self.given.function.origin_poles == self.right.function.origin_poles

    @property
    def is_same(self) -> bool:
        has_terms = all(match.is_same for match in self.pairing.matches) and not self.pairing.left_over
        return has_terms and self.has_gain and self.has_origin and self.has_delay


def compare(given: Derivation, right: Derivation, tolerances: Tolerances) -> Comparison:
    def as_it_stands(one: Derivation) -> Comparison:
        sizes = [(own.bands[0].gain.log10(), right.bands[0].gain.log10()) for own in (given, one)]
        in_front = (given.function.combined or given.function.written).gain
        has_size = any(
            tolerances.same_size(own, true) or rounding.is_gain_rounded(in_front, true - own, tolerances)
            for own, true in sizes
        )
        delays = one.function.delay, right.function.delay
        has_delay = tolerances.same_size(*(d.log10() for d in delays)) if all(delays) else not any(delays)
        return Comparison(one, right, _pair_terms(one, right, tolerances), has_size, has_delay)

    plain = as_it_stands(given)
    if plain.is_same:
        return plain
    return as_it_stands(derive(rounding.unrounded(given.function, right.function, tolerances)))


def _pair_terms(given: Derivation, right: Derivation, tolerances: Tolerances) -> Pairing:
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
