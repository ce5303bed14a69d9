"""Lead, lag, PI and PD controllers by the inversion formulas, and the test of any such controller."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.analysis.gain import static_gain
from tutor.analysis.loop import Loop
from tutor.analysis.margins import Margins, margins
from tutor.analysis.steady_state import errors, principal
from tutor.analysis.value import Value, value_at
from tutor.errors import InputError
from tutor.exact.expression import Factor, Monomial, Polynomial, Product, Sum
from tutor.exact.real import ONE, Real
from tutor.messages import gettext
from tutor.method.direct import Derivation

FORMS = ("lead", "lag", "pi", "pd")
# A controller's values are rounded, so its crossover may lie this far from the one asked for.
CROSSOVER_LEEWAY = 0.05
_DIGITS = 4
_ROUNDING_DEGREES = 0.1
_MAX_TRIED = 16
_RAISES = (1, 3, 10, 30, 100, 1000)
# A lead whose zero and pole are further apart than this is a last resort.
_USUAL_RATIO = 30
_MANTISSAS = (10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
# The phase, in degrees, that a lecturer would have the controller add at the crossover.
_USUAL_PHASE = {"lag": -5, "pi": -10, "pd": 45}


@dataclass(frozen=True)
class Specification:
    """`error` is the largest size of that to the input of its `order`. `gain_margin` is in dB."""

    form: str
    phase_margin: float
    crossover: Real | None = None
    gain_margin: float | None = None
    error: Real | None = None
    order: int = 0

    @property
    def is_network(self) -> bool:
        return self.form in ("lead", "lag")


@dataclass(frozen=True)
class Inversion:
    """What the controller must add at `frequency`: a factor `modulus` and the angle `degrees`."""

    form: str
    frequency: Real
    plant_modulus: float
    plant_degrees: float
    target_degrees: float

    @property
    def modulus(self) -> float:
        return 1 / self.plant_modulus

    @property
    def degrees(self) -> float:
        return principal(self.target_degrees - self.plant_degrees)

    @property
    def whole_turns(self) -> int:
        """In degrees: what brings the difference of the two angles within half a turn of zero."""
        return 360 * round((self.degrees - self.target_degrees + self.plant_degrees) / 360)

    @property
    def cosine(self) -> float:
        return math.cos(math.radians(self.degrees))

    @property
    def sine(self) -> float:
        return math.sin(math.radians(self.degrees))

    @property
    def obstacle(self) -> str:
        """Why this form cannot do it: the "sign" of the angle, its "size", or the "modulus"."""
        if not self.degrees * (1 if self.form in ("lead", "pd") else -1) > 1e-9:
            return "sign"
        if self.cosine < 1e-9:
            return "size"
        room = {"lead": self.modulus * self.cosine - 1, "lag": self.cosine - self.modulus}
        return "" if room.get(self.form, 1) > 1e-12 else "modulus"

    @cached_property
    def parameters(self) -> tuple[Real, Real]:
        """τ1 and τ2; Kp and Ti; or Kp and Td. They are rounded."""
        m, w, cosine, sine = self.modulus, float(self.frequency), self.cosine, self.sine
        if self.form in ("lead", "lag"):
            first, second = (m - cosine) / (w * sine), (cosine - 1 / m) / (w * sine)
        else:
            first, second = m * cosine, -cosine / (w * sine) if self.form == "pi" else sine / (w * cosine)
        return Real.of(f"{first:.{_DIGITS}g}"), Real.of(f"{second:.{_DIGITS}g}")

    @property
    def ratio(self) -> float:
        """τ1/τ2."""
        return float(self.parameters[0] / self.parameters[1])

    def controller(self, gain: Real) -> Product:
        first, second = self.parameters
        if self.form in ("pi", "pd"):
            first *= gain
        if self.form == "pi":
            integral = Product(Monomial(ONE, second), origin_poles=1)
            return Product(Monomial(first), (Factor(Sum((Product(), integral))),))
        if self.form == "pd":
            return Product(Monomial(first), (Factor(_one_plus(second)),))
        return Product(Monomial.computed(gain), (Factor(_one_plus(first)), Factor(_one_plus(second), -1)))


def _one_plus(time: Real) -> Polynomial:
    return Polynomial((Monomial(), Monomial(time, power=1)))


@dataclass(frozen=True)
class Outcome:
    """The loop under a controller, with the names of what it fails of the specification."""

    loop: Loop
    margins: Margins
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Design:
    """With no `inversion`, no crossover that was tried would do, or G is 0 or infinite at the one given."""

    specification: Specification
    plant: Loop
    gain: Real
    """What was put into G, to make the `plant`."""
    is_raised: bool = False
    """The gain is more than the specification needs, since nothing was found with that."""
    inversion: Inversion | None = None
    outcome: Outcome | None = None

    @property
    def margins_before(self) -> Margins:
        return margins(self.plant.derivation)

    @property
    def value(self) -> Value | None:
        """Of the plant, at the crossover."""
        return value_at(self.plant.derivation, self.inversion.frequency) if self.inversion else None

    @property
    def parameters(self) -> tuple[Real, Real]:
        """Those of the controller, with the sign of its K_p."""
        assert self.inversion
        first, second = self.inversion.parameters
        return (first if self.specification.is_network else first * self.gain), second

    @property
    def is_usual(self) -> bool:
        return self.specification.form != "lead" or bool(
            self.inversion and self.inversion.ratio <= _USUAL_RATIO
        )

    @property
    def attempt(self) -> Product | None:
        """What the formulas give, valid or not."""
        return self.inversion.controller(self.gain) if self.inversion and self.outcome else None

    @property
    def controller(self) -> Product | None:
        return self.attempt if self.outcome and not self.outcome.faults else None


def design(loop: Loop, wanted: Specification) -> Design:
    """At a given crossover the margin is met exactly, with the least gain allowed."""
    gains = _least_gains(loop, wanted)
    if wanted.crossover:
        starts = (Design(wanted, _with_gain(loop, gain), gain) for gain in gains)
        tried = [_at(loop, one, _inversion(one.plant, wanted, wanted.crossover)) for one in starts]
        return next((one for one in tried if one.controller), tried[0])
    fallback = None
    for factor in _RAISES if wanted.is_network else (1,):
        for gain in (least * factor for least in gains):
            start = Design(wanted, _with_gain(loop, gain), gain, is_raised=factor > 1)
            attempts = (_at(loop, start, one) for one in _by_preference(start.plant, wanted)[:_MAX_TRIED])
            found = next((one for one in attempts if one.controller), None)
            if found and found.is_usual:
                return found
            fallback = fallback or found
    return fallback or Design(wanted, _with_gain(loop, gains[0]), gains[0])


def _with_gain(loop: Loop, gain: Real) -> Loop:
    return loop if gain == ONE else loop.times(gain)


def _least_gains(loop: Loop, wanted: Specification) -> list[Real]:
    """Positive first. A negative one is of use only where K_0 is negative or the plant unstable."""
    found = [ONE, -ONE]
    if wanted.error:
        added = 1 if wanted.form == "pi" else 0
        needed = [static_gain(loop, wanted.error * sign, wanted.order, added) for sign in (1, -1)]
        if not needed[0]:
            raise InputError(
                gettext("With this controller the error to that input does not depend on the gain.")
            )
        if wanted.is_network:
            found = sorted(filter(None, needed), key=lambda gain: -gain.sign)
    may_be_negative = loop.derivation.bands[0].gain.sign < 0 or loop.unstable_poles
    return found if may_be_negative else found[:1]


def _inversion(plant: Loop, wanted: Specification, frequency: Real) -> Inversion | None:
    response, w = plant.crossovers.response, float(frequency)
    if not abs(level := response.magnitude(w)) < 1000:
        return None
    return Inversion(wanted.form, frequency, 10 ** (level / 20), response.phase(w), wanted.phase_margin - 180)


def _at(loop: Loop, start: Design, inversion: Inversion | None) -> Design:
    if inversion is None or inversion.obstacle:
        return replace(start, inversion=inversion)
    outcome = try_out(loop, inversion.controller(start.gain), start.specification, _ROUNDING_DEGREES)
    return replace(start, inversion=inversion, outcome=outcome)


def _by_preference(plant: Loop, wanted: Specification) -> list[Inversion]:
    """At round frequencies. Stored exams depend on this order."""
    derivation = plant.derivation
    marks = [*map(float, derivation.frequencies), *plant.crossovers.of_gain]
    if delay := derivation.function.delay:
        marks.append(1 / float(delay))
    decades = [math.log10(w) for w in marks] or [0.0]
    centre = math.log10(plant.crossovers.of_gain[-1]) if plant.crossovers.of_gain else max(decades)

    def cost(one: Inversion) -> float:
        if wanted.form == "lead":
            return one.ratio
        return abs(one.degrees - _USUAL_PHASE[wanted.form]) + 20 * abs(one.frequency.log10() - centre)

    powers = range(math.floor(min(decades)) - 3, math.ceil(max(decades)) + 1)
    found = (_inversion(plant, wanted, Real.of(10) ** n * m) for n in powers for m in _MANTISSAS)
    possible = sorted((one for one in found if one and not one.obstacle), key=cost)
    # Neighbours fail together, so after the first few only every fifth is tried.
    return possible[:8] + possible[8::5]


def try_out(loop: Loop, controller: Product, wanted: Specification, leeway: float) -> Outcome:
    """`leeway` is how many degrees the phase margin may fall short."""
    whole = loop.times(controller)
    found = margins(whole.derivation)
    least, near = found.least_phase, []
    if wanted.crossover:
        near = [m for m in found.phase if abs(m.frequency / float(wanted.crossover) - 1) <= CROSSOVER_LEEWAY]
    lacks_gain_margin = False
    if wanted.gain_margin is not None and found.least_gain:
        lacks_gain_margin = abs(found.least_gain.decibels) < wanted.gain_margin - 0.1
    fails = {
        "design-unstable": not whole.is_stable,
        "design-margin": not least or abs(least.degrees) < wanted.phase_margin - leeway,
        "design-crossover": bool(wanted.crossover) and not near,
        "design-gain-margin": lacks_gain_margin,
        "design-static-gain": _lacks_gain(loop, whole, wanted),
    }
    return Outcome(whole, found, tuple(name for name, holds in fails.items() if holds))


def _lacks_gain(loop: Loop, whole: Loop, wanted: Specification) -> bool:
    if wanted.error:
        error = errors(whole).errors[wanted.order]
        return error is None or float(abs(error) / wanted.error) > 1.01
    own = whole.derivation.bands[0].gain / loop.derivation.bands[0].gain
    return wanted.is_network and float(abs(own)) < 0.99


def form_of(controller: Derivation) -> str | None:
    """Whatever its gain."""
    function = controller.function.reduced
    if function.delay or any(
        t.order > 1 or t.multiplicity > 1 or t.stability_sign < 0 for t in function.terms
    ):
        return None
    zeros, poles = ([t.critical_frequency for t in function.terms if t.exponent == n] for n in (1, -1))
    shape = len(zeros), len(poles), function.origin_poles
    if shape == (1, 1, 0):
        return "lead" if zeros[0] < poles[0] else "lag"
    if shape in ((1, 0, 1), (1, 0, 0)):
        return "pi" if function.origin_poles else "pd"
    return None
