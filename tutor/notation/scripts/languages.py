"""Telling program text from a formula, and one language from another."""

from __future__ import annotations

import re
from enum import Enum

from tutor.errors import InputError
from tutor.messages import gettext


class Language(Enum):
    MATLAB = "MATLAB"
    SCILAB = "Scilab"
    PYTHON = "Python"


SUFFIXES = {".m": Language.MATLAB, ".sce": Language.SCILAB, ".sci": Language.SCILAB, ".py": Language.PYTHON}
KERNELS = {
    "python": Language.PYTHON,
    "matlab": Language.MATLAB,
    "octave": Language.MATLAB,
    "scilab": Language.SCILAB,
}
REFUSED_SUFFIXES = {".jl": "Julia", ".wl": "Mathematica", ".nb": "Mathematica", ".wls": "Mathematica"}

_REFUSED = {
    "Julia": r"(?m)^\s*using +[A-Z]\w+",
    "Mathematica": r"\b(?:BodePlot|NyquistPlot|TransferFunctionModel|StateSpaceModel)\s*\[",
}
_BUILDS = (
    r"\b(?:tf|zpk|ss|lti|TransferFunction|ZerosPolesGain|StateSpace|feedback|series|parallel|minreal|pade|pid"
    r"|pidstd|ss2tf|zp2tf|c2d|conv|poly)\s*\("
)
_PROGRAM = (
    r"\b(?:bode\w*|(?:all)?margin|stability_margins|nyquist\w*|syslin|symbols|Symbol)\s*\("
    r"|\b(?:tf|zpk)\s*\(\s*['\"]"
    r"|^\s*(?:import \w|from [\w.]+ import |def \w+\(|function\b)"
    r"|^\s*(?:syms |pkg |clc\b|clear\b|close all|figure\b|%\{)"
    r"|^\s*(?:for|while|if)\b.*[=:<>(]|\b(?:tf|TransferFunction)\.s\b|^\s*s\s*=\s*%s"
    r"|\b(?:title|[xy]label|legend|show|print|disp|step|rlocus)\s*\(|\b(?:grid|hold) o(?:n|ff)\b"
)
_SCILAB = r"\bsyslin\s*\(|\bpoly\s*\(\s*0\s*,\s*['\"]|(?:^|;)\s*\w+\s*=\s*%s\b"
_PYTHON = (
    r"^\s*>>>|^[\s>]*(?:import \w|from [\w.]+ import |def \w+\(|for .+ in .+:)"
    r"|\b(?:ct|ctl|ctrl|co|cnt|control|matlab|signal|sig|scipy|np|numpy|math|sympy|sp|plt)\.[A-Za-z]"
    r"|\b(?:lti|TransferFunction|ZerosPolesGain|StateSpace|bode_plot|symbols|Symbol)\s*\(|\bgain\s*=\s*[^;]*\)"
)
# [-1]*3 and [1]+[0] are lists in Python and numbers in MATLAB.
_TWO_MEANINGS = r"\[[^\[\], ]+\]\s*\*\s*\d+(?![.\d])|\]\s*\+\s*\["
# Tuples, lists of lists, and a list that goes on in the next line.
_ONLY_PYTHON = r"\*\*|\(\s*\([^()]*,|\b(?:True|False|None)\b|\[\s*\[[^\]]*\]\s*,\s*\[|\[[^\]]*, *\n"
_SPACED_ENTRIES = r"\[[^\[\],]*[\w.] +[-+]?[\d.][^\[\],]*\]"
_ONLY_MATLAB = r"[;^%]|\[[^\[\],]*\d +-?\d"


def _without_comments(text: str) -> str:
    return re.sub(r"(?m)(?:^|(?<=[\s;]))(?:#|%(?!s\b|\{)|//).*", lambda match: " " * len(match[0]), text)


def is_program(text: str) -> bool:
    """Whether it can be nothing else."""
    return bool(re.search(_PROGRAM, _without_comments(text), re.MULTILINE))


def language_of(text: str) -> Language | None:
    """Of pasted text; None for a formula that calls nothing. Code that is valid in both is MATLAB."""
    if re.fullmatch(r"[^A-Za-z]*(?:[A-Za-z][^A-Za-z]+)*[A-Za-z]?", text):
        return None  # no word at all, as in most answers
    code = _without_comments(text)
    for name, pattern in _REFUSED.items():
        if found := re.search(pattern, code):
            raise refusal(name, found.span())
    if not is_program(text) and not re.search(_BUILDS, code):
        return None
    if re.search(_SCILAB, code, re.MULTILINE):
        return Language.SCILAB
    if re.search(_PYTHON, code, re.MULTILINE):
        if not is_program(text) and re.search(_SPACED_ENTRIES, code):
            return None  # a mixture of both, which a formula may be
        return Language.PYTHON
    if re.search(_ONLY_MATLAB, code) or re.search(r"(?m)^\s*%", text):
        return Language.MATLAB
    if re.search(_ONLY_PYTHON, code):
        return Language.PYTHON
    if found := re.search(_TWO_MEANINGS, code):
        message = gettext("This means one thing in MATLAB and another in Python. Write the vector out.")
        raise InputError(message, found.span())
    return Language.MATLAB


def refusal(language: str, span: tuple[int, int] | None = None) -> InputError:
    message = gettext(
        "This is %(language)s, which is not read. Type the function, or give MATLAB, Scilab or Python.",
        language=language,
    )
    return InputError(message, span)
