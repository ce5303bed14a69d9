"""The MATLAB, Octave and Python calls that build a system: tf, zpk, conv and their relatives."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from tutor.errors import InputError, Span
from tutor.exact.expression import Product
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.source import PLOTS
from tutor.notation.statements import DISCRETE_TIME


@dataclass(frozen=True)
class Vector:
    """scale · [entries]. The result of conv has no entries: its factors stay apart, in `scale`."""

    entries: tuple[Product, ...] | None
    scale: Product

    def polynomial(self, span: Span) -> Product:
        if self.entries is None:
            return self.scale
        summands = [entry * algebra.S**n for n, entry in enumerate(reversed(self.entries))][::-1]
        return algebra.bounded(self.scale * algebra.add(summands, span), span)


Value = Product | Vector | str

_DELAYS = ("inputdelay", "outputdelay", "iodelay")
_SAMPLE_TIMES = ("dt", "ts")
_LABELS = ("name", "inputname", "outputname", "inputs", "outputs", "displayformat")
_ALIASES = {"numerator": "num", "denominator": "den", "z": "zeros", "p": "poles", "k": "gain"}


def call(name: str, arguments: list[Value], keywords: dict[str, Value], span: Span) -> Value:
    if name in ("logspace", "linspace"):
        return name
    if name in PLOTS:
        return _plotted(arguments, span)
    if name in _HELPERS:
        if _HELPERS[name] is _convolve and (keywords or len(arguments) != 2):
            raise InputError(gettext("'%(name)s' takes two vectors.", name=name), span)
        if _HELPERS[name] is not _convolve and (keywords or len(arguments) != 1):
            raise InputError(gettext("'%(name)s' takes one vector.", name=name), span)
        return _HELPERS[name](arguments, span)
    if arguments in (["s"], ["p"]):
        return algebra.S
    if arguments[:1] == ["z"]:
        raise InputError(gettext(DISCRETE_TIME), span)

    # MATLAB gives options as 'Name', value after the positional arguments.
    first = next(
        (n for n, a in enumerate(arguments) if isinstance(a, str) and a not in ("None", "True")),
        len(arguments),
    )
    arguments, pairs = arguments[:first], arguments[first:]
    if len(pairs) % 2:
        raise InputError(
            gettext("The option '%(option)s' of '%(name)s' has no value.", option=pairs[0], name=name), span
        )
    options = {
        str(key): value for key, value in (*zip(pairs[::2], pairs[1::2], strict=True), *keywords.items())
    }
    options = {_ALIASES.get(key.lower(), key.lower()): value for key, value in options.items()}

    by_roots = name in ("zpk", "ZerosPolesGain") or (name == "lti" and len(arguments) == 3)
    slots = ("zeros", "poles", "gain", "dt") if by_roots else ("num", "den", "dt")
    if len(arguments) > len(slots):
        raise InputError(
            gettext("'%(name)s' has too many arguments; state-space models are not supported.", name=name),
            span,
        )
    options |= zip(slots, arguments, strict=False)
    if len(options) == 1 and arguments:
        return _polynomial(arguments[0], span)
    if missing := [slot for slot in slots[:-1] if slot not in options]:
        raise InputError(
            gettext("'%(name)s' lacks its argument '%(argument)s'.", name=name, argument=missing[0]), span
        )
    if by_roots:
        top = _polynomial(options.pop("gain"), span) * _from_roots([options.pop("zeros")], span).scale
        bottom = _from_roots([options.pop("poles")], span).scale
    else:
        top, bottom = _polynomial(options.pop("num"), span), _polynomial(options.pop("den"), span)
    return _with_options(algebra.divide(top, bottom, span), options, name, span)


def _plotted(arguments: list[Value], span: Span) -> Product:
    """bode(G) or bode(num, den). What else such a call takes concerns only its picture."""
    if not arguments:
        raise InputError(gettext("Nothing is plotted here."), span)
    system = _polynomial(arguments[0], span)
    is_numerator = isinstance(arguments[0], Vector) or algebra.real_value(system) is not None
    if is_numerator and len(arguments) > 1 and isinstance(arguments[1], Vector):
        return algebra.divide(system, _polynomial(arguments[1], span), span)
    if isinstance(arguments[0], Vector) or any(isinstance(other, Product) for other in arguments[1:]):
        raise InputError(gettext("Plot one system, or one numerator and one denominator."), span)
    return system


def _with_options(system: Product, options: dict[str, Value], name: str, span: Span) -> Product:
    for key, value in options.items():
        if key in _DELAYS:
            system *= algebra.exponential(-_polynomial(value, span) * algebra.S, span)
        elif key in (*_SAMPLE_TIMES, "variable", "var"):
            # SymPy's third argument is the variable, where the others have a sample time.
            if value not in ("None", "s", "p", algebra.S) and not (
                isinstance(value, Product) and value.is_zero
            ):
                raise InputError(gettext(DISCRETE_TIME), span)
        elif key not in _LABELS:
            raise InputError(
                gettext("The option '%(key)s' of '%(name)s' is not supported.", key=key, name=name), span
            )
    return system


def _polynomial(value: Value, span: Span) -> Product:
    if isinstance(value, str):
        raise InputError(
            gettext("A number or a vector is needed in place of '%(value)s'.", value=value), span
        )
    return value.polynomial(span) if isinstance(value, Vector) else value


def _convolve(arguments: list[Value], span: Span) -> Vector:
    return Vector(
        None, algebra.bounded(_polynomial(arguments[0], span) * _polynomial(arguments[1], span), span)
    )


def _from_roots(arguments: list[Value], span: Span) -> Vector:
    roots = (
        arguments[0]
        if isinstance(arguments[0], Vector)
        else Vector((_polynomial(arguments[0], span),), Product())
    )
    if roots.entries is None:
        raise InputError(gettext("A vector of roots is needed here, not a polynomial."), span)
    result = Product()
    for root in roots.entries:
        result = algebra.bounded(result * algebra.add([algebra.S, -(roots.scale * root)], span), span)
    return Vector(None, result)


_HELPERS: dict[str, Callable[[list[Value], Span], Value]] = {
    "conv": _convolve,
    "convolve": _convolve,
    "polymul": _convolve,
    "poly": _from_roots,
    "array": lambda arguments, _: arguments[0],
}
