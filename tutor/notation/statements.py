"""The input cut into statements, each without its label: `K = 5; G(s) = K/s` is two."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from tutor.errors import InputError, Span
from tutor.messages import gettext
from tutor.notation.prefixes import looks_like_quantity
from tutor.notation.source import Source
from tutor.notation.systems.building import DISCRETE_TIME

_ARGUMENT = r"\(\s*(?:[sSp]|[ji]?\s*\*?\s*(?:w|(?:2\s*\*?\s*pi\s*\*?\s*)?f))\s*\)"
_LABEL = re.compile(rf"([A-Za-z]\w*)\s*({_ARGUMENT})?")
_ASSIGNMENT = re.compile(r"\s*[A-Za-z][\w.]*\s*(?:\([^()\n]*\))?\s*=")
# Copied from a PDF, a numerator may land in front of the label.
_STRAY = re.compile(rf"(\S*[\d)]\S*(?: [-+] \S+)*|[A-Za-z]{{1}}\w?)\s+[A-Za-z]\w*\s*{_ARGUMENT}\s*")
# What follows one of these defines what stands before it.
_CLAUSE = re.compile(
    r"[\s,{]*(?<![A-Za-z])(?:where|with|for|when|given|avec|où|pour|mit|con|donde|dove|com)\b[\s}:,]*"
    rf"(?={_ASSIGNMENT.pattern})"
)
_AND = rf"[ ,{{]+(?:and|et|und)[ }}]+(?={_ASSIGNMENT.pattern})"
_EQUATION_NUMBER = re.compile(r"(?<=[\ds)}\]])[\s,.]*\s\{?\s*(\(\d[\d.]*\))\}?$|^(\(\d[\d.]*\))\s+(?=\\|\s)")


@dataclass(frozen=True)
class Statement:
    """`with_argument` tells G(s) = ... from G = ... The `forms` are what stands after each equals sign.

    `spelling` is the name as typed, and `stray` what stands in front of it and may be a numerator.
    """

    name: str | None
    with_argument: bool
    forms: tuple[Source, ...]
    spelling: str = ""
    stray: Source | None = None
    labels: tuple[Source, ...] = ()
    """Forms that are names alone, such as Y(s)/U(s)."""
    starts_with_form: bool = False

    @property
    def span(self) -> Span:
        return self.forms[-1].span(0, len(self.forms[-1].text))

    @property
    def is_number(self) -> bool:
        text = self.forms[-1].text
        is_quantity = bool(self.name) and not self.with_argument and looks_like_quantity(text)
        return is_quantity or bool(re.fullmatch(r"(?:[-+*/^\d.,\s(){}]|pi|(?<=\d)e)+", text))

    def refusal(self, message: str) -> InputError:
        return InputError(message, self.span)


def statements(source: Source) -> list[Statement]:
    """In the order to work them out, ending with the last that is no number."""
    if discrete := re.search(r"Sample time|Discrete-time|\w\s*\(\s*z\s*\)\s*=", source.text):
        raise InputError(gettext(DISCRETE_TIME), source.span(*discrete.span()))
    whole = _with_bar_as_slash(_unwrapped(source.strip())).replace(_AND, ";")
    parts = [part.strip() for part in _with_clause_first(whole)]
    found = [_labelled(part) for part in parts if part.text]
    if not found:
        return []
    _refuse_two_spellings(found)
    last = max((n for n, statement in enumerate(found) if not statement.is_number), default=len(found) - 1)
    before = found[:last]
    # In "K/(s+1), K = 10" the value follows its use.
    after = [s for s in found[last + 1 :] if s.name not in {b.name for b in before if b.name}]
    for statement in (*after, *before):
        if statement.name is None:
            raise statement.refusal(
                gettext("There is more than one function here. Give one, or put several in a file.")
            )
    return [*after, *before, found[last]]


def _refuse_two_spellings(found: list[Statement]) -> None:
    first: dict[str | None, str] = {}
    for statement in found:
        if first.setdefault(statement.name, statement.spelling) != statement.spelling:
            message = gettext(
                "In a formula %(first)s and %(second)s are one name. Rename one of them.",
                first=first[statement.name],
                second=statement.spelling,
            )
            raise statement.refusal(message)


def _unwrapped(source: Source) -> Source:
    """Without braces round a whole equation, and without the number of an exercise."""
    if (
        source.text[:1] == "{"
        and source.text[-1] == "}"
        and "=" in source.text
        and not _top_level(source, "=")
    ):
        source = source[1:-1].strip().replace(r"\s*[.,;]$", "")
    if number := _EQUATION_NUMBER.search(source.text):
        message = gettext(
            "This could be an equation number or a factor. Remove it, or multiply by it with *."
        )
        raise InputError(message, source.span(*number.span(number.lastindex or 0)))
    return source.replace(r"^\(?\w{1,2}[.)]\s+(?=[A-Za-z]\w*\s*(?:\([^()]*\))?\s*=)", "")


def _with_bar_as_slash(source: Source) -> Source:
    """MATLAB and python-control print a fraction on three lines, with a row of dashes for the bar."""
    match = re.search(r"(?m)^(.*\S.*)\n(?: *y1:)?(.*?)-{3,}[ ]*\n(.*\S.*)$", source.text)
    if not match:
        return source
    above, before, below = (source[slice(*match.span(n))] for n in (1, 2, 3))
    return source[: match.start()] + before + "(" + above + ")/(" + below + ")" + source[match.end() :]


def _top_level(source: Source, characters: str) -> list[int]:
    depth, found = 0, []
    for position, character in enumerate(source.text):
        depth += (character in "([{") - (character in ")]}")
        if depth <= 0 and character in characters:
            found.append(position)
    return found


def _with_clause_first(source: Source) -> list[Source]:
    """The statements of "A; B where C, D" as A, C, D, B. The clause ends with its line."""
    clause = _CLAUSE.search(source.text)
    if not clause:
        return _split(source)
    end = f"{source.text}\n".index("\n", clause.end())
    *earlier, defined = _split(source[: clause.start()])
    return [*earlier, *_split(source[clause.end() : end]), defined, *_split(source[end:])]


def _split(source: Source) -> list[Source]:
    text, parts, start = source.text, [], 0
    for position in _top_level(source, ";,\n"):
        so_far = text[start:position].strip()
        following = re.split(r"[\n;]", text[position + 1 :], maxsplit=1)[0].strip()
        if text[position] == ",":
            ends = not re.fullmatch(r"[\w\s,.]*", so_far) and bool(_ASSIGNMENT.match(following))
        else:
            ends = text[position] == ";" or bool(_ASSIGNMENT.match(text, position))
        if ends:
            parts.append(source[start:position])
            start = position + 1
    return [*parts, source[start:]]


def _labelled(source: Source) -> Statement:
    source = source.replace(r"(?<=[\w)\]}])\s*[.,]$", "")
    signs = _top_level(source, "=")
    if not signs:
        return Statement(None, False, (source,))
    pieces = [source[start + 1 : end].strip() for start, end in pairwise([-1, *signs, len(source.text)])]
    if not pieces[-1].text:
        raise InputError(gettext("The function is missing after '='."), source.span(signs[-1], signs[-1] + 1))
    head = pieces[0]
    _refuse_run_together(pieces[1:-1])
    if head.text.count("|") > 1:
        message = gettext("This is a magnitude. The method needs the function itself.")
        raise InputError(message, head.span(0, len(head.text)))
    label = _LABEL.fullmatch(head.text.strip(" \n:"))
    forms = [piece for piece in pieces[1:-1] if not _is_label(piece.text)]
    stray = _STRAY.fullmatch(head.text)
    if not head.text or (not _is_label(head.text) and (stray or re.search(rf"\w\s*{_ARGUMENT}$", head.text))):
        is_numerator = stray and stray[1] != "s" and not re.search(r"/|\\frac", pieces[-1].text)
        if not is_numerator:
            message = gettext("Only a name such as G(s) may stand before '='. Give one side of the equation.")
            raise InputError(message, source.span(signs[0], signs[0] + 1))
    elif not _is_label(head.text):
        forms.insert(0, head)
    return Statement(
        label[1].replace("_", "") if label else None,
        bool(label and label[2]),
        (*forms, pieces[-1]),
        label[1] if label else "",
        head[: stray.end(1)] if stray else None,
        tuple(piece for piece in pieces[1:-1] if _is_label(piece.text)),
        starts_with_form=head in forms,
    )


def _refuse_run_together(middles: list[Source]) -> None:
    """In G = K/(s+1)  K = 5, the second sign starts another statement and continues no chain."""
    for piece in middles:
        found = re.search(rf"[^-+*/^\s]\s+(?![sSpw]$|pi$)([A-Za-z]\w*\s*(?:{_ARGUMENT})?)$", piece.text)
        is_product = re.fullmatch(rf"[\d.\s]*(?:[A-Z]\w*+(?:{_ARGUMENT})? ?)+", piece.text)
        if found and not is_product:
            message = gettext("This may start another statement. Put a semicolon before it, or a *.")
            raise InputError(message, piece.span(*found.span(1)))


def _is_label(text: str) -> bool:
    """Names alone, such as G(s), Y(s)/U(s) or "Plant: P"."""
    return not re.search(r"[-+.]|(?<![\w{])\d|\bs\b", re.sub(_ARGUMENT, "", text))
