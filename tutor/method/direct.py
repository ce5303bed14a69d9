"""The direct method, run once. Everything else reads the record that it leaves."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import groupby

from tutor.errors import InputError
from tutor.exact import limits
from tutor.exact.real import Real, product
from tutor.messages import gettext
from tutor.method.conventions import Conventions
from tutor.method.model import Term, TransferFunction
from tutor.method.ramps import Bend, Ramp, bends, ramp

_MAX_PHASE_START = 36_000


@dataclass(frozen=True)
class Choice:
    """q_i(s): the one summand of a term that G_k keeps. The others are cancelled."""

    term: Term
    kept_power: int

    @property
    def coefficient(self) -> Real:
        return self.term.polynomial.coefficients[self.kept_power]


@dataclass(frozen=True)
class Band:
    """G_k(s) = K_k / s^t_k and φ_k (degrees), from ω_k to ω_(k+1). An open end is None."""

    index: int
    low: Real | None
    high: Real | None
    choices: tuple[Choice, ...]
    gain: Real
    relative_degree: int
    phase: int

    @property
    def slope(self) -> int:
        """In dB per decade."""
        return -20 * self.relative_degree

    @property
    def terms_passed(self) -> list[Term]:
        """Those that keep their highest power."""
        return [choice.term for choice in self.choices if choice.kept_power]

    @property
    def terms_ahead(self) -> list[Term]:
        """Those that keep their constant."""
        return [choice.term for choice in self.choices if not choice.kept_power]

    @property
    def next_index(self) -> int:
        """That of the corner at its high end."""
        return self.index + 1

    def magnitude(self, frequency: Real) -> Real:
        return abs(self.gain) * frequency**-self.relative_degree

    def decibels(self, log_frequency: float) -> float:
        return self.gain.decibels + self.slope * log_frequency


@dataclass(frozen=True)
class Corner:
    """ω_k and I_k, with M_k from G_(k-1), from G_k, and by M_(k-1) (ω_(k-1)/ω_k)^t_(k-1)."""

    index: int
    frequency: Real
    terms: tuple[Term, ...]
    gain_from_below: Real
    gain_from_above: Real
    gain_by_recursion: Real

    @property
    def gain(self) -> Real:
        """M_k, exact if any way to it is."""
        ways = (self.gain_from_below, self.gain_from_above, self.gain_by_recursion)
        return next((way for way in ways if way.is_exact), self.gain_from_below)

    @property
    def phase_change(self) -> int:
        """Σ Δφ_i over I_k."""
        return sum(term.phase_change for term in self.terms)


@dataclass(frozen=True)
class Passage:
    """From band k-1 into band k, at a corner. `previous` is the corner before it."""

    corner: Corner
    below: Band
    above: Band
    previous: Corner | None

    @property
    def slope_change(self) -> int:
        """In dB per decade."""
        return self.above.slope - self.below.slope


@dataclass(frozen=True)
class Derivation:
    """Every step for one function. Frequencies are in rad/s and phases in degrees."""

    function: TransferFunction
    conventions: Conventions
    corners: tuple[Corner, ...]
    bands: tuple[Band, ...]
    ramps: tuple[Ramp, ...]
    bends: tuple[Bend, ...]
    default_phase_start: int

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.function.terms

    @property
    def frequencies(self) -> tuple[Real, ...]:
        """Ω_c."""
        return tuple(corner.frequency for corner in self.corners)

    @property
    def critical_gains(self) -> tuple[Real, ...]:
        return tuple(corner.gain for corner in self.corners)

    @property
    def ramps_overlap(self) -> bool:
        """Whether some bend of the asymptotic phase lies inside another ramp."""
        return any(
            r.start * 1.000001 < b.frequency < r.end / 1.000001 for r in self.ramps for b in self.bends
        )

    @property
    def passages(self) -> tuple[Passage, ...]:
        return tuple(self.passage(corner.index) for corner in self.corners)

    def passage(self, k: int) -> Passage:
        previous = self.corner(k - 1) if k > 1 else None
        return Passage(self.corner(k), self.bands[k - 1], self.bands[k], previous)

    def band_at(self, frequency: Real) -> Band:
        """At a corner, the band below it."""
        return next(band for band in self.bands if band.high is None or frequency <= band.high)

    def corner(self, k: int) -> Corner:
        return self.corners[k - 1]

    def term(self, i: int) -> Term:
        return self.terms[i - 1]

    def corner_of(self, term: Term) -> Corner:
        return next(corner for corner in self.corners if any(t.index == term.index for t in corner.terms))

    def ramp_index(self, ramp: Ramp) -> str:
        """k, as in the paper; k,i where the terms at ω_k have different ramps."""
        corner = self.corner_of(ramp.term)
        alike = all(math.isclose(self.ramps[term.index - 1].end, ramp.end) for term in corner.terms)
        return str(corner.index) if alike else f"{corner.index},{ramp.term.index}"

    def distinct_ramps(self, corner: Corner) -> list[Ramp]:
        """One for each label that `ramp_index` gives at a corner."""
        ramps = (self.ramps[term.index - 1] for term in corner.terms)
        return list({self.ramp_index(ramp): ramp for ramp in ramps}.values())


def derive(function: TransferFunction, conventions: Conventions | None = None) -> Derivation:
    conventions = (conventions or Conventions()).for_notes(function.notes)
    rising = sorted(function.terms, key=lambda term: term.critical_frequency)
    groups = [tuple(group) for _, group in groupby(rising, key=lambda term: term.critical_frequency)]
    frequencies = [_best_known([term.critical_frequency for term in group]) for group in groups]
    corner_index = {term.index: k for k, group in enumerate(groups, start=1) for term in group}

    # Each term contributes one of two numbers to every K_k; raising them once keeps long products cheap.
    raised = {t.index: {0: t.constant**t.exponent, t.order: t.leading**t.exponent} for t in function.terms}
    edges: list[Real | None] = [None, *frequencies, None]
    bands: list[Band] = []
    default_start = phase = 0
    for k in range(len(groups) + 1):
        choices = tuple(Choice(t, t.order if corner_index[t.index] <= k else 0) for t in function.terms)
        gain = function.gain.coefficient * product(raised[c.term.index][c.kept_power] for c in choices)
        degree = function.origin_poles - sum(c.kept_power * c.term.exponent for c in choices)
        if k == 0:
            default_start = -90 * degree - (180 if gain.sign < 0 else 0)
            phase = _phase_start(default_start, conventions.phase_start)
        else:
            phase += sum(term.phase_change for term in groups[k - 1])
        bands.append(Band(k, edges[k], edges[k + 1], choices, _in_range(gain), degree, phase))

    corners: list[Corner] = []
    for k, (frequency, group) in enumerate(zip(frequencies, groups, strict=True), start=1):
        below = recursive = _in_range(bands[k - 1].magnitude(frequency))
        if corners:
            ratio = corners[-1].frequency / frequency
            recursive = corners[-1].gain_by_recursion * ratio ** bands[k - 1].relative_degree
        corners.append(Corner(k, frequency, group, below, bands[k].magnitude(frequency), recursive))

    ramps = tuple(ramp(term, conventions.ramp) for term in function.terms)
    return Derivation(
        function,
        conventions,
        tuple(corners),
        tuple(bands),
        ramps,
        bends(ramps, bands[0].phase),
        default_start,
    )


def _best_known(equal: list[Real]) -> Real:
    return max(equal, key=lambda value: (value.is_rational, value.is_exact))


def _phase_start(default: int, asked: int | None) -> int:
    if asked is None:
        return default
    if (asked - default) % 360 or abs(asked) > _MAX_PHASE_START:
        raise InputError(
            gettext(
                "The phase of this function cannot start at %(asked)s°. "
                "It starts at %(default)s°, or up to 100 whole turns from there, such as %(lower)s° or "
                "%(higher)s°.",
                asked=asked,
                default=default,
                lower=default - 360,
                higher=default + 360,
            )
        )
    return asked


def _in_range(gain: Real) -> Real:
    if abs(gain.log10()) > limits.MAX_DECADES:
        most = limits.MAX_DECADES
        raise InputError(
            gettext(
                "A gain of this function is near 1e%(exponent)s; the limit is 1e-%(limit)s to 1e%(limit)s.",
                exponent=f"{gain.log10():.0f}",
                limit=most,
            )
        )
    return gain
