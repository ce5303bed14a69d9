"""Bytes into text, however the file was saved."""

from __future__ import annotations

import codecs
import logging
import re
import unicodedata
from pathlib import Path

from tutor.errors import InputError
from tutor.messages import gettext

MAX_TEXT_BYTES = 250_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LATIN_PAGES = ("cp1252", "cp1250", "cp1254", "cp850", "mac_roman")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gb18030", "cp949", "cp950"]

_log = logging.getLogger("tutor")


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(
            gettext("Cannot read %(path)s: %(cause)s.", path=path, cause=error.strerror or error)
        ) from None
    if len(data) > limit:
        raise InputError(
            gettext("The file is larger than the limit of %(limit)s kB.", limit=limit // 1000),
            where=str(path),
        )
    return data


def read_text(path: Path, encoding: str | None = None) -> str:
    return decode(read_bytes(path, MAX_TEXT_BYTES), str(path), encoding)


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """With Unix line ends and composed accents."""
    encoding = next((codec for mark, codec in _MARKS if data.startswith(mark)), encoding) or _detect(
        data, name
    )
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(
            gettext(
                "Unknown encoding '%(encoding)s'. Try cp1252, cp1250, cp1251 or utf-8.", encoding=encoding
            )
        ) from None
    except UnicodeError as error:
        line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        raise InputError(
            gettext("This is not valid %(encoding)s. Save the file as UTF-8.", encoding=encoding),
            where=f"{name}:{line}",
        ) from None
    text = re.sub(r"\r*\n|\r", "\n", text.replace("\ufeff", "")).rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(gettext("This is not a text file."), where=name)
    # Text copied from a chat or a wiki brings its code fence along. Blank lines keep the line numbers.
    text = re.sub(r"(?m)^```\w*$", "", text) if text.lstrip().startswith("```") else text
    return unicodedata.normalize("NFC", text)


def _detect(data: bytes, name: str) -> str:
    if data.count(0) > len(data) // 5:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # UTF-8 with a stray byte is still UTF-8, and is refused at that byte's line.
    valid = data.decode("utf-8", "ignore")
    if b"\0" in data.rstrip(b"\0") or len(data) - len(valid.encode()) <= sum(not c.isascii() for c in valid):
        return "utf-8"
    page = min(_LATIN_PAGES, key=lambda page: _oddities(data.decode(page, "replace")))
    if re.search(rb"[\x80-\xff]{4}", data) or _oddities(data.decode(page, "replace")):
        from charset_normalizer import from_bytes

        # Two-byte scripts read as Cyrillic give capitals inside words. Without, an alphabet is likelier.
        words = re.findall(r"[^\0-\x7f]{3,}", data.decode("cp1251", "replace"))
        is_alphabetic = words and all(word.isalpha() and word[1:].islower() for word in words)
        best = from_bytes(data, cp_isolation=_OTHER_PAGES[:2] if is_alphabetic else _OTHER_PAGES).best()
        page = best.encoding if best else "cp1251" if is_alphabetic else page
    sample = re.search(r"\w*[^\0-\x7f]\S*", data.decode(page, "replace"))
    message = gettext(
        "%(file)s is not UTF-8 and was read as %(encoding)s, giving '%(sample)s'. "
        "If that is wrong, pass --encoding or save it as UTF-8.",
        file=name,
        encoding=page,
        sample=sample[0][:30] if sample else "",
    )
    _log.warning("%s", message)
    return page


def _oddities(text: str) -> int:
    """What a wrong code page produces: gaps, symbols inside words, capitals after small letters."""
    inside_word = r"[A-Za-z][\x80-\x9f¡-¬®-±³-¶¸-¿‚„†‡ˆ‰‹›˜™][A-Za-z]|(?<!\w)[£¥¯‚„†‡‰][a-z]{2}"
    return len(re.findall(rf"\ufffd|{inside_word}|[a-z][À-ÖØ-ÞŠŒŽŸ]", text))
