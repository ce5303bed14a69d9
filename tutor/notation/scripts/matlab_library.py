"""The functions of MATLAB, Octave and Scilab that a system may depend on. Each gives a list of results."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from tutor.errors import InputError
from tutor.exact.real import ONE, pi
from tutor.messages import gettext
from tutor.notation import algebra
from tutor.notation.scripts import matlab_arrays as arrays
from tutor.notation.scripts.matlab_arrays import Cell, Struct
from tutor.notation.scripts.names import other_arguments, wrong_count
from tutor.notation.systems import arithmetic, building, elementary, functions, measuring, polynomials
from tutor.notation.systems.arithmetic import combine, each, polynomial
from tutor.notation.systems.building import DISCRETE_TIME, SEVERAL_SIGNALS, as_system
from tutor.notation.systems.values import (
    Array,
    Side,
    System,
    as_array,
    known,
    number,
    real,
    row_of,
    vector,
    whole,
)

Function = Callable[..., Any]
"""It gives one value, or a tuple of several."""

PLOTS = ("bode", "bodeplot", "bodemag", "margin", "allmargin", "nyquist", "nyquistplot", "asymp", "bodeas")
SCILAB_PLOTS = (
    *("bode", "bode_asymp", "gainplot", "phaseplot", "nyquist", "black"),
    *("show_margins", "g_margin", "p_margin"),
)
DISCRETE = ("c2d", "d2d", "filt", "dscr", "cls2dls")
# What they give is a system, or is none, whether or not it can be worked out.
GIVE_SYSTEMS = (
    *(
        "tf",
        "zpk",
        "ss",
        "series",
        "parallel",
        "feedback",
        "minreal",
        "pid",
        "pidstd",
        "syslin",
        "frd",
        "d2c",
    ),
    *("connect", "append", "balred", "modred", "canon", "ss2ss", "pidtune", "tfest", "lft", *DISCRETE),
)
GIVE_DATA = (
    *("linspace", "logspace", "bodeoptions", "nyquistoptions", "figure", "gca", "gcf", "subplot", "axes"),
    *("sprintf", "num2str", "strcat", "rand", "randn", "zeros", "ones", "length", "sort", "unique"),
)
RESHAPE_SYMBOLS = ("double", "simplify", "expand", "collect", "simplifyFraction")
# They may set any variable.
RUN_CODE = ("load", "run", "source", "exec", "eval", "evalc", "evalin", "assignin", "execstr", "uiopen")
# A word alone on a line may be another script, which may set any variable too. These are not.
HARMLESS_WORDS = frozenset(
    """
    clc clf cla close figure grid hold shg drawnow tic toc pause format legend axis box zoom who whos home
    beep echo warning diary snapnow sgrid zgrid ngrid colorbar datacursormode gcf gca sisotool rltool ltiview
    pidtool pidTuner controlSystemDesigner linearSystemAnalyzer simulink commandwindow workspace date clock
    pwd ver refresh subplot axes ans more keyboard xgrid scf xdel halt funcprot mode lines
    """.split()  # noqa: SIM905 - a list literal would take a screen
)


def constants() -> dict[str, Callable[[], Any]]:
    """Each is worked out when it is used, since π loads SymPy."""
    named: dict[str, Callable[[], Any]] = {
        "pi": lambda: number(pi()),
        "e": lambda: number(ONE.exp()),
        "i": lambda: algebra.J,
        "j": lambda: algebra.J,
        "true": lambda: number(1),
        "false": lambda: number(0),
        "eps": lambda: number(Fraction(1, 2**52)),
    }
    scilab = {f"%{name}": named[name] for name in ("pi", "e", "i", "eps")}
    scilab |= {f"%{name}": named["true"] for name in "tT"} | {f"%{name}": named["false"] for name in "fF"}
    return named | scilab | {"%s": building.variable, "%z": partial(building.variable, "z")}


def call(function: Function, name: str, arguments: Sequence[Any]) -> list[Any]:
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        raise other_arguments(name) from None
    result = function(*arguments)
    return [arrays.simplest(one) for one in (result if isinstance(result, tuple) else [result])]


def _unwrapped(value: Any) -> Any:
    """tf({[1 2]}, {[1 3]}) has one input and one output."""
    if not isinstance(value, Cell):
        return value
    if len(value.items) != 1:
        raise InputError(gettext(SEVERAL_SIGNALS))
    return value.items[0]


def with_options(system: System, options: Sequence[Any]) -> System:
    """After an optional sample time, 'Name', value, ..."""
    if options and not isinstance(known(options[0]), str):
        options = ["Ts", *options]
    for name, value in zip(options[::2], options[1::2], strict=False):
        system = building.with_property(system, _option_name(name), value)
    if len(options) % 2:
        raise InputError(gettext("The option '%(option)s' has no value.", option=_option_name(options[-1])))
    return system


def _option_name(value: Any) -> str:
    if not isinstance(known(value), str):
        raise InputError(gettext("The name of an option is needed here, in quotes."))
    return str(value)


def _model(build: Callable[..., System], count: int) -> Function:
    """tf, zpk and ss each take 's', a gain or a system, or else their own `count` arguments."""

    def model(first: Any, *rest: Any) -> System:
        if isinstance(known(first), str):
            return with_options(building.variable(first), rest)
        if not rest or isinstance(rest[0], str):
            options = [
                option for option in rest if not (isinstance(option, str) and option.startswith("min"))
            ]
            return with_options(as_system(first), options)
        if len(rest) < count - 1:
            raise wrong_count(count)
        return with_options(build(*map(_unwrapped, (first, *rest[: count - 1]))), rest[count - 1 :])

    return model


def _pair(function: Callable[..., System]) -> Function:
    """series, parallel and feedback take two systems, or in their old form two pairs of vectors."""

    def connected(first: Any, *rest: Any) -> Any:
        if len(rest) < 3 or isinstance(known(first), System):
            return function(first, *rest) if len(rest) <= 2 else _unsupported()
        forward, back = building.from_coefficients(first, rest[0]), building.from_coefficients(*rest[1:3])
        return building.sides_of(function(forward, back, *rest[3:4]))

    return connected


def _unsupported() -> Any:
    raise InputError(gettext(SEVERAL_SIGNALS))


def _joining(sign: str) -> Callable[..., Any]:
    def join(first: Any, *others: Any) -> Any:
        if len(others) != 1:
            raise wrong_count(2)
        return combine(sign, as_system(first), as_system(others[0]))

    return join


def _cloop(numerator: Any, denominator: Any, sign: Any = None) -> Any:
    return building.sides_of(
        building.feedback(building.from_coefficients(numerator, denominator), None, sign)
    )


def _minreal(first: Any, second: Any = None) -> Any:
    if isinstance(known(first), System) or second is None:
        return building.minimal(first, None if isinstance(second, Array) and not second.size else second)
    return building.sides_of(building.minimal(building.from_coefficients(first, second)))


def _pade(first: Any, order: Any = None) -> Any:
    count = 1 if order is None else whole(order)
    if isinstance(known(first), System):
        return building.with_pade(first, count)
    return building.pade_coefficients(real(first), count)


def _ss2tf(a: Any, b: Any, c: Any, d: Any, source: Any = None) -> Any:
    if source is not None:
        b, c, d = building.one_channel(b, c, d, whole(source) - 1)
    return building.monic_coefficients(building.from_state_space(a, b, c, d), padded=True)


def _filtered_derivative(gain: Any, time: Any) -> Any:
    s = building.variable()
    return combine("/", combine("*", gain, s), combine("+", combine("*", time, s), number(1)))


def _pid(kp: Any, ki: Any = None, kd: Any = None, tf: Any = None) -> Any:
    ki, kd, tf = (number(0) if value is None else value for value in (ki, kd, tf))
    return arithmetic.total(
        [as_system(kp), combine("/", ki, building.variable()), _filtered_derivative(kd, tf)]
    )


def _pidstd(kp: Any, ti: Any, td: Any = None, n: Any = None) -> Any:
    td = number(0) if td is None else td
    time = number(0) if n is None else combine("/", td, n)
    return combine("*", kp, _pid(number(1), combine("/", number(1), ti), td, time))


def _tfdata(system: Any, form: Any = None) -> Any:
    sides = building.sides_of(system)
    return sides if form else tuple(Cell((side,)) for side in sides)


def _zpkdata(system: Any, form: Any = None) -> Any:
    zeros, poles, gain = building.roots_and_gain(system)
    return (zeros, poles, gain) if form else (Cell((zeros,)), Cell((poles,)), gain)


def _filled(entry: Callable[[int, int], int]) -> Function:
    def fill(height: Any, width: Any = None) -> Array:
        sizes = [whole(size) for size in (vector(height) if width is None else (height, width))]
        if len(sizes) not in (1, 2):
            raise InputError(gettext("This number of indices is not supported."))
        return functions.filled(sizes[0], sizes[-1], entry)

    return fill


def _size(value: Any, axis: Any = None) -> Any:
    sizes = [number(size) for size in as_array(value).shape]
    return row_of(sizes) if axis is None else arrays.indexed(row_of(sizes), [axis])


def _extreme(pick: Callable[..., Any]) -> Function:
    def extreme(first: Any, second: Any = None) -> Any:
        if second is None:
            return functions.extreme(pick, vector(first))
        return each(lambda a, b: functions.extreme(pick, [a, b]), first, second)

    return extreme


def _struct(*pairs: Any) -> Struct:
    if len(pairs) % 2 or any(isinstance(value, Cell) for value in pairs):
        raise other_arguments("struct")
    return Struct({str(known(name)): value for name, value in zip(pairs[::2], pairs[1::2], strict=True)})


def _inverse(value: Any) -> Any:
    return arrays.operate("/", number(1), value)


def _same(value: Any) -> Any:
    return known(value)


def _flipped(value: Any) -> Array:
    return Array([row[::-1] for row in as_array(value).rows])


def _lowered(text: Any) -> str:
    if not isinstance(known(text), str):
        raise other_arguments("strcmpi")
    return str(text).lower()


def _derivative(value: Any) -> Array:
    rising = list(enumerate(reversed(vector(value))))[1:]
    return row_of([combine("*", number(power), one) for power, one in reversed(rising)] or [number(0)])


def _unary(function: Callable[[Any], Any]) -> Function:
    return lambda value: function(value)


def _binary(function: Callable[[Any, Any], Any]) -> Function:
    return lambda first, second: function(first, second)


_SHARED: dict[str, Function] = {
    **{name: _unary(function) for name, function in (functions.ELEMENTWISE | functions.OF_A_VECTOR).items()},
    **{name: _binary(function) for name, function in functions.OF_TWO.items()},
    **dict.fromkeys(DISCRETE, building.refuse_discrete),
    "round": _unary(partial(each, lambda value: number(elementary.rounded_away(real(value))))),
    "max": _extreme(max),
    "min": _extreme(min),
    "inv": _inverse,
    "zeros": _filled(lambda i, j: 0),
    "ones": _filled(lambda i, j: 1),
    "eye": _filled(lambda i, j: int(i == j)),
    "linspace": functions.evenly_spaced,
    "logspace": functions.evenly_in_decades,
    "length": lambda value: number(max(arrays.shape(value)) if min(arrays.shape(value)) else 0),
    "isempty": lambda value: number(int(0 in arrays.shape(value))),
    "size": _size,
    "struct": _struct,
    "conv": polynomials.convolved,
}
MATLAB: dict[str, Function] = {
    **_SHARED,
    "tf": _model(building.from_coefficients, 2),
    "zpk": _model(building.from_roots, 3),
    "ss": _model(building.from_state_space, 4),
    "series": _pair(_joining("*")),
    "parallel": _pair(_joining("+")),
    "feedback": _pair(building.feedback),
    "cloop": _cloop,
    "minreal": _minreal,
    "pade": _pade,
    "padecoef": _pade,
    "deal": lambda first, *others: (first, *others),
    "pid": _pid,
    "pidstd": _pidstd,
    "ss2tf": _ss2tf,
    "zp2tf": lambda z, p, k: building.monic_coefficients(building.from_roots(z, p, k), padded=True),
    "tf2zp": lambda above, below: building.roots_and_gain(building.from_coefficients(above, below)),
    "tfdata": _tfdata,
    "zpkdata": _zpkdata,
    "zero": lambda system: building.roots_and_gain(system)[::2],
    "pole": lambda system: building.roots_and_gain(system)[1],
    "roots": lambda value: polynomials.split_off_leading(polynomial(value))[1],
    "dcgain": lambda system: building.value_at(system, number(0)),
    "freqresp": measuring.on_axis,
    "squeeze": _same,
    "evalfr": building.value_at,
    "poly": polynomials.poly,
    "polyval": lambda coefficients, points: each(partial(polynomials.value_at, vector(coefficients)), points),
    "numel": lambda value: number(arrays.shape(value)[0] * arrays.shape(value)[1]),
    "fliplr": _flipped,
    "strcmp": lambda first, second: number(int(isinstance(known(first), str) and first == known(second))),
    "strcmpi": lambda first, second: number(int(_lowered(first) == _lowered(second))),
    "polyder": _derivative,
    "cell": lambda height, width=None: Cell(
        tuple(Array([]) for _ in vector(_SHARED["zeros"](height, width)))
    ),
    **dict.fromkeys(RESHAPE_SYMBOLS, _same),
    "numden": building.sides_of,
    "sym2poly": building.as_coefficients,
}


def _scilab_poly(values: Any, name: Any, meaning: Any = "roots") -> System:
    """The variable may have any name. Coefficients rise in power."""
    if known(name) == "z":
        raise InputError(gettext(DISCRETE_TIME))
    if str(known(meaning)).startswith("c"):
        return System(polynomial(row_of(vector(values)[::-1])))
    return System(polynomial(polynomials.poly(values)))


def _syslin(domain: Any, *parts: Any) -> System:
    if known(domain) != "c" and not (isinstance(domain, Array) and not domain.size):
        raise InputError(gettext(DISCRETE_TIME))
    if len(parts) in (3, 4, 5):
        return building.from_state_space(*(*parts, number(0))[:4])
    if len(parts) not in (1, 2):
        raise other_arguments("syslin")
    return (
        as_system(parts[0]) if len(parts) == 1 else building.from_coefficients(*map(_one_polynomial, parts))
    )


def _one_polynomial(value: Any) -> Any:
    """In Scilab a vector would be several signals, and no list of coefficients."""
    return value if isinstance(value, Side) else as_system(value)


SCILAB: dict[str, Function] = {
    **_SHARED,
    # Scilab takes the sizes of a single argument, where MATLAB takes its value.
    "zeros": lambda height, width: _SHARED["zeros"](height, width),
    "ones": lambda height, width: _SHARED["ones"](height, width),
    "eye": lambda height, width: _SHARED["eye"](height, width),
    "length": lambda value: number(as_array(value).size),
    "poly": _scilab_poly,
    "syslin": _syslin,
    "numer": lambda system: building.sides_of(system)[0],
    "denom": lambda system: building.sides_of(system)[1],
    "horner": lambda system, point: building.value_at(system, point),
    "modulo": _binary(functions.modulo),
    **dict.fromkeys(("ss2tf", "tf2ss", "clean", "simp"), _same),
}
