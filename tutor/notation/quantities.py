"""Numbers with units, as students write them: 35.6 dB, -3pi/2, -40 dB/dec, 2 kHz."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from tutor.errors import InputError
from tutor.exact.real import ONE, Real, pi, ratio_of
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.notation.reader import read_number

_DEGREES = r"°|º|˚|◦|\^\s*\{?\s*\\circ\s*\}?|deg(?:rees?)?"
FREQUENCY_UNITS = r"[mkG]?(?:Hz|(?:rad(?:ians?)?|rd)\s*(?:/\s*s(?:e[cg])?|[.·⋅]?\s*s(?:\^?\{?[-−]1\}?|⁻¹)))"
_PREFIXES = {"": 1.0, "m": 1e-3, "k": 1e3, "K": 1e3, "M": 1e6, "G": 1e9}
_OCTAVE = 6.0


@dataclass(frozen=True)
class Quantity:
    """`value` is in the checker's unit; `number` and `unit` are what was written."""

    value: float
    number: float
    unit: str = ""


def _split(text: str, units: str) -> tuple[float, str]:
    text = re.sub(r"\\(?:text|mathrm)\s*\{([^{}]*)\}|\\[,; ]|\$", lambda m: f" {m[1] or ''}", text)
    # Of "5/8 ≈ 0.625" the last form counts, and of "0.625 (-4.08 dB)" the first.
    text = re.sub(
        r"(?i)^.*(?:[=≈~≃]|\\approx)|(?<=\S)\s+\([^()]*(?:dB|°|Hz|rad)[^()]*\)\s*$", "", text
    ).strip()
    match = re.fullmatch(rf"(?is)(.*?)\s*({units})?\.?", text)
    assert match
    return float(read_number(match[1])), match[2] or ""


def read_frequency(text: str, bare: Unit) -> Quantity:
    """In rad/s."""
    number, unit = _split(
        text,
        rf"{FREQUENCY_UNITS}|[mkG]?(?:s(?:\^?\{{?-1\}}?|⁻¹)|rads?|rps)|(?<= )1/s|(?<=\d)/s|k",
    )
    prefix = unit[:1] if unit[:1].lower() in "mkg" else ""
    unit = unit[len(prefix) :]
    in_hertz = unit.lower().endswith("hz") if unit else bare is Unit.HERTZ
    scale = _PREFIXES.get(prefix, _PREFIXES["G"]) * (2 * math.pi if in_hertz else 1)
    return Quantity(number * scale, number, "Hz" if in_hertz else "rad/s")


def exact_frequency(text: str, bare: Unit) -> Real:
    """In rad/s, with its π if it was given in Hz."""
    found = read_frequency(text, bare)
    if not 1e-60 <= found.value <= 1e60:
        raise InputError(
            gettext("A frequency lies between 1e-60 and 1e60, and %(text)s does not.", text=text)
        )
    turn = pi() * 2 if found.unit == "Hz" else ONE
    prefix = Real.of(10) ** round(math.log10(found.value / found.number / float(turn)))
    try:
        return read_number(text) * turn
    except InputError:
        return Real.of(f"{found.number:.15g}") * prefix * turn


def read_gain(text: str) -> Quantity:
    """In dB. A bare number is a ratio; one that is not positive has no value in dB, and gets NaN."""
    if logarithm := re.fullmatch(r"(?i)\s*20\s*[*·]?\s*log_?(?:10)?\s*\((.*)\)\s*(?:dB)?\s*", text):
        text = logarithm[1]
    number, unit = _split(text, "dB")
    if unit:
        return Quantity(number, number, "dB")
    return Quantity(20 * math.log10(number) if number > 0 else math.nan, number)


def exact_ratio(gain: Quantity) -> Real:
    if not gain.unit:
        return Real.of(f"{gain.number:.15g}")
    return Real.of(10) ** int(gain.number // 20) if gain.number % 20 == 0 else ratio_of(gain.number)


def read_angle(text: str) -> Quantity:
    """In degrees. Radians are known by π, by their unit, or by a decimal such as -4.71 or 3.14."""
    # -3/2 π is a multiple of π here, whatever it might be inside a function.
    text = re.sub(r"(/\s*\d+)\s*(?=pi|π|\\pi)", r"\1*", text)
    number, unit = _split(text, rf"{_DEGREES}|rad(?:ians?)?")
    if unit.lower().startswith("rad") or (not unit and re.search("(?i)pi|π", text)):
        return Quantity(math.degrees(number), number, "rad")
    return Quantity(number, number, "°" if unit else "")


def read_slope(text: str) -> Quantity:
    """In dB per decade. A bare number under 10 is in the paper's units of 20 dB per decade."""
    text = "0" if text.strip().lower() in ("flat", "zero") else text
    text = re.sub(r"(?i)^\s*(?:falls?|falling|down)\s+(?:by\s+)?(?=\d)", "-", text)
    text = re.sub(r"(?i)^\s*(?:rises?|rising|up)\s+(?:by\s+)?(?=\d)", "", text)
    number, unit = _split(text, r"(?:dB)?\s*(?:/|per)\s*(?:dec(?:ade)?|oct(?:ave)?)|dB")
    if "oct" in unit.lower():
        return Quantity(number / _OCTAVE * 20, number, "dB/oct")
    in_units = not unit and (abs(number) < 10 or (number % 10 != 0 and abs(number) < 19.5))
    return Quantity(20 * number if in_units else number, number, "" if in_units else "dB/dec")


def read_whole_degrees(text: str) -> int:
    angle = read_angle(text).value
    if abs(angle) > 1e9 or abs(angle - round(angle)) > 1e-6:
        raise InputError(
            gettext(
                "The phase cannot start at %(text)s. Give a multiple of 90°, such as -360.", text=text.strip()
            )
        )
    return round(angle)
