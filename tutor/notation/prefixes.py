"""The value of a parameter with an SI prefix or a unit: 4.7k, 4k7, 22 nF, 20 dB."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from fractions import Fraction

from tutor.errors import InputError, Span
from tutor.exact.expression import Product
from tutor.exact.real import Real
from tutor.messages import gettext
from tutor.method.model import Note
from tutor.notation import algebra
from tutor.notation.systems import elementary
from tutor.notation.systems.values import number
from tutor.notation.systems.work import counted

_POWERS = {
    "p": -12,
    "n": -9,
    "u": -6,
    "μ": -6,
    "mu": -6,
    "m": -3,
    "k": 3,
    "K": 3,
    "M": 6,
    "Meg": 6,
    "meg": 6,
    "G": 9,
}
_PREFIX = "|".join(sorted(_POWERS, key=len, reverse=True))
_UNITS = r"Ω|\\?Omega|[oO]hms?|F|H|Hz|s|sec|rad/s(?:ec)?|V|A|W|N|N/m|N\.?m|N\.?s/m"
# Units that take no prefix here, each with its power of ten. One that is made of SI units needs no scaling.
_WHOLE_UNITS = {"kg": 0, "dB": 0, "g": -3, "mm": -3, "cm": -2, "%": -2, "°": 0}
_COMPOUND = r"(?:N|kg|V)(?:[·⋅*. /]?(?:m|s|A|rad)(?:\^?2)?)+"
_DIGITS = r"(?P<digits>[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d{1,3})?)"
_WHOLE = "|".join([*_WHOLE_UNITS, _COMPOUND])
_QUANTITY = re.compile(
    rf"{_DIGITS}(?P<space>\s*)(?:(?P<whole>{_WHOLE})|(?P<prefix>{_PREFIX})?\s*(?P<unit>{_UNITS})?)"
)
# As on a resistor, the prefix may stand for the decimal point.
_MARKING = re.compile(rf"(\d{{1,3}})({_PREFIX}|R)(\d{{1,2}})\s*(?:Ω|[oO]hms?|F|H)?")


def looks_like_quantity(text: str) -> bool:
    """And like no function of s or p."""
    plain = _plain(text)
    found = _QUANTITY.fullmatch(plain)
    return bool(
        _MARKING.fullmatch(plain) or (found and plain[found.end("digits") :].strip() not in ("s", "p"))
    )


def _plain(text: str) -> str:
    text = re.sub(r"(?<=\d)[\u2009\u202f](?=\d{3}(?!\d))", "", text)
    return re.sub(r"[{}]", "", unicodedata.normalize("NFKC", text)).replace("−", "-").strip()


def with_unit(name: str, text: str, names: Collection[str], in_formula: bool = False) -> Product | None:
    """In SI units. None if it has neither prefix nor unit, or if they are among the `names` set so far."""
    plain = _plain(text)
    if marking := _MARKING.fullmatch(plain):
        return _scaled(f"{marking[1]}.{marking[3]}", _POWERS.get(marking[2], 0))
    found = _QUANTITY.fullmatch(plain)
    ending = plain[found.end("digits") :].strip() if found else ""
    if (
        not found
        or not ending
        or ending in names
        or (found["prefix"] in names and found["unit"] in (*names, "s"))
    ):
        return None
    if in_formula and ending in ("s", "p"):
        if re.fullmatch(r"(?:T|tau)\w*", name) and ending == "s":
            raise InputError(
                gettext("Here s could be seconds or the variable. Write sec, or put a * before it.")
            )
        return None
    _refuse_doubtful(name, found)
    value = _scaled(found["digits"], _POWERS.get(found["prefix"], 0) + _WHOLE_UNITS.get(found["whole"], 0))
    if found["whole"] != "dB":
        return value
    with counted():
        return number(elementary.power(Real.of(10), value.gain.coefficient / 20))


def _scaled(digits: str, power: int) -> Product:
    value = algebra.number(digits.replace(",", "."), (0, len(digits))).gain.coefficient
    return algebra.constant(value * Real(Fraction(10) ** power))


def _refuse_doubtful(name: str, found: re.Match[str]) -> None:
    unit = found["unit"] or ""
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", found["digits"]):
        message = gettext("This comma could mark decimals or thousands. Use a decimal point, or no comma.")
    elif found["prefix"] == "m" and found["space"] and not unit:
        message = gettext("Here m could be metres or milli. Write the plain number.")
    elif unit == "Hz" and name.startswith("w"):
        message = gettext("%(name)s is in rad/s, not Hz. Multiply the number by 2pi.", name=name)
    elif unit.startswith("rad") and name.startswith("f"):
        message = gettext("%(name)s is in Hz, not rad/s. Divide the number by 2pi.", name=name)
    else:
        return
    raise InputError(message)


def refuse_missing_two_pi(
    name: str, value: str, context: str, notes: Collection[Note], span: Span | None = None
) -> None:
    """Hz beside s, or rad/s beside f, needs a π somewhere in the `context`."""
    found = _QUANTITY.fullmatch(_plain(value))
    unit = (found and found["unit"]) or ""
    if re.search("pi|π", context):
        return
    if unit == "Hz" and Note("variable-f") not in notes:
        message = gettext(
            "%(name)s is in Hz, and s in rad/s. Write 2pi*%(name)s, or drop the unit.", name=name
        )
        raise InputError(message, span)
    if unit.startswith("rad") and Note("variable-f") in notes:
        message = gettext(
            "%(name)s is in rad/s, and f in Hz. Write %(name)s/(2pi), or drop the unit.", name=name
        )
        raise InputError(message, span)
