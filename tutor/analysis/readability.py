"""Whether the crossovers of a loop can be read off its sketch as easily as those of another."""

from __future__ import annotations

import math
from collections.abc import Sequence

from tutor.analysis.crossings import phase_margin
from tutor.analysis.estimates import PhaseCrossover, estimate
from tutor.analysis.margins import margins
from tutor.method.direct import Derivation
from tutor.method.response import Response

Limit = tuple[float, float] | None

# In degrees a decade. Along a flatter ramp, a pencil's width moves the crossover by more than a third.
_LEAST_STEEPNESS = 40.0
# In decades. A crossover at a corner is found with no work.
_CLEAR_OF_CORNER = 0.04


def workload(derivation: Derivation) -> object:
    """In the first band the gain crossover is simply K_0, or a root of it."""
    found = estimate(derivation)
    phases = found.phase_crossovers[: 1 if derivation.function.delay else None]
    return _workload([(one.band.index, one.margin) for one in found.gain_crossovers], phases)


def _workload(bands_and_margins: list[tuple[int, float]], phases: Sequence[PhaseCrossover]) -> object:
    gains = tuple((band == 0, round(margin, 6) > 0) for band, margin in bands_and_margins)
    return gains, tuple(bool(one.plateau) for one in phases)


def is_clear(derivation: Derivation, phase_limit: Limit, gain_limit: Limit) -> bool:
    """One gain crossover and at most one of the phase, each at a definite place and within its limits."""
    found = estimate(derivation)
    phases = found.phase_crossovers[: 1 if derivation.function.delay else None]
    if found.flat_bands or len(found.gain_crossovers) != 1 or not _are_enough(phases, gain_limit):
        return False
    (crossover,) = found.gain_crossovers
    gaps = (abs(crossover.frequency.log10() - corner.log10()) for corner in derivation.frequencies)
    if min(gaps, default=1) < _CLEAR_OF_CORNER or not _is_within(crossover.margin, phase_limit):
        return False
    if not all(_is_steep(derivation, one) and _is_within(one.margin, gain_limit) for one in phases):
        return False
    true = margins(derivation)
    return len(true.phase) == 1 and (true.endless or len(true.gain) == len(phases))


def forecast(
    derivation: Derivation, factors: Sequence[float], phase_limit: Limit, gain_limit: Limit
) -> list[object]:
    """For each factor of the gain, the workload; or None if a margin is then outside its limits."""
    response, phases = Response(derivation), estimate(derivation).phase_crossovers
    if not _are_enough(phases, gain_limit) or not all(_is_steep(derivation, one) for one in phases):
        return [None] * len(factors)
    edges = [-math.inf, *(frequency.log10() for frequency in derivation.frequencies), math.inf]
    lines = [(band.index, band.decibels(0), band.slope) for band in derivation.bands if band.slope]

    def one_of(factor: float) -> object:
        rise = 20 * math.log10(factor)
        meetings = ((k, -(level + rise) / slope) for k, level, slope in lines)
        crossovers = [(k, 10**x) for k, x in meetings if edges[k] <= x < edges[k + 1]]
        if len(crossovers) != 1 or not all(_is_within(one.margin - rise, gain_limit) for one in phases):
            return None
        band, frequency = crossovers[0]
        margin = phase_margin(response.asymptotic_phase(frequency))
        return _workload([(band, margin)], phases) if _is_within(margin, phase_limit) else None

    return [one_of(factor) for factor in factors]


def _are_enough(phases: Sequence[PhaseCrossover], gain_limit: Limit) -> bool:
    """An infinite margin is within no limit."""
    return len(phases) == 1 or not (phases or gain_limit)


def _is_steep(derivation: Derivation, crossover: PhaseCrossover) -> bool:
    """A stepwise phase has plateaus by its nature."""
    if derivation.conventions.ramp.base == 1:
        return True
    if crossover.plateau or not crossover.frequency:
        return False
    before, after = (Response(derivation).asymptotic_phase(crossover.frequency * 10**x) for x in (-0.1, 0.1))
    return abs(round(after - before, 6)) / 0.2 >= _LEAST_STEEPNESS


def _is_within(value: float, limit: Limit) -> bool:
    return limit is None or limit[0] <= round(value, 6) <= limit[1]
