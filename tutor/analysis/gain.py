"""The gain K that gives the loop K·G a margin, a crossover or a steady-state error."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from tutor.analysis import crossings
from tutor.analysis.loop import Loop
from tutor.analysis.margins import margins
from tutor.analysis.stability import gain_ranges
from tutor.analysis.value import Value, value_at
from tutor.exact.real import ONE, Real, ratio_of
from tutor.method.response import Response

_MAX_CANDIDATES = 12
# In degrees: a margin that is met but for rounding.
_MET = 1e-6


@dataclass(frozen=True)
class Candidate:
    """A `gain` that the formula gives, at a `frequency` or below a `limit` of stability.

    It has a `flaw` if the loop is then "unstable", or has a "smaller" margin at another crossover.
    """

    gain: Real
    flaw: str = ""
    frequency: Real | None = None
    limit: Real | None = None
    value: Value | None = None
    error: Real | None = None

    @property
    def magnitude(self) -> Real:
        """|G| at a crossover of K·G."""
        return abs(self.gain) ** -1


@dataclass(frozen=True)
class GainChoice:
    """`impossible` names why the formula gives no candidate, where there is a reason to tell."""

    candidates: tuple[Candidate, ...]
    impossible: str = ""
    ignores_flaws: bool = False
    is_free: bool = False
    """Any gain of that sign will do."""

    @property
    def valid(self) -> list[Candidate]:
        """The best first: positive, and then the largest."""
        kept = (one for one in self.candidates if self.ignores_flaws or not one.flaw)
        return sorted(kept, key=lambda one: (one.gain.sign, abs(one.gain)), reverse=True)

    @property
    def best(self) -> Candidate | None:
        return next(iter(self.valid), None)


def _unless_stable(loop: Loop, gain: Real) -> str:
    return "" if loop.times(gain).is_stable else "unstable"


def for_phase_margin(loop: Loop, degrees: float) -> GainChoice:
    """A negative gain is tried only if no positive one will do."""
    found: list[Candidate] = []
    for sign, angle in ((1, degrees - 180), (-1, degrees)):
        if _has_only_phase(loop, angle) and not _unless_stable(loop, ONE * sign):
            return GainChoice((Candidate(ONE * sign),), is_free=True)
        own = []
        for w in islice(loop.crossovers.at_phase(angle), 3 if loop.function.delay else _MAX_CANDIDATES):
            gain = Real.approximately(float(ratio_of(-loop.crossovers.response.magnitude(w)))) * sign
            scaled = loop.times(gain)
            flaw = "" if scaled.is_stable else "unstable"
            least = None if flaw else margins(scaled.derivation).least_phase
            if least and abs(least.degrees) < degrees - _MET:
                flaw = "smaller"
            value = value_at(loop.derivation, Real.approximately(w))
            own.append(Candidate(gain, flaw, value.frequency, value=value))
        if any(not one.flaw for one in own):
            return GainChoice((*found, *own))
        found += own if sign > 0 else []
    return GainChoice(tuple(found), "" if found else "phase")


def _has_only_phase(loop: Loop, degrees: float) -> bool:
    function, start = loop.function.reduced, loop.derivation.bands[0]
    is_sloping_line = not (function.terms or function.delay) and start.relative_degree != 0
    return is_sloping_line and (start.phase - degrees) % 360 == 0


def for_gain_margin(loop: Loop, ratio: Real) -> GainChoice:
    """The margin is how far the gain may grow before it leaves its stable range."""
    ranges, found = gain_ranges(loop), []
    stable = ranges.stable
    for sign in (1, -1):
        for span in stable:
            near, far = span[::sign]
            if far is not None and far.sign == sign:
                gain = far / ratio
                is_inside = near is None or (gain - near).sign == sign
                frequency = next(one.frequency for one in ranges.boundaries if one.gain == far)
                found.append(Candidate(gain, "" if is_inside else "unstable", frequency, far))
        # A range that takes in zero has a negative end too, which nobody means.
        if any((high is None or high.sign > 0) for _, high in stable):
            break
    return GainChoice(tuple(found), "" if found else "unlimited" if stable else "never stable")


def for_crossover(loop: Loop, frequency: Real) -> GainChoice:
    """The positive gain, whether or not the loop is then stable."""
    value = value_at(loop.derivation, frequency)
    if value.singular:
        return GainChoice((), "singular")
    gain = value.ratio**-1
    return GainChoice(
        (Candidate(gain, _unless_stable(loop, gain), frequency, value=value),), ignores_flaws=True
    )


def static_gain(loop: Loop, error: Real, order: int, integrators: int = 0) -> Real | None:
    """The factor that makes the error to the input of that order what is wanted, if any does.

    `integrators` are those that a controller adds.
    """
    start = loop.derivation.bands[0]
    if start.relative_degree + integrators != order:
        return None
    return (error**-1 if order else error**-1 - ONE) / start.gain or None


def for_error(loop: Loop, error: Real, order: int) -> GainChoice:
    gain = static_gain(loop, error, order)
    if gain is None:
        return GainChoice((), "always zero" if loop.function.origin_poles > order else "type too low")
    found = [Candidate(gain, _unless_stable(loop, gain), error=error)]
    # A loop round an unstable plant may settle above its input, with an error of that size.
    other = static_gain(loop, -error, order)
    if other and not _unless_stable(loop, other):
        found.append(Candidate(other, error=-error))
    return GainChoice(tuple(found))


def from_sketch(loop: Loop, candidate: Candidate, by_phase: bool) -> tuple[Real, ...]:
    """The gain as the asymptotes give it, in each way that courses mix them with true values.

    `by_phase` says that the frequency is found on the phase plot.
    """
    if not candidate.frequency:
        return ()
    response, true = loop.crossovers.response, float(candidate.frequency)
    readings = [(true, response.asymptotic_magnitude)]
    if by_phase and (w := _on_ramps(response, true)):
        readings = [(w, response.asymptotic_magnitude), (w, response.magnitude), *readings]
    level = response.magnitude(true)
    found = (level - magnitude(w) for w, magnitude in readings)
    changes = dict.fromkeys(round(change, 3) for change in found if 1e-3 < abs(change) < 200)
    gains = (candidate.gain.inexact() * ratio_of(change) for change in changes)
    return tuple(gain for gain in gains if candidate.flaw or not _unless_stable(loop, gain))


def _on_ramps(response: Response, frequency: float) -> float | None:
    """The nearest frequency, within a decade, at which the asymptotic phase is what the true one is here."""
    level = response.phase(frequency)
    side = response.asymptotic_phase(frequency) > level
    for step in range(1, 51):
        for direction in (1, -1):
            near, far = (frequency * 10 ** (direction * n / 50) for n in (step - 1, step))
            if (response.asymptotic_phase(far) > level) != side:
                return crossings.solve(response.asymptotic_phase, level, min(near, far), max(near, far))
    return None
