"""Systems built from coefficients, roots, matrices and other systems."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from math import comb, perm
from typing import Any

from tutor.errors import InputError
from tutor.exact import dense, matrices, sums
from tutor.exact.expression import Monomial, Product
from tutor.exact.real import ONE, ZERO, Real
from tutor.messages import N_, gettext
from tutor.method.model import ClosedLoop, StateSpace
from tutor.notation import algebra
from tutor.notation.systems import functions, polynomials
from tutor.notation.systems.arithmetic import built_from, combine, form_of, polynomial
from tutor.notation.systems.polynomials import coefficients_of, multiplied_out, written
from tutor.notation.systems.values import Array, Roots, Side, System, as_array, known, number, real, whole
from tutor.notation.systems.work import here

DISCRETE_TIME = N_("This is a discrete-time system. The method needs a continuous-time function of s.")
SEVERAL_SIGNALS = N_("This system has several inputs or outputs. Pick one input and one output.")
DELAYS = ("inputdelay", "outputdelay", "iodelay")
_LABELS = (
    *("name", "notes", "userdata", "displayformat", "display_format", "inputs", "outputs", "states"),
    *("inputname", "outputname", "statename", "inputunit", "outputunit", "stateunit", "inname", "outname"),
    *("u", "y", "stname", "input_labels", "output_labels"),
)
_MAX_PADE = 20


def variable(name: str = "s") -> System:
    if name not in ("s", "p"):
        raise InputError(gettext(DISCRETE_TIME))
    return System(algebra.S)


def refuse_discrete(*_: Any, **__: Any) -> Any:
    raise InputError(gettext(DISCRETE_TIME))


def as_coefficients(value: Any) -> Array | Side:
    """Of a polynomial that was built from a symbol."""
    if isinstance(known(value), Side):
        return value  # type: ignore[no-any-return]
    form = as_system(value).whole
    if form.degrees[1] or form.delay:
        raise InputError(gettext("A polynomial is needed here."))
    return coefficients_of(form)


def as_system(value: Any) -> System:
    """A number is a static gain."""
    array = as_array(value)
    if array.size != 1:
        raise InputError(gettext(SEVERAL_SIGNALS))
    entry = array.rows[0][0]
    return entry if isinstance(entry, System) else System(entry)


def from_coefficients(numerator: Any, denominator: Any) -> System:
    above, below = (Counter(map(id, getattr(side, "owners", ()))) for side in (numerator, denominator))
    if above != below:
        raise InputError(
            gettext("Coefficients taken out of a system can be used only together with its other side.")
        )
    ratio = algebra.divide(polynomial(numerator), polynomial(denominator), here())
    sides = [*getattr(numerator, "owners", ()), numerator, denominator]
    return built_from(ratio, [side for side in sides if isinstance(side, System)])


def from_roots(zeros: Any, poles: Any, gain: Any) -> System:
    top = form_of(gain) * polynomials.from_roots(zeros)
    return System(algebra.divide(top, polynomials.from_roots(poles), here()))


def from_state_space(a: Any, b: Any, c: Any, d: Any) -> System:
    states = polynomials.square_matrix(a)
    inputs, outputs, direct = as_array(b), as_array(c), as_array(d)
    if inputs.is_flat:
        inputs = Array(inputs.columns)
    if inputs.shape[0] != len(states) or outputs.shape[1] != len(states):
        raise InputError(gettext("B needs a row, and C a column, for each row of A."))
    if inputs.shape[1] > 1 or outputs.shape[0] > 1 or direct.size > 1:
        raise InputError(gettext(SEVERAL_SIGNALS))
    column, row = tuple(map(real, inputs.entries)), tuple(map(real, outputs.entries))
    through = real(direct) if direct.size else ZERO
    above, below = matrices.ratio(states, column, row, through)
    result = algebra.divide(written(above), written(below), here())
    shown = (states, tuple((entry,) for entry in column), (row,), ((through,),))
    return System(result, (StateSpace(shown, written(below), result),) if states else ())


def one_channel(b: Any, c: Any, d: Any, source: int, target: int | None = None) -> tuple[Array, Array, Array]:
    """B, C and D for one input, and for one output if that is given. Both count from 0."""
    inputs, outputs, direct = as_array(b), as_array(c), as_array(d)
    inputs = Array(inputs.columns) if inputs.is_flat else inputs
    rows = slice(None) if target is None else slice(target, target + 1)
    if not 0 <= source < inputs.shape[1] or not outputs.rows[rows]:
        raise InputError(gettext("The system has no such input or output."))
    if direct.size > 1:
        direct = Array([row[source : source + 1] for row in direct.rows[rows]])
    return Array([[row[source]] for row in inputs.rows]), Array(outputs.rows[rows]), direct


def feedback(forward: Any, back: Any = None, sign: Any = None) -> System:
    """Negative and unity, unless told otherwise."""
    paths = as_system(forward), as_system(number(1) if back is None else back)
    direction = -1 if sign is None else whole(sign)
    if abs(direction) != 1:
        raise InputError(gettext("The sign of a feedback is -1 or +1."))
    if any(path.whole.delay for path in paths):
        raise InputError(
            gettext("A delay inside a loop gives no ratio of polynomials. Approximate it with pade.")
        )
    (top, bottom), (back_top, back_bottom) = (split(path.whole) for path in paths)
    opened, gained = (
        multiplied_out(algebra.bounded(p, here()))[0] for p in (bottom * back_bottom, top * back_top)
    )
    closed = dense.subtract(opened, dense.scale(gained, Real.of(direction)))
    result = algebra.divide(top * back_bottom, written(closed), here())
    step = ClosedLoop(paths[0].whole, paths[1].whole, direction, result)
    return System(result, (*built_from(result, paths).constructions, step))


def split(form: Product) -> tuple[Product, Product]:
    """Numerator and denominator, each in its factors. A constant under the bar goes with the numerator."""
    polynomials.pay_for_expanding(form)
    flat = sums.flatten(form)
    above = Product(flat.gain, tuple(factor for factor in flat.factors if factor.exponent > 0))
    below = Product(Monomial(), tuple(f for f in flat.factors if f.exponent < 0), flat.origin_poles)
    return above, below**-1


def minimal(value: Any, tolerance: Any = None) -> System:
    system = as_system(value)
    polynomials.pay_for_expanding(system.written)
    reduced = sums.without_common_factors(system.written)
    if tolerance is not None and _has_near_pair(reduced, float(real(tolerance))):
        raise InputError(
            gettext(
                "With this tolerance a pole and a zero that differ may cancel. Type the reduced function."
            )
        )
    is_lower = reduced.degrees != sums.flatten(system.written).degrees
    return replace(system, written=reduced if is_lower else system.written)


def _has_near_pair(form: Product, tolerance: float) -> bool:
    import numpy as np

    largest = 1e150
    sides = ([float(c / side[-1]) for c in reversed(side)] for side in multiplied_out(form) if side)
    zeros, *poles = (np.roots(np.clip(side, -largest, largest)) for side in sides)
    return any(abs(z - p) <= 2 * tolerance * max(1, abs(z)) for z in zeros for side in poles for p in side)


def pade_coefficients(delay: Real, order: int, numerator_order: int | None = None) -> tuple[Array, Array]:
    """Of Padé's approximation to e^(-Ts), with a monic denominator."""
    n, m = order, order if numerator_order is None else numerator_order
    if not 0 <= m <= n <= _MAX_PADE or delay.sign < 0:
        raise InputError(
            gettext("pade needs a delay of 0 or more, and an order up to %(limit)s.", limit=_MAX_PADE)
        )
    if not delay:
        n = m = 0

    def side(degree: int, time: Real) -> dense.Dense:
        return tuple(time**k * Real(Fraction(comb(degree, k), perm(n + m, k))) for k in range(degree + 1))

    below = side(n, delay)
    above, below = (dense.scale(one, below[-1] ** -1) for one in (side(m, -delay), below))
    return coefficients_of(written(above)), coefficients_of(written(below))


def with_pade(system: System, order: int) -> System:
    result = replace(system.written, delay=ZERO)
    for delay in (system.written.delay, *system.delays.values()):
        result = algebra.bounded(result * from_coefficients(*pade_coefficients(delay, order)).written, here())
    return System(result, system.constructions)


def with_property(system: System, name: str, value: Any) -> System:
    key = name.lower()
    if key in _LABELS:
        return system
    value = known(value)
    if key in DELAYS:
        if system.written.delay:
            raise InputError(
                gettext(
                    "This system has a delay already, and '%(name)s' may or may not replace it.", name=name
                )
            )
        return replace(system, delays={**system.delays, key: real(value)})
    if key in ("dt", "ts", "tsam", "variable", "var"):
        # SymPy's third argument is the variable, where the others have a sample time.
        is_variable = isinstance(value, System) or value in ("s", "p")
        if not (value is None or is_variable or (isinstance(value, Product) and value.is_zero)):
            raise InputError(gettext(DISCRETE_TIME))
        return system
    if (key, value) == ("timeunit", "seconds"):
        return system
    raise InputError(gettext("Setting '%(name)s' of a system is not supported.", name=name))


def sides_of(value: Any) -> tuple[Side, Side]:
    system = as_system(value)
    above, below = split(system.written)
    return Side(above, (system,)), Side(below, (system,))


def roots_and_gain(value: Any) -> tuple[Roots, Roots, Any]:
    (top, zeros), (bottom, poles) = map(polynomials.split_off_leading, split(as_system(value).written))
    return zeros, poles, combine("/", top, bottom)


def monic_coefficients(system: System, padded: bool) -> tuple[Array, Array]:
    """Of a system whose denominator is monic by construction. The numerator may be `padded` to its length."""
    above, below = split(system.written)
    denominator = coefficients_of(below)
    return coefficients_of(above, denominator.size if padded else 0), denominator


def value_at(value: Any, point: Any) -> Any:
    """G at a complex number, or with a system put in for s."""
    form = as_system(value).whole
    above, below = ([number(c) for c in reversed(side)] for side in multiplied_out(form))
    ratio = combine("/", polynomials.value_at(above, point), polynomials.value_at(below, point))
    if not form.delay:
        return ratio
    return combine("*", ratio, functions.ELEMENTWISE["exp"](combine("*", number(-form.delay), point)))


def identity(system: System) -> object:
    """Equal for systems that are the same function."""
    polynomials.pay_for_expanding(system.whole)
    above, below = multiplied_out(sums.without_common_factors(system.whole))
    scale = below[-1] ** -1
    numbers = (*(c * scale for c in above), ONE, *(c * scale for c in below), system.whole.delay)
    return len(above), tuple(f"{one.decimal:.40e}" if one else "0" for one in numbers)
