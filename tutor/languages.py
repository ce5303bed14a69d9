"""The languages there are, and the choice of one. Each is a gettext catalogue in locale/."""

from __future__ import annotations

import hashlib
import io
import os
import re
import struct
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path

from tutor.errors import InputError, suggestion
from tutor.messages import ENGLISH, Locale, locale

SHIPPED = Path(__file__).parent / "locale"
DECIMALS = ("point", "comma")
VARIABLES = ("s", "p")

_HOLE = re.compile(r"%\(\w+\)s")


@dataclass(frozen=True)
class Language:
    """What a user chose. Whatever is left empty is as the language's catalogue has it.

    Catalogues in locale/ under `templates` correct the shipped ones, or add a language.
    """

    code: str = ""
    decimals: str = ""
    variable: str = ""
    templates: Path | None = field(default=None, compare=False)
    where: str = field(default="", compare=False)

    def over(self, other: Language) -> Language:
        """With the other's choices where it has none."""
        return Language(
            self.code or other.code,
            self.decimals or other.decimals,
            self.variable or other.variable,
            self.templates or other.templates,
            self.where if self.code else other.where,
        )

    @property
    def choices(self) -> dict[str, str]:
        """Under the keys of a file."""
        named = {"language": self.code, "decimals": self.decimals, "variable": self.variable}
        return {key: value for key, value in named.items() if value}

    def locale(self) -> Locale:
        if not self.choices:
            return ENGLISH._replace(chosen=self)
        # it-IT and de_CH are Italian and German, unless they have a catalogue of their own.
        templates = self.templates and self.templates.resolve()
        known, asked = language_names(templates), (self.code or "en").lower().replace("_", "-")
        code = next((one for one in (asked, asked.partition("-")[0]) if one in known), None)
        if code is None:
            raise InputError(
                f"There is no language '{self.code}'. {suggestion(asked, known)}", where=self.where
            )
        catalogue = _catalogue(code, templates)
        has_comma = (self.decimals or setting(catalogue, "decimals")) == "comma"
        variable = self.variable or setting(catalogue, "variable") or "s"
        damping = setting(catalogue, "damping") or ENGLISH.damping
        return Locale(catalogue, code, has_comma, variable, damping, replace(self, where=""))


def chosen_language() -> Language:
    """That which is spoken now."""
    chosen = locale().chosen
    return chosen if isinstance(chosen, Language) else Language()


def setting(catalogue: NullTranslations, name: str) -> str:
    """From the line X-NAME of its header."""
    return catalogue.info().get(f"x-{name}", "")


def _files(code: str, templates: Path | None) -> list[Path]:
    """The user's own first. A static site carries the shipped one compiled."""
    own = [templates / "locale" / f"{code}.po"] if templates else []
    return [path for path in (*own, SHIPPED / f"{code}.po", SHIPPED / f"{code}.mo") if path.is_file()]


@cache
def language_names(templates: Path | None = None) -> dict[str, str]:
    """What each calls itself, by its code."""
    names = {"en": "English"}
    for folder in (SHIPPED, *([templates / "locale"] if templates else [])):
        for path in sorted(folder.glob("*.[pm]o")):
            named = re.search(r'X-Name: ([^\\"\n]+)', path.read_bytes().decode("utf-8", "replace"))
            names[path.stem] = named[1] if named else names.get(path.stem, path.stem)
    return names


@cache
def _catalogue(code: str, templates: Path | None) -> NullTranslations:
    files = _files(code, templates)
    if not files:
        return NullTranslations()
    if files[0].suffix == ".mo":
        return GNUTranslations(io.BytesIO(files[0].read_bytes()))
    return _shipped(files[0]) if files[0].parent == SHIPPED else GNUTranslations(io.BytesIO(compiled(files)))


def _shipped(path: Path) -> GNUTranslations:
    """It is kept compiled, under a digest of its text. A cache that is of no use costs only time."""
    from tutor.cache import cache_folder

    kept = cache_folder() / f"{path.stem}-{hashlib.sha256(path.read_bytes()).hexdigest()[:12]}.mo"
    with suppress(OSError, ValueError, LookupError, struct.error):
        return GNUTranslations(io.BytesIO(kept.read_bytes()))
    content, partial = compiled([path]), kept.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        partial.write_bytes(content)
        partial.replace(kept)
    return GNUTranslations(io.BytesIO(content))


def compiled_catalogue(language: Language) -> bytes:
    """Empty for English as it is shipped."""
    files = _files(language.locale().code, language.templates)
    return compiled(files) if files else b""


def compiled(files: list[Path]) -> bytes:
    """As one .mo file. Of each message and header line, the first file that has it decides."""
    import polib

    merged = polib.POFile()
    merged.metadata = {"Plural-Forms": "nplurals=2; plural=(n != 1);"}
    entries = {}
    for path in reversed(files):
        try:
            read = polib.pofile(path.read_text(encoding="utf-8-sig") + "\n")
        except (OSError, ValueError) as error:
            raise InputError(
                f"This catalogue cannot be read as a .po file in UTF-8: {error}.", where=str(path)
            ) from None
        merged.metadata |= read.metadata
        for entry in read.translated_entries():
            _check_holes(
                entry.msgid + entry.msgid_plural,
                [entry.msgstr, *entry.msgstr_plural.values()],
                f"{path}:{entry.linenum}",
            )
            entries[entry.msgctxt, entry.msgid] = entry
    merged.metadata["Content-Type"] = "text/plain; charset=UTF-8"
    merged.extend(entries.values())
    return merged.to_binary()


def _check_holes(english: str, translations: list[str], where: str) -> None:
    for text in translations:
        if unknown := set(_HOLE.findall(text)) - set(_HOLE.findall(english)):
            raise InputError(f"The message has no hole {min(unknown)}.", where=where)
        if "%" in _HOLE.sub("", text).replace("%%", ""):
            raise InputError("A percent sign is written %%, and a hole as %(name)s.", where=where)
