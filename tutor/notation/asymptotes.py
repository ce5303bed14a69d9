"""A function given by its plot: asymptotes(corners=[2, 30], slopes=[-20, -40, -60], level=14 dB, at=2)."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from tutor.errors import InputError
from tutor.exact.expression import Factor, Monomial, Polynomial, Product
from tutor.exact.real import ONE, Real
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.method.direct import derive
from tutor.method.model import GivenPlot, Note, transfer_function
from tutor.notation.formula import Written
from tutor.notation.printing import PLAIN
from tutor.notation.quantities import exact_frequency, exact_ratio, read_angle, read_gain, read_slope
from tutor.notation.reader import read_number
from tutor.notation.settings import read_settings, refuse_unknown

KEYS = ("corners", "slopes", "level", "at", "phases", "damping", "unit")
_MAX_CORNERS = 20
_MAX_SLOPE = 200


def read_asymptotes(text: str, values: Mapping[str, Product]) -> Written:
    inside = re.fullmatch(r"(?s)\s*asymptotes\s*\((.*)\)\s*", text)
    if not inside:
        raise InputError(gettext("This '%(bracket)s' is never closed.", bracket="("))
    used: dict[str, Product] = {}
    settings = {key: _with_values(one, values, used) for key, one in read_settings(inside[1]).items()}
    refuse_unknown(settings, KEYS)
    if not {"slopes", "level", "at"} <= settings.keys():
        raise InputError(
            gettext("A plot needs its 'slopes', and one 'level' with the frequency that it is 'at'.")
        )
    if settings.get("unit", "Hz").lower() not in ("hz", "rad/s"):
        raise InputError(gettext("The unit is rad/s or Hz."))
    unit = Unit.HERTZ if settings.get("unit", "").lower() == "hz" else Unit.RAD_PER_SECOND
    frequencies = [*_listed(settings, "corners"), settings["at"]]
    in_hertz = any("hz" in one.lower() for one in frequencies)
    if in_hertz and "unit" not in settings and not all(re.search("(?i)hz|rad", one) for one in frequencies):
        raise InputError(gettext("Some frequencies are in Hz and some have no unit. Give each its unit."))
    corners = [exact_frequency(one, unit) for one in _listed(settings, "corners")]
    if len(corners) > _MAX_CORNERS or any(high <= low for low, high in pairwise(corners)):
        raise InputError(
            gettext("The corners must rise, and there may be up to %(limit)s.", limit=_MAX_CORNERS)
        )
    slopes = [
        _steps(read_slope(one).value, 20, one) for one in _one_each(settings, "slopes", len(corners) + 1)
    ]
    notes = [Note("corners-in-hertz")] if unit is Unit.HERTZ or in_hertz else []
    if "phases" in settings:
        phases = [
            _steps(read_angle(one).value, 90, one) for one in _one_each(settings, "phases", len(slopes))
        ]
    else:
        phases = slopes
        notes.append(Note("minimum-phase"))
    if (phases[0] - slopes[0]) % 2:
        raise InputError(
            gettext("The first phase does not fit the first slope, with either sign of the gain.")
        )
    dampings = _one_each(settings, "damping", len(corners)) if "damping" in settings else ["-"] * len(corners)

    shape = Product.of(Monomial(-ONE if (phases[0] - slopes[0]) % 4 else ONE, power=slopes[0]))
    for n, corner in enumerate(corners):
        factors = _factors(corner, slopes[n + 1] - slopes[n], phases[n + 1] - phases[n], dampings[n], n + 1)
        shape *= Product(factors=factors)
    if any(abs(f.exponent) > 1 and dampings == ["-"] * len(corners) for f in shape.factors):
        notes.append(Note("repeated-roots"))
    level, frequency = _level(settings["level"]), exact_frequency(settings["at"], unit)
    band = derive(transfer_function(shape)).band_at(frequency)
    result = Product(Monomial.computed(level / band.magnitude(frequency))) * shape
    plot = GivenPlot(_as_text(settings) if used else text.strip(), level, frequency, "phases" in settings)
    return replace(Written(result, tuple(notes), (plot,)), span=(0, len(text))).with_parameters(used)


def _as_text(settings: Mapping[str, str]) -> str:
    return "asymptotes({})".format(", ".join(f"{key}={value}" for key, value in settings.items()))


def _with_values(text: str, values: Mapping[str, Product], used: dict[str, Product]) -> str:
    def value(word: re.Match[str]) -> str:
        if word[0] not in values:
            return word[0]
        return f"({PLAIN.product(used.setdefault(word[0], values[word[0]]))})"

    return re.sub(r"(?<![\w.])[^\W\d]\w*", value, text)


def _listed(settings: Mapping[str, str], key: str) -> list[str]:
    text = settings.get(key, "").strip().removeprefix("[").removesuffix("]").strip()
    separator = ";" if ";" in text else "," if "," in text else r"\s+(?=[-+\d.(])"
    return [part.strip() for part in re.split(separator, text)] if text else []


def _one_each(settings: Mapping[str, str], key: str, count: int) -> list[str]:
    found = _listed(settings, key)
    if len(found) != count:
        raise InputError(
            gettext(
                "'%(key)s' lists %(given)s where these corners need %(needed)s.",
                key=key,
                given=len(found),
                needed=count,
            )
        )
    return found


def _steps(value: float, step: int, text: str) -> int:
    if not abs(value) <= _MAX_SLOPE / 20 * step or abs(value / step - round(value / step)) > 0.01:
        raise InputError(
            gettext("'%(text)s' is no whole multiple of %(step)s, up to ten times.", text=text, step=step)
        )
    return round(value / step)


def _level(text: str) -> Real:
    gain = read_gain(text)
    if not abs(gain.value) < 2000:
        raise InputError(gettext("A level is a positive ratio, or a number with dB."))
    return exact_ratio(gain)


def _factors(corner: Real, slope: int, phase: int, damping: str, k: int) -> tuple[Factor, ...]:
    """A stable root changes slope and phase the same way, and an unstable one opposite ways."""
    if (slope + phase) % 2 or not (slope or phase):
        raise InputError(gettext("No root gives the changes of slope and phase at corner %(k)s.", k=k))
    counts = {sign: (slope + sign * phase) // 2 for sign in (1, -1) if slope + sign * phase}
    if damping in ("-", "?", ""):
        return tuple(
            Factor(Polynomial((Monomial(), Monomial(ONE * sign, corner, 1))), n) for sign, n in counts.items()
        )
    delta = read_number(damping)
    if not 0 <= float(delta) < 1 or (not delta and -1 in counts):
        raise InputError(gettext("A pair's damping is from 0 to below 1, and above 0 if it is unstable."))
    if len(counts) > 1 or slope % 2:
        raise InputError(gettext("A damping needs a pair at corner %(k)s. Write - for a real root.", k=k))
    ((sign, count),) = counts.items()
    middle = [Monomial(delta * 2 * sign, corner, 1)] if delta else []
    return (Factor(Polynomial((Monomial(), *middle, Monomial(ONE, corner**2, 2))), count // 2),)
