"""A language in which every letter is z, made from the messages that Babel extracts."""

import io
import re
import tempfile
from functools import cache
from gettext import GNUTranslations
from pathlib import Path

from babel.messages import mofile, pofile
from babel.messages.frontend import CommandLineInterface

ROOT = Path(__file__).parent.parent.parent
# Units and mathematics, which are the same in every language.
SYMBOLS = {
    "arctan",
    "cos",
    "sin",
    "lim",
    "dB",
    "Hz",
    "rad",
    "log",
    "arg",
    "exp",
    "zp",
    "st",
    "gc",
    "pc",
    "ci",
}


@cache
def extracted():
    with tempfile.TemporaryDirectory() as scratch:
        template = Path(scratch, "messages.pot")
        mapping = ROOT / "pyproject.toml"
        CommandLineInterface().run(
            ["pybabel", "-q", "extract", "-F", str(mapping), "-o", str(template), str(ROOT)]
        )
        return template.read_bytes()


def catalogue():
    return pofile.read_po(io.BytesIO(extracted()), locale="en")


def garbled(message):
    def piece(match):
        if match[0].startswith("$"):
            return re.sub(r"(?<=\\text\{)\w+", "zz", match[0])
        return match[0] if match[0].startswith("%") else "z" * min(len(match[0]), 4)

    return re.sub(r"%\(\w+\)s|\$[^$]*\$|[A-Za-z]+", piece, message)


@cache
def translations():
    messages = catalogue()
    for message in messages:
        if message.id:
            message.string = tuple(map(garbled, message.id)) if message.pluralizable else garbled(message.id)
    compiled = io.BytesIO()
    mofile.write_mo(compiled, messages)
    compiled.seek(0)
    return GNUTranslations(compiled)


def english_in(text):
    return {word for word in re.findall(r"[A-Za-z]{2,}", text) if word.strip("zZ")} - SYMBOLS
