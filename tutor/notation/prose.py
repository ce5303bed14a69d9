"""An author's text with $…$ for maths. Only commands that draw symbols are let through to TeX."""

from __future__ import annotations

import re
from typing import NamedTuple

from tutor.errors import InputError

COMMANDS = frozenset(
    """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho varrho
    sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
    frac dfrac tfrac binom sqrt left right big Big bigg Bigg bigl bigr Bigl Bigr lvert rvert lVert rVert vert
    langle rangle lfloor rfloor lceil rceil mid cdot cdots ldots dots times div pm mp circ ast star prime
    le leq ge geq ne neq ll gg approx simeq sim equiv propto in notin subset cup cap emptyset forall exists
    to rightarrow leftarrow Rightarrow Leftarrow leftrightarrow Leftrightarrow mapsto implies infty partial
    nabla angle sum prod int lim max min sup inf log ln exp sin cos tan cot arctan arcsin arccos sinh cosh
    tanh arg deg det Re Im jmath imath ell hat bar tilde dot ddot vec overline underline underbrace overbrace
    mathrm mathbf mathit mathsf mathcal mathbb boldsymbol text textrm textbf textit operatorname quad qquad
    displaystyle textstyle limits perp parallel colon
    """.split()  # noqa: SIM905 - a list literal would take a screen
)
# "$5 or $6" and "$5 for $x$" hold money: maths does not end before a digit, nor run from a digit to a space.
_MATHS = re.compile(
    r"\\\$|\$\$((?:\\.|[^$\\])+)\$\$|\$(?!\d[^$]*\s\$)((?:\\.|[^$\\])+)\$(?!\d)|\\\((.+?)\\\)", re.DOTALL
)
_MAX_MATHS = 500


class Run(NamedTuple):
    text: str
    is_maths: bool = False


def paragraphs(text: str) -> list[str]:
    """A blank line starts one, and so does an item such as "(a)", "2." or "-"."""
    return re.split(r"\n\s*\n|\n(?=\s*(?:\(?\w{1,3}\)|\d{1,2}\.|[-•*])\s)", text.strip())


def maths_spans(text: str) -> list[tuple[int, int]]:
    return [match.span() for match in _MATHS.finditer(text) if match.lastindex]


def read_prose(text: str) -> list[Run]:
    runs: list[Run] = []
    done = 0
    for match in _MATHS.finditer(text):
        runs.append(Run(text[done : match.start()]))
        maths = match[match.lastindex] if match.lastindex else None
        if maths is None or not maths.strip():
            runs.append(Run(match[0].replace("\\", "")))
        else:
            _check(maths, match.start(match.lastindex or 0), text)
            runs.append(Run(" ".join(maths.split()), is_maths=True))
        done = match.end()
    return [run for run in (*runs, Run(text[done:])) if run.text]


def _check(maths: str, offset: int, text: str) -> None:
    whole = (offset, offset + len(maths))
    depth = 0
    for match in re.finditer(r"\\[A-Za-z]+|\\.|\^\^|[{}%#&]", maths, re.DOTALL):
        token, span = match[0], (offset + match.start(), offset + match.end())
        depth += (token == "{") - (token == "}")
        if token in "%#&":
            raise InputError(f"Write {token} as \\{token} in maths.", span, text)
        if token not in "{}" and token[1:] not in COMMANDS and not re.fullmatch(r"\\[,;:! {}|%#&_]", token):
            message = f"The command {token} is refused: only commands that draw symbols may stand in $…$."
            raise InputError(message, span, text)
        if depth < 0:
            break
    if depth:
        raise InputError("The braces of this formula do not match.", whole, text)
    if len(maths) > _MAX_MATHS:
        raise InputError(f"This formula is longer than the limit of {_MAX_MATHS} characters.", whole, text)

    from latex2mathml.converter import convert_to_element

    try:
        convert_to_element(maths)
    except Exception:  # the library's errors share no base class
        raise InputError("This formula is not valid LaTeX.", whole, text) from None
