"""Pasted text brought to one spelling, with every character remembering where it came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection
from dataclasses import dataclass

from tutor.errors import Span

_GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta", "η": "eta",
    "θ": "theta", "κ": "kappa", "λ": "lambda", "μ": "mu", "ξ": "xi", "π": "pi", "ρ": "rho",
    "σ": "sigma", "τ": "tau", "φ": "phi", "ω": "w",
}  # fmt: skip
_CHARACTERS = {
    **dict.fromkeys("−–—‐‑‒─", "-"),
    **dict.fromkeys("·×⋅∙∗•", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff\u00ad\r", ""),
    "ˆ": "^",
    "р": "p",  # Cyrillic
    "≈": "=",
    "〖": "(",
    "〗": ")",
    **_GREEK,
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ˢᵀ"
_DELIMITER_SIZES = r"left|right|[bB]igg?[lrm]?|displaystyle|textstyle|nonumber|notag|q?quad"
_PRINTED_WITH_A_MODEL = (
    r"Continuous-time |Model Properties|Transfer function '|<TransferFunction>|(?:In|Out)puts \("
)
_WRAPPERS = r"boxed|mathrm|mathit|mathbf|mathsf|text|textrm|mbox|operatorname|num|boldsymbol|bm"

# Ends a number without being a space, which would separate the entries of a vector.
GLUE = "\u2063"

FUNCTIONS = (
    *("tf", "zpk", "ss", "lti", "TransferFunction", "ZerosPolesGain", "StateSpace"),
    *(
        "feedback",
        "series",
        "parallel",
        "minreal",
        "pade",
        "pid",
        "conv",
        "convolve",
        "polymul",
        "poly",
        "array",
    ),
)
CALL = re.compile(rf"\b(?:{'|'.join(FUNCTIONS)})\s*\(")
# Bold marks open before a word and close after one, where ** as a power has a value on both sides.
_BOLD = re.compile(
    r"(?m)(?:^|(?<=[=:]))([ ]*)(\*\*|__)(?=\S)(.+?)(?<=\S)\2(?=[ ]*(?:$|[=:]|[.,;](?!\d))| [A-Z]\w*\()"
)


@dataclass(frozen=True)
class Source:
    """`origins[n]` is the span of the input that gave `text[n]`."""

    text: str
    origins: tuple[Span, ...]

    @staticmethod
    def of(text: str) -> Source:
        return Source(text, tuple((n, n + 1) for n in range(len(text))))

    def span(self, start: int, end: int) -> Span:
        if start >= len(self.text):
            last = self.origins[-1][1] if self.origins else 0
            return last, last + 1
        return self.origins[start][0], self.origins[max(start, min(end, len(self.text)) - 1)][1]

    def __getitem__(self, where: slice) -> Source:
        return Source(self.text[where], self.origins[where])

    def __add__(self, other: Source | str) -> Source:
        if isinstance(other, str):
            other = Source(other, (self.span(len(self.text), len(self.text)),) * len(other))
        return Source(self.text + other.text, self.origins + other.origins)

    def strip(self) -> Source:
        return self[len(self.text) - len(self.text.lstrip()) : len(self.text.rstrip())]

    def replace(self, pattern: str, new: str | Callable[[re.Match[str]], str]) -> Source:
        parts: list[str] = []
        origins: list[Span] = []
        done = 0
        for match in re.finditer(pattern, self.text):
            text = new(match) if callable(new) else match.expand(new)
            parts += [self.text[done : match.start()], text]
            origins += [*self.origins[done : match.start()], *[self.span(*match.span())] * len(text)]
            done = match.end()
        return Source("".join(parts) + self.text[done:], (*origins, *self.origins[done:]))


def normalise(text: str, parameters: Collection[str] = ()) -> Source:
    """Unicode, LaTeX and program text in the one spelling that the lexer knows."""
    source = Source.of(text)
    # A formula copied from Wikipedia comes as loose symbols, and then again as LaTeX.
    source = source.replace(r"\A[^{\\]+(?=\{\\(?:display|text)style)", "")
    source = source.replace(r"(?<=\d)(?:\\,|[\u2009\u202f])(?=\d{3}(?![\d^]))", "")
    source = source.replace(rf"[{_SUPERSCRIPTS}]+(?:[·⋅˙.][{_SUPERSCRIPTS}]+)?", _superscript)
    # In s/2×10^3, and in the French 2.10^3, the power of ten belongs to the number before it.
    times = r"\s*(?:[x×·⋅]|\\times|\\cdot)\s*|(?<!\b0)\."
    source = source.replace(rf"(?<=\d)(?:{times})(?=10\s*\^)", GLUE)
    source = source.replace(r"[^\x20-\x7e\n]", _character)
    source = source.replace(r"\.\.\..*\n|\\\n", " ")
    source = source.replace(r"(?m)(?:^|(?<=[\s;]))(?:%|#).*", "")
    source = source.replace(rf"(?m)^[ ]*(?:>>>?|(?:{_PRINTED_WITH_A_MODEL}).*)", "")
    if re.search(r"[\\$]|\{,\}|_\{", source.text):
        source = _without_latex(source)
    source = source.replace(r"omega", "w")
    known = "|".join((*FUNCTIONS, "exp", "sqrt", "pi"))
    return source.replace(
        rf"\b([A-Za-z_]\w+)\.(?:[A-Za-z_]\w+\.)*(?=(?:{known})\b)",
        lambda m: m[0] if m[1] in parameters else "",
    )


def without_chat_marks(text: str, is_code: bool = False) -> str:
    """Code fences, backticks and bold marks as spaces, so that every character keeps its place."""
    text = re.sub(r"(?m)^```\w*$", lambda fence: " " * len(fence[0]), text)
    if "\n" not in text.strip():
        text = re.sub(r"\A(\s*)`(.*)`(\s*)\Z", r"\1 \2 \3", text)
    return text if is_code and "\n" in text.strip() else _BOLD.sub(r"\1  \3  ", text)


def canonical_name(name: str) -> str:
    """K_p, K_{p} and Kp are one name, and so are ω_n, \\omega_n and wn."""
    return re.sub(r"[_\s]", "", normalise(name).text)


def _superscript(match: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFKC", re.sub("[·⋅˙]", ".", match[0]))
    return f"^{{{plain}}}"


def _character(match: re.Match[str]) -> str:
    if match[0] in _CHARACTERS:
        return _CHARACTERS[match[0]]
    plain = "".join(_CHARACTERS.get(c, c) for c in unicodedata.normalize("NFKC", match[0]))
    if "/" in plain and len(plain) > 1:
        # 1½ is no product, so a digit before the fraction leaves it for the lexer to refuse.
        return match[0] if match.string[: match.start()][-1:].isdigit() else f"({plain})"
    if unicodedata.decomposition(match[0]).startswith("<super>"):
        return match[0]
    return " " if plain.isspace() else plain


def _without_latex(source: Source) -> Source:
    source = source.replace(r"\\(?:begin|end|label|tag|hspace)\*?\{[^{}]*\}|\\\\|\\[()\[\],;:! ]|[$&~]", " ")
    source = source.replace(r"(?<=[\w)}])\s*\\q?quad\s*(?=\\?[A-Za-z][\w{}]*\s*(?:\(\w\))?\s*=)", ";")
    source = source.replace(rf"\\(?:{_DELIMITER_SIZES})(?![A-Za-z])(?:\.(?!\d))?", " ")
    source = source.replace(r"\\(?:cdot|times|ast)(?![A-Za-z])", "*")
    source = source.replace(r"\\(?:approx|simeq)(?![A-Za-z])", "=")
    source = source.replace(r"\\div(?![A-Za-z])", "/")
    source = source.replace(r"\\[dtc]frac", r"\\frac")
    source = source.replace(r"\\[ji](?:math|img)(?![A-Za-z])", " j ")
    source = source.replace(rf"\\({'|'.join(_GREEK.values())}|omega|exp)(?![A-Za-z])", r" \1")
    source = source.replace(r"\{,\}", ",")
    source = source.replace(r"\\(?=[{}])", "")
    source = source.replace(rf"_\s*\\(?:{_WRAPPERS})\s*(?=\{{)", "_")
    source = source.replace(r"\\Omega(?![A-Za-z])", "Omega")
    source = source.replace(rf"\\(?:{_WRAPPERS})\s*\{{\s*(exp|[A-Za-z])\s*\}}", r"\1")
    source = source.replace(rf"\\(?:{_WRAPPERS})\s*(?=\{{)", "")
    source = source.replace(r"\s*_\s*\{\s*\{\s*(\w+)\s*\}\s*\}", r"_\1 ")
    return source.replace(r"\s*_\s*(?:\{\s*(\w+)\s*\}|(?=\w))", lambda m: f"_{m[1]} " if m[1] else "_")
