"""YAML as people type it: pasted from a word processor, or with LaTeX between double quotes.

Every repair keeps the lines as they are numbered.
"""

from __future__ import annotations

import re

from tutor.notation.prose import COMMANDS

# Stands for a backslash that is no escape, until the text has been parsed.
BACKSLASH = "\U0010fffd"

_KEPT_ESCAPE = r"""[\\"/\n]|u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|x[0-9A-Fa-f]{2}|r(?=\\n)|t(?![A-Za-z])"""
_CURLY = r"[“„‟”]([^“„‟”\n]*)[”“]|[‘‚]((?:[^‘‚’\n]|’(?=\w))*)[’‘]"
_OPENS_BLOCK = re.compile(r"(?:^|[:-] )[|>][-+\d]*\s*(?:#.*)?$")


def repaired(text: str, tab_width: int = 4) -> str:
    # Text pasted from a web page or a word processor indents with tabs or no-break spaces.
    text = re.sub(r"(?m)^[ \t\xa0]+", lambda m: m[0].replace("\xa0", " ").expandtabs(tab_width), text)
    text = re.sub(r"(?<=[:\-,])[\t\xa0]|\t", " ", text)
    text = re.sub(r"(?m)^( *\w+:)(?=[\[{])", r"\1 ", text)
    return _with_backslashes_kept("\n".join(_lines_repaired(text.split("\n"))))


def _lines_repaired(lines: list[str]) -> list[str]:
    """The lines that go on with a value from the line above are the author's own text."""
    found, value_indent = [], None
    for line in lines:
        indent = len(line) - len(line.lstrip())
        if line.strip() and (value_indent is None or indent <= value_indent):
            line = _with_straight_quotes(re.sub(r"^( *)[–—−‐‑•·▪◦*][ \xa0]", r"\1- ", line))
            keyed = re.match(r"((?: *- )* *)[\w -]+: +[^\s#\[{&]", line)
            value_indent = len(keyed[1]) if keyed else indent if _OPENS_BLOCK.search(line) else None
        found.append(line)
    return found


def _with_straight_quotes(line: str) -> str:
    def quoted(match: re.Match[str]) -> str:
        inner = match[2] if match[2] is not None else match[3]
        return "{}'{}'".format(match[1], inner.replace("'", "''"))

    if re.match(r"(?: *- )* *(?:[\w -]+: +)?[\[{]", line):
        return re.sub(rf"([\[,:] *)(?:{_CURLY})(?= *[,\]}}])", quoted, line)
    return re.sub(rf"^((?: *- )* *[\w -]+: +|(?: *- )+ *)(?:{_CURLY})(?= *$| +#)", quoted, line)


def _with_backslashes_kept(text: str) -> str:
    """Double quotes would turn \\to into a tab and an o. Only escapes that programs write are kept."""

    def kept(match: re.Match[str]) -> str:
        before = text[text.rfind("\n", 0, match.start()) + 1 : match.start()]
        word = match[2] or ""
        is_newline = word[:1] == "n" and word not in COMMANDS
        if is_newline and len(word) > 1:
            is_newline = len(re.findall(r"(?<!\\)\$", before)) % 2 == 0
        is_folded = not word and text[match.end() : match.end() + 1] == " " and not before.strip()
        return match[0] if match[1] or is_newline or is_folded else BACKSLASH + word

    return re.sub(rf"\\(?:({_KEPT_ESCAPE})|([A-Za-z]*))", kept, text)
