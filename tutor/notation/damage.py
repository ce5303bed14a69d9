"""What copying from a PDF or a web page does to a formula: it drops the bar, and lowers the exponents."""

from __future__ import annotations

import re

from tutor.errors import InputError
from tutor.exact.expression import Product
from tutor.messages import gettext, locale
from tutor.notation import algebra
from tutor.notation.statements import Statement

_LOWERED = re.compile(
    r"(?<![\d.,·⋅])(\d[\d.,]*)\s*(?:[×x]|(?<=[.,]\d)[·⋅]|(?<=[.,]\d\d)[·⋅]|(?<= )[·⋅])\s*"
    r"(10(?:[2-9]|1[0-5]|[-−–]\d{1,2}(?!\s*[sp])))(?![\d.,^⁰-⁹²³¹])"
)
# Nobody multiplies by 10 and then subtracts with no space, or gives 10-3 for 7.
_LOWERED_NEGATIVE = re.compile(
    r"(?<![\d.,·⋅])(?:(\d[\d.,]*) ?[×·⋅] ?|\A(?=10.\d+\Z))(10[-−–]\d{1,2})(?!\d|[.,]\d|\^)"
)
# The French 2.10⁻³.
_LOWERED_AFTER_DOT = re.compile(r"(?<![\d.,])([1-9]\d*(?:[.,]\d+)?)\.(10[-−–]\d{1,2})(?!\d|[.,]\d|\^)")
_SPACE_BETWEEN_VALUES = re.compile(r"(?<=[\w)\]]) +(?=[\w(\[])")


def refuse_lost_exponent(text: str) -> None:
    """A number that stands elsewhere too, as ω_n does in 2ζω_n, is what it seems."""
    found = _LOWERED.search(text)
    if found and text.count(found[2]) != sum(other[2] == found[2] for other in _LOWERED.finditer(text)):
        found = None
    found = found or _LOWERED_NEGATIVE.search(text)
    if found is None and locale().has_decimal_comma:
        found = _LOWERED_AFTER_DOT.search(text)
    if found:
        reading = f"{found[1] or 1}e{re.sub('[−–]', '-', found[2][2:])}"
        message = gettext(
            "This seems to have lost its exponent: it is likely %(reading)s. Write that, or multiply with *.",
            reading=reading,
        )
        raise InputError(message, found.span())


def as_products(text: str) -> str:
    """For a function that the first release has printed on a sheet. It took 2×104 for 208."""
    for pattern in (_LOWERED, _LOWERED_NEGATIVE):
        text = pattern.sub(lambda found: f"{found[1] or 1}*{found[2]}", text)
    return text


def refuse_lost_bar(statement: Statement, function: Product) -> None:
    """Only a polynomial with no bar anywhere is suspected."""
    body = statement.forms[-1]
    if function.degrees[1] or algebra.real_value(function) is not None:
        return
    if statement.stray and not _has_outer_bar(body.text):
        above, below, start = statement.stray.text, body.text, statement.stray.span(0, 1)[0]
    elif (cut := _likely_cut(body.text)) is not None:
        above, below, start = body.text[:cut], body.text[cut:], statement.span[0]
    else:
        return
    message = gettext(
        "This seems to have lost its fraction bar: it is likely %(reading)s. Write that, or multiply with *.",
        reading=f"{_bracketed(above.strip())}/{_bracketed(below.strip())}",
    )
    raise InputError(message, (start, statement.span[1]))


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\d.]+|[A-Za-z]\w*|\(_*\)", _outside_brackets(text)) else f"({text})"


def _outside_brackets(text: str) -> str:
    """With what is inside them blanked out."""
    depth, kept = 0, []
    for character in text:
        depth -= character in ")]}"
        kept.append("_" if depth else character)
        depth += character in "([{"
    return "".join(kept)


def _has_outer_bar(text: str) -> bool:
    return bool(re.search(r"/|\\frac|\\over", _outside_brackets(text)))


def _likely_cut(text: str) -> int | None:
    """Nobody writes the factor 1 in 1 s+1, nor the same power twice, as s+2 s^2+3s+1 seems to."""
    outer = _outside_brackets(text)
    if _has_outer_bar(text):
        return None
    summands = re.split(r"[-+]", re.sub(r"\^\s*-", "^", outer))
    powers = [re.sub(r"[\d.\s*]*(?=[sp])|^[\d.\s]+$", "", summand.strip(), count=1) for summand in summands]
    repeats = any(powers.count(power) > 1 for power in powers if re.fullmatch(r"[sp](?:\^\d+)?", power))
    for space in _SPACE_BETWEEN_VALUES.finditer(outer):
        if re.search(r"(?:^|[-+])\s*1$", outer[: space.start()]) or (repeats and len(summands) > 2):
            return space.start()
    return None
