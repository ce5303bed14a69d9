"""A constant plus sinusoids in t, as in 1 + 3cos(2t - 30°)."""

from __future__ import annotations

import cmath
import math
import re
from itertools import accumulate

from tutor.analysis.steady_state import Signal, Wave, principal
from tutor.errors import InputError
from tutor.exact.real import ONE, ZERO, Real
from tutor.messages import gettext
from tutor.notation.reader import read_number
from tutor.notation.source import normalise

MAX_WAVES = 8
_MAX_LENGTH = 500
_WAVE = re.compile(
    r"(?P<before>.*?)(?P<kind>sin|cos)\s*(?:\((?P<inside>.*)\)(?P<after>\s*/[^()]+)?|(?P<bare>[^()]+))"
)
_GROUP = re.compile(
    r"(?P<before>(?:(?!sin|cos).)*?)\((?P<inside>(?:[^()]|\([^()]*\))*(?:sin|cos).*)\)(?P<after>\s*/[^()]+)?"
)
_ARCTANGENT = re.compile(r"\\?(?:arc|a)tan\s*\(([^()]*)\)")
_DEGREES = re.compile(r"\s*(?:°|º|˚|◦|\^\s*\{?\s*\\circ\s*\}?|deg(?:rees?)?)\s*")


def read_signal(text: str) -> Signal:
    """Waves of one frequency are added up."""
    # The Spanish and Italian sen is read in every language, so that an exam's files need none.
    plain = re.sub(r"(?i)sen(?=\s*[(\d])", "sin", text[:_MAX_LENGTH])
    plain = re.sub(r"(?i)\\?(sin|cos)", lambda name: f" {name[1].lower()}", plain)
    plain = normalise(_DEGREES.sub("@", _ARCTANGENT.sub(_in_radians, plain))).text
    plain = plain.rpartition("=")[2].strip().replace("[", "(").replace("]", ")")
    if not plain or len(text) > _MAX_LENGTH:
        raise _not_a_signal(text)
    offset, typed = _terms(plain, ONE)
    waves: dict[Real, Wave] = {}
    for wave in (_as_cosine(*one) for one in typed):
        waves[wave.frequency] = _added(waves[wave.frequency], wave) if wave.frequency in waves else wave
    if len(typed) > MAX_WAVES:
        raise InputError(gettext("There are more sinusoids than the limit of %(limit)s.", limit=MAX_WAVES))
    return Signal(offset, tuple(wave for _, wave in sorted(waves.items()) if wave.amplitude), tuple(typed))


def _in_radians(arctangent: re.Match[str]) -> str:
    return f"{math.atan(float(read_number(arctangent[1]))):.15f}"


def _terms(text: str, scale: Real) -> tuple[Real, list[tuple[str, Wave]]]:
    """The constant and the waves, as typed but for brackets round several."""
    offset = ZERO
    typed: list[tuple[str, Wave]] = []
    for summand in _summands(text):
        if (group := _GROUP.fullmatch(summand)) and _is_balanced(group["inside"]):
            constant, waves = _terms(group["inside"], scale * _factor(group))
            offset, typed = offset + constant, [*typed, *waves]
        elif found := _WAVE.fullmatch(summand):
            wave = _wave(found, summand)
            typed.append((found["kind"], wave._replace(amplitude=wave.amplitude * scale)))
        elif re.search(r"(?<!sqr)t|sin|cos|@", summand):
            raise _not_a_signal(summand)
        else:
            offset += scale * read_number(summand)
    return offset, typed


def _is_balanced(text: str) -> bool:
    depths = list(accumulate((character == "(") - (character == ")") for character in text))
    return min(depths) >= 0 and not depths[-1]


def _factor(found: re.Match[str]) -> Real:
    """What stands before a wave or a bracket, over any divisor after it."""
    before = found["before"].strip().rstrip("*").strip()
    if re.search(r"(?<!sqr)t|@", before + (found["after"] or "")):
        raise _not_a_signal(found[0])
    return read_number(f"({before + '1' if before in ('', '+', '-') else before}){found['after'] or ''}")


def _not_a_signal(text: str) -> InputError:
    return InputError(
        gettext(
            "'%(text)s' is no constant or sinusoid. Write a sum such as 1 + 3cos(2t - 30°).",
            text=text[:60].replace("@", "°"),
        )
    )


def _summands(text: str) -> list[str]:
    """Each with its sign."""
    depth, starts = 0, [0]
    for position, character in enumerate(text):
        depth += (character in "({") - (character in ")}")
        before = text[starts[-1] : position].strip()
        if character in "+-" and not depth and before and not re.search(r"[-+*/^]$|\d[eE]$", before):
            starts.append(position)
    return [text[start:end].strip() for start, end in zip(starts, [*starts[1:], None], strict=True)]


def _wave(found: re.Match[str], whole: str) -> Wave:
    argument = found["inside"] or found["bare"] or ""
    if re.search("sin|cos", argument):
        raise _not_a_signal(whole)
    amplitude = _factor(found)
    frequency, degrees = ZERO, 0.0
    for summand in _summands(argument):
        if not re.search(r"(?<!sqr)t", summand):
            degrees += _degrees(summand)
            continue
        at_zero, at_one, at_two = (_at_time(summand, time) for time in (0, 1, 2))
        if at_two - at_one != at_one - at_zero:
            raise _not_a_signal(whole)
        frequency, degrees = frequency + at_one - at_zero, degrees + math.degrees(float(at_zero))
    if not frequency or abs(frequency.log10()) > 60 or not abs(degrees) < 1e9:
        raise _not_a_signal(whole)
    return Wave(frequency, amplitude, degrees)


def _as_cosine(kind: str, typed: Wave) -> Wave:
    degrees = (typed.degrees - (90 if kind == "sin" else 0)) * typed.frequency.sign
    turned = degrees + (180 if typed.amplitude.sign < 0 else 0)
    return Wave(abs(typed.frequency), abs(typed.amplitude), principal(turned))


def _at_time(text: str, time: int) -> Real:
    return read_number(text, {"t": time})


def _degrees(text: str) -> float:
    if text.endswith("@"):
        return float(read_number(text[:-1]))
    radians = float(read_number(text.removesuffix("rad")))
    if abs(radians) > 2 * math.pi and not re.search("pi|rad", text):
        raise InputError(gettext("The angle %(text)s has no unit. Write ° or rad after it.", text=text))
    return math.degrees(radians)


def _added(first: Wave, second: Wave) -> Wave:
    sizes = [float(wave.amplitude) for wave in (first, second)]
    total = cmath.rect(sizes[0], math.radians(first.degrees)) + cmath.rect(
        sizes[1], math.radians(second.degrees)
    )
    if not 1e-12 * max(sizes) < abs(total) < math.inf:
        return Wave(first.frequency, ZERO, 0.0)
    short = Real.of(f"{abs(total):.6g}")
    amplitude = short if math.isclose(short, abs(total), rel_tol=1e-13) else Real.approximately(abs(total))
    return Wave(first.frequency, amplitude, principal(math.degrees(cmath.phase(total))))
