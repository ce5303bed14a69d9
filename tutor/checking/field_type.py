"""What every type of value declares: how it is read, compared, and written into a key or a quiz."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from tutor.checking import rounding
from tutor.checking.answers import MAX_ENTRY_LENGTH, Entries, Entry, split_entries
from tutor.checking.readings import Reading
from tutor.checking.report import Doubt
from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.messages import gettext
from tutor.method.conventions import Unit
from tutor.notation.lexer import UnknownNameError
from tutor.notation.numerals import finite_or_none
from tutor.notation.reader import read_number
from tutor.notation.typed_words import in_english

_PLAIN_FACTORS = [factor**way for factor in (2, 3, 4, 5, 10, 100, 1000) for way in (1, -1)]


class Leeway(NamedTuple):
    """How far a number in a quiz may be off."""

    relative: float = 0.0
    absolute: float = 0.0

    def at(self, value: float) -> float:
        return abs(value) * self.relative + self.absolute


class FieldType(ABC):
    template: str
    """Under templates/fields/: how its values are printed and asked for."""
    components: tuple[str, ...] = ("",)
    """The names of the numbers that make one value up, where a quiz asks for each."""
    choices: tuple[str, ...] = ()
    is_marked_by_hand = False
    comes_in_pairs = False
    reads_none = False
    """Whether "none" is one of its values, and no empty list."""
    example = ""
    """Of what is typed for a field, for whoever fills in an answer table."""
    units = ""
    """A pattern for the units that a value may end in."""
    doubt_of_other_unit: Doubt | None = None
    """Set where a sheet asks for one unit."""
    has_few_values = False
    """If so, one right value may well be luck."""

    def entries(self, text: str, line: int | None = None) -> Entries:
        """Of all that was typed for the field."""
        return split_entries(text, line)

    def pieces(self, entries: Entries) -> Entries:
        """What is read one by one."""
        return entries

    def read(self, entry: Entry, unit: Unit) -> Reading:
        """As it stands, or else with its words in English."""
        reading = self._read(entry, unit)
        if reading.trouble and (english := in_english(entry.text)) != entry.text:
            other = self._read(replace(entry, text=english), unit)
            return reading if other.trouble else replace(other, entry=entry)
        return reading

    def _read(self, entry: Entry, unit: Unit) -> Reading:
        if entry.is_blank:
            return Reading(entry)
        try:
            if len(entry.text) > MAX_ENTRY_LENGTH:
                raise InputError(
                    gettext("An answer may have up to %(limit)s characters.", limit=MAX_ENTRY_LENGTH)
                )
            return replace(self._reading(self._plain(entry), unit), entry=entry)
        except UnknownNameError as error:
            word = error.source[slice(*error.span or (0, 0))]
            return Reading(entry, trouble=gettext("It holds the unknown word '%(word)s'.", word=word))
        except InputError as error:
            return Reading(entry, trouble=error.message)

    def _plain(self, entry: Entry) -> Entry:
        """Of a number: without the words around it, and with the value in the place of any symbols."""
        if not self.units or entry.quantity:
            return entry
        text = re.sub(
            r"(?i)^(?:ca\.?|approx\.?|about)\s*(?=[-\d])|\s+\((?:double|twice|triple)\b.*\)$", "", entry.text
        )
        unit = self.written_unit(replace(entry, text=text))
        number = text.removesuffix(unit).rpartition("=")[2]
        # In 10k, the k is a prefix.
        if entry.symbols and not re.fullmatch(r"[-+\d.,\s]*k?\s*", number) and not _is_number(number):
            with suppress(InputError):
                text = f"{float(read_number(number, dict(entry.symbols))):.12g} {unit}".strip()
        return replace(entry, text=text)

    @abstractmethod
    def _reading(self, entry: Entry, unit: Unit) -> Reading: ...

    def written_unit(self, entry: Entry) -> str:
        found = re.search(rf"(?i)(?:{self.units})(?=[\s.$}})]*$)", entry.text) if self.units else None
        return found[0] if found else ""

    def other_unit(self, reading: Reading, unit: Unit) -> str:
        """What this number, if it is bare, may have been meant in besides."""
        return ""

    def size(self, value: Any) -> float:
        """Of what was read, in decades. A type that has it lets numerals inside an expression be rounded."""
        return math.nan

    def is_rounded(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        gap = abs(self.size(reading.value) - self.size(measure))
        is_expression = tolerances.allows_rounding and re.search(r"[*/^(·×]", reading.entry.text)
        if not (is_expression and gap < rounding.REACH) or reading.entry.quantity:
            return False
        return gap <= _slack(self, reading.entry.text) + 1e-12

    def times(self, measure: Any, factor: float) -> Any:
        """None, unless the type is a size that is worked out by multiplying."""
        return None

    def is_off_by_plain_factor(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        """As after a slip in arithmetic."""
        slipped = (self.times(measure, factor) for factor in _PLAIN_FACTORS)
        return any(value is not None and self.agrees(reading, value, tolerances) for value in slipped)

    def may_be_plain_slip(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool:
        """Whether a slip in arithmetic would give it, or among few values a lost minus sign."""
        is_opposite = (
            self.has_few_values
            and isinstance(measure, int | float)
            and self.agrees(reading, -measure, tolerances)
        )
        return is_opposite or self.is_off_by_plain_factor(reading, measure, tolerances)

    def measures(self, value: Any) -> Sequence[Any]:
        """A part's value on the scale of a Reading: one for each piece that it is typed in."""
        return (value,)

    @abstractmethod
    def agrees(self, reading: Reading, measure: Any, tolerances: Tolerances) -> bool: ...

    def typed(self, value: Any, unit: Unit) -> str:
        """As the key writes it into an answer table."""
        return str(value)

    def numbers(self, value: Any, unit: Unit) -> Sequence[float]:
        """One for each component."""
        return (float(value),)

    def leeways(self, tolerances: Tolerances) -> Sequence[Leeway]:
        """One for each component."""
        return (Leeway(),)

    def json(self, value: Any) -> Any:
        numbers = [finite_or_none(number) for number in self.numbers(value, Unit.RAD_PER_SECOND)]
        return numbers[0] if len(numbers) == 1 else dict(zip(self.components, numbers, strict=True))


@lru_cache(maxsize=256)
def _slack(kind: FieldType, text: str) -> float:
    def size_of(changed: str) -> float:
        reading = kind.read(Entry(changed), Unit.RAD_PER_SECOND)
        return math.nan if reading.failure else kind.size(reading.value)

    return rounding.slack(text, size_of)


def _is_number(text: str) -> bool:
    try:
        read_number(text)
    except InputError:
        return False
    return True
