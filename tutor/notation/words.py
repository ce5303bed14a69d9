"""A run of letters cut into names: `jwT` is j, ω and T once T has a value."""

from __future__ import annotations

import re
from collections.abc import Collection

BUILT_IN = ("sqrt", "exp", "pi", "Pi", "PI", "s", "S", "p", "j", "w", "f", "e")
_WHOLE_WORDS = {
    "i": ["j"],
    "I": ["j"],
    "J": ["j"],
    "iw": ["j", "w"],
    "if": ["j", "f"],
    "E": ["e"],
    "None": ["None"],
    "True": ["True"],
}
_TAKE_A_NUMBER = ("j", "jw", "jf", "pi", "sqrt")
_MAX_WORD = 40


def split_word(word: str, parameters: Collection[str]) -> tuple[list[str], int] | None:
    """The names and how many characters they cover. They stop early at the number in `j2w`."""
    if word.replace("_", "") in parameters:
        return [word.replace("_", "")], len(word)
    if word in _WHOLE_WORDS:
        return _WHOLE_WORDS[word], len(word)
    if len(word) > _MAX_WORD:
        return None
    names = sorted({*parameters, *BUILT_IN}, key=lambda name: (-len(name), name))
    # From the end backwards, so that each start is tried once.
    tails: dict[int, tuple[list[str], int]] = {len(word): ([], len(word))}
    for start in reversed(range(len(word))):
        for name in names:
            match = re.compile("_?".join(map(re.escape, name))).match(word, start)
            if match and match.end() in tails:
                tails[start] = ([name, *tails[match.end()][0]], tails[match.end()][1])
            elif match and word.endswith(_TAKE_A_NUMBER, 0, match.end()) and word[match.end()].isdigit():
                tails[start] = ([name], match.end())
            if start in tails:
                break
    return tails.get(0)


def unknown_part(word: str) -> str:
    """The likely parameter in a word that could not be cut: T in `Ts` and in `jwT`."""
    return re.sub(r"^(?:jw|(?:j|pi)?f(?=[A-Z])|pi(?=f)|s(?=[A-Z]|tau))(?=[A-Za-z])|(?<=[^_])s$", "", word)
