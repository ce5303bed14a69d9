"""A variant's own numbers in an author's text, where it says {{R}} or {{R*C}}."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from tutor.errors import InputError
from tutor.exams.problems import Division, Problem
from tutor.method.direct import Derivation
from tutor.notation.numerals import significant_digits
from tutor.notation.printing import LATEX
from tutor.notation.prose import maths_spans
from tutor.notation.reader import read_number
from tutor.notation.source import canonical_name

# It holds a name, so that x^{{2}} is left to TeX.
HOLE = re.compile(r"\{\{\s*([^{}]*[^\W\d][^{}]*?)\s*\}\}")


def filled(problem: Problem, derivation: Derivation) -> Problem:
    def text(words: str) -> str:
        in_maths = maths_spans(words)

        def value(hole: re.Match[str]) -> str:
            try:
                is_maths = any(a < hole.start() < b for a, b in in_maths)
                follows_operator = bool(re.search(r"(?:[-+]|\\cdot|\\times)\s*$", words[: hole.start()]))
                return _value(hole[1], problem, derivation, is_maths, follows_operator)
            except InputError as error:
                raise InputError(f"In {hole[0]}: {error.message}", hole.span(), words) from None

        return HOLE.sub(value, words)

    def division(one: Division) -> Division:
        pictures = tuple(replace(picture, caption=text(picture.caption)) for picture in one.pictures)
        return replace(one, statement=text(one.statement), answer=text(one.answer), pictures=pictures)

    whole = division(Division("", (), problem.statement, problem.pictures, problem.answer))
    return replace(
        problem,
        title=text(problem.title),
        statement=whole.statement,
        pictures=whole.pictures,
        answer=whole.answer,
        divisions=tuple(map(division, problem.divisions)),
    )


def _value(
    expression: str, problem: Problem, derivation: Derivation, in_maths: bool, follows_operator: bool
) -> str:
    given = {canonical_name(name): value for name, value in problem.parameters.items()}
    typed = given.get(canonical_name(expression), "")
    # A value that was given with its unit, such as 4.7 kΩ, is printed as it was given.
    if with_unit := re.fullmatch(r"([-+]?[\d.,]+)\s*([^\W\d][^\W\d]*(?:/\w+)?\d{0,2})", typed):
        number, unit = with_unit[1], re.sub(r"^u(?=\w|$)", "μ", re.sub(r"(?i)ohms?", "Ω", with_unit[2]))
        if unit not in ("pi", "π", *problem.parameters) and not re.search(r"\d", unit):
            letters = re.sub(r"[A-Za-z/]+", r"\\mathrm{\g<0>}", unit)
            return rf"{{{number}\,{letters}}}" if in_maths else rf"\({number}\,{letters}\)"
    results = _results(derivation) if problem.question.has_function else {}
    used = {
        name: value
        for name, value in results.items()
        if name in expression and canonical_name(name) not in given
    }
    value = read_number(expression, {**used, **problem.parameters})
    # What was given is printed in full, and what is calculated as a short decimal.
    latex = (
        LATEX.typed(value, in_product=True)
        if typed
        else LATEX.rounded(value, 6 if significant_digits(value) <= 6 else 4)
    )
    latex = f"({latex})" if in_maths and value.sign < 0 and follows_operator else latex
    return f"{{{latex}}}" if in_maths else rf"\({latex}\)"


def _results(derivation: Derivation) -> Mapping[str, str]:
    found = {"K_0": derivation.bands[0].gain}
    for corner in derivation.corners:
        found |= {f"omega_{corner.index}": corner.frequency, f"M_{corner.index}": corner.gain}
    return {name: str(value.fraction if value.is_rational else float(value)) for name, value in found.items()}
