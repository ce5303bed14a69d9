"""A variant's own numbers in an author's text, where it says {{R}} or {{R*C}}."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from tutor.errors import InputError
from tutor.exact.real import Real
from tutor.exams.problems import Division, Problem
from tutor.method.direct import Derivation
from tutor.notation.localising import local_maths
from tutor.notation.numerals import significant_digits
from tutor.notation.prefixes import looks_like_quantity, with_unit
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
                latex = _latex(hole[1], problem, derivation)
            except InputError as error:
                raise InputError(f"In {hole[0]}: {error.message}", hole.span(), words) from None
            if not any(start < hole.start() < end for start, end in in_maths):
                return rf"\({latex}\)"
            return _among(latex, words[: hole.start()].rstrip(), words[hole.end() :].lstrip())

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


def _among(latex: str, before: str, after: str) -> str:
    """With what keeps 2{{K}} from reading as 25, and {{a}}^2 as minus a square."""
    follows_factor = re.search(r"(?:[\d)]|\}\}|(?<![\\A-Za-z])[A-Za-z])$", before)
    follows_sign = re.search(r"(?:[-+]|\\cdot|\\times)$", before)
    is_raised = after[:1] == "^" and not re.match(r"\^\{?\\circ", after)
    if (latex[0] == "-" and (follows_factor or follows_sign)) or (
        is_raised and not re.fullmatch(r"[\d.]+", latex)
    ):
        return rf"\left({latex}\right)"
    return rf"\cdot{{{latex}}}" if follows_factor else f"{{{latex}}}"


def _latex(expression: str, problem: Problem, derivation: Derivation) -> str:
    given = {canonical_name(name): value for name, value in problem.parameters.items()}
    typed = given.get(canonical_name(expression), "")
    if quantity := _as_typed(typed, problem):
        return quantity
    results = _results(derivation) if problem.question.has_function else {}
    used = {
        name: text
        for name, text in results.items()
        if name in expression and canonical_name(name) not in given
    }
    # A value that is only ever printed, such as 5 m, need not be one that can be calculated with.
    used |= {
        name: text
        for name, text in problem.parameters.items()
        if name in expression or _is_number(name, text, problem)
    }
    value = read_number(expression, used)
    # What was given is printed in full, and what is calculated as a short decimal.
    if typed:
        return local_maths(LATEX.typed(value, in_product=True))
    return local_maths(LATEX.rounded(value, 6 if significant_digits(value) <= 6 else 4))


def _as_typed(typed: str, problem: Problem) -> str:
    """A number with its unit, such as 4.7 kΩ. Empty for anything else."""
    found = re.fullmatch(
        r"([-+]?[\d.,]+(?:\u202f\d{3}[\d.,]*)*(?:[eE][-+]?\d+)?)\s*((?:[^\W\d]|[°%])[\w/·⋅*^. ]*)", typed
    )
    words = re.findall(r"[^\W\d]+", found[2]) if found else []
    is_product = any(word in ("pi", "π", "e", "E", "sqrt") for word in words) or (
        not looks_like_quantity(typed) and any(word in problem.parameters for word in words)
    )
    if not found or is_product or re.fullmatch(r"\d+[^\W\d]\d+", typed):
        return ""
    unit = re.sub(r"^u(?=\w|$)", "μ", re.sub(r"(?i)ohms?", "Ω", found[2]))
    unit = re.sub(r"[A-Za-z/]+", r"\\mathrm{\g<0>}", unit)
    unit = re.sub(r"[·⋅*. ]", r"\\,", unit).replace("%", r"\%")
    digits = found[1].replace(",", "{,}").replace("\u202f", r"\,")
    return local_maths(digits) + ("" if unit == "°" else r"\,") + unit


def _is_number(name: str, text: str, problem: Problem) -> bool:
    try:
        return not _as_typed(text, problem) or with_unit(name, text, ()) is not None
    except InputError:
        return False


def _results(derivation: Derivation) -> Mapping[str, str]:
    found = {"K_0": derivation.bands[0].gain}
    for corner in derivation.corners:
        found |= {f"omega_{corner.index}": corner.frequency, f"M_{corner.index}": corner.gain}
        found[f"f_{corner.index}"] = Real.approximately(float(corner.frequency) / (2 * math.pi))
    return {name: str(value.fraction if value.is_rational else float(value)) for name, value in found.items()}
