"""What a part declares. A part is one thing that can be asked; tutor/parts/ holds them all."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from tutor.analysis.plot_marks import PlotMark
from tutor.checking.answers import Entries, Entry
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_type import FieldType
from tutor.checking.readings import Reading
from tutor.checking.report import Caveat, Finding, Item, Support, Verdict, is_grounded, one_of_each
from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation

if TYPE_CHECKING:
    from tutor.checking.marking import Marking

Suspects = Iterable[tuple[Finding, Any]]
"""Known mistakes, each with a value that it leads to."""
Span = tuple[float, float]
Limits = Mapping[str, Span]
"""Between which the right values of a field must lie, by its key."""


@dataclass(frozen=True)
class Field:
    """A list of values that the student gives.

    `key` names it in answer files and tables, so no two fields share one. `prefix` starts its items' names.
    """

    key: str
    type: FieldType
    prefix: str = ""

    @property
    def stem(self) -> str:
        """The key without the number that a repeated question gives it."""
        return self.key.rstrip("0123456789").removesuffix("_")

    def item_name(self, index: int | str | None) -> str:
        stem = self.prefix or self.key
        return stem if index is None else f"{stem}_{index}"


@dataclass(frozen=True)
class Right:
    """One right value. `index` tells those of a field apart: k for a band or corner, i for a term."""

    field: Field
    value: Any
    index: int | None = None


def values_of(field: Field, rights: Iterable[Right]) -> list[Any]:
    return [right.value for right in rights if right.field == field]


@dataclass(frozen=True)
class Question:
    """Asked on its own in practice. With no `index`, it is the field's whole list."""

    part: Part
    field: Field
    index: int | None = None

    @property
    def name(self) -> str:
        return self.field.key if self.index is None else self.field.item_name(self.index)


class Excerpt(NamedTuple):
    """Some of the part's section: the formulas of one band, or the text under one minor heading, or all.

    The `heading` -1 is the text before the first.
    """

    band: int | None = None
    heading: int | None = None


class Part(ABC):
    """A subclass needs a name, fields and `rights`. Its words are in templates/parts/NAME.j2."""

    name: str
    fields: tuple[Field, ...]

    is_optional = False
    """Off until `NAME: true` switches it on. It is then worked in the solution, practised and marked."""
    share = 2
    """Of the points of a sketch, when it is switched on."""
    box_height = 16
    """On an exam sheet, in mm."""
    needs_corners = False
    needs_paper = False
    is_read_off_plots = False
    """If so, a question that is read from a sketch marks it coarsely."""
    is_in_answer_files = True
    is_practised = True
    has_hints = True
    shows_entry = True
    """Whether a report repeats what was typed beside each item."""
    asked_beside: Part | None = None
    """In practice, each question comes right after that part's question with the same index."""
    usual_limits: Limits = MappingProxyType({})
    """For generated variants."""
    gives_function = False
    """If so, the parts after it follow through from the function that the student gave."""
    counts_corners = False
    """Its answer tells how many questions follow, so their number is kept back until it is given."""

    @property
    def field(self) -> Field:
        """Of a part that has only one."""
        (field,) = self.fields
        return field

    def field_with(self, key: str) -> Field:
        return next(field for field in self.fields if field.key == key)

    @property
    def is_marked_by_hand(self) -> bool:
        return any(field.type.is_marked_by_hand for field in self.fields)

    @property
    def is_drawn_on_paper(self) -> bool:
        return self.needs_paper and self.is_marked_by_hand

    @property
    def words(self) -> str:
        return f"parts/{self.name}.j2"

    @property
    def all_words(self) -> tuple[str, ...]:
        """The templates to look in before the defaults."""
        return (self.words,)

    @property
    def file_key(self) -> str:
        """In an answer file."""
        return self.name

    @property
    def section(self) -> str:
        """The template under solution/ that works it."""
        return self.name

    # What is right

    @abstractmethod
    def rights(self, derivation: Derivation) -> list[Right]:
        """What the key gives, in the order that a student lists it."""

    def also_right(self, derivation: Derivation) -> list[Right]:
        """Other values that pass, each for the right value with its field and index."""
        return []

    def passing(self, derivation: Derivation) -> list[list[Right]]:
        """Each right value, followed by the others that pass in its place."""
        others = self.also_right(derivation)
        return [
            [right, *(other for other in others if (other.field, other.index) == (right.field, right.index))]
            for right in self.rights(derivation)
        ]

    def spans(self, derivation: Derivation, field: Field) -> list[Span]:
        """Stretches in which every value is right, for a key to state."""
        return []

    def quiz_spans(self, derivation: Derivation, field: Field) -> list[Span]:
        """Those that are right whatever is typed into the other gaps."""
        return []

    def follow_through(self, marking: Marking, right: Right) -> Iterable[Any]:
        """The values that the student's earlier answers lead to."""
        return ()

    def mistakes(self, diagnosis: Diagnosis, right: Right) -> Suspects:
        return ()

    # Marking

    def tolerances(self, usual: Tolerances, coarse: Tolerances | None) -> Tolerances:
        return coarse if coarse and self.is_read_off_plots else usual

    def mark(self, marking: Marking) -> list[Item]:
        """Each entry against the right value in its place."""
        passing = [one for one in self.passing(marking.derivation) if marking.only in (None, one[0].index)]
        items = []
        for field in self.fields:
            own = [values for values in passing if values[0].field == field]
            if field.key in marking.answers:
                ways = ((list(self.in_order(marking, field, own, way)), way) for way in marking.ways(field))
                marked, readings = marking.kindest(ways, lambda way: way[0])
                items += marked
                if is_grounded(marked):
                    marking.given[field.key] = [reading.value for reading in readings]
        return items

    def in_order(
        self, marking: Marking, field: Field, passing: list[list[Right]], readings: list[Reading]
    ) -> Iterator[Item]:
        pieces = [(values, n) for values in passing for n in range(len(field.type.measures(values[0].value)))]
        for piece, reading in zip_longest(pieces, readings):
            if piece:
                values, n = piece
                yield self._judged(marking, values, n, reading or Reading(Entry("")))
            elif not reading.entry.is_blank:
                yield self.surplus(field, reading)

    def _judged(self, marking: Marking, passing: list[Right], piece: int, reading: Reading) -> Item:
        right = passing[0]
        field, tolerances = right.field, self.tolerances(marking.tolerances, marking.coarse)

        def fits(value: Any) -> bool:
            return field.type.agrees(reading, field.type.measures(value)[piece], tolerances)

        findings = []
        if reading.failure:
            verdict = reading.failure
        elif any(fits(one.value) for one in passing):
            verdict = Verdict.CORRECT
        elif any(map(fits, self.follow_through(marking, right))):
            verdict = Verdict.FOLLOW_THROUGH
        else:
            verdict = Verdict.WRONG
            findings = [finding for finding, value in self.mistakes(marking.diagnosis, right) if fits(value)]
            if field.type.is_off_by_plain_factor(
                reading, field.type.measures(right.value)[piece], tolerances
            ):
                findings = [replace(finding, support=Support.WEAK) for finding in findings]
        return self.item(field, right.index, verdict, reading, findings, piece)

    def explain(self, marking: Marking, items: list[Item]) -> list[Item]:
        """A second look once every part is marked, to find causes that the later answers bear out."""
        return items

    def caveats(self, marking: Marking, items: Sequence[Item]) -> Iterable[Caveat]:
        """Each is worded by the part's macro `caveat`."""
        return ()

    def suggests_another_variant(self, items: Sequence[Item]) -> bool:
        return False

    def is_mostly_foreign(self, items: Sequence[Item]) -> bool:
        """From edition 2 on, nothing follows through in a problem of which a part says this."""
        return False

    def item(
        self,
        field: Field,
        index: int | None,
        verdict: Verdict,
        reading: Reading | None = None,
        findings: Iterable[Finding] = (),
        piece: int = 0,
    ) -> Item:
        """`piece` is 1 for the upper end of an interval."""
        name = field.item_name(index)
        if field.type.comes_in_pairs:
            name = field.item_name("ab"[piece] if index is None else f"{'ab'[piece]}_{index}")
        item = Item(name, self.name, index, verdict, None, one_of_each(findings), "", field.key, piece, self)
        if reading is None:
            return item
        return replace(
            item, entry=reading.entry, remark=reading.trouble, assumed=reading.assumed, doubt=reading.doubt
        )

    def surplus(self, field: Field, reading: Reading, findings: Iterable[Finding] = ()) -> Item:
        """An entry that stands for nothing in this function."""
        verdict = reading.failure or Verdict.WRONG
        return replace(self.item(field, None, verdict, reading, findings), name=field.item_name("extra"))

    # Fair variants

    def workload(self, derivation: Derivation) -> object:
        """Equal for the variants of an exam."""
        return None

    def is_fair(self, derivation: Derivation, limits: Limits) -> bool:
        """From edition 2 on: whether a drawn function is neither too easy nor awkward."""
        return True

    def promising_gains(
        self, derivation: Derivation, factors: Sequence[float], limits: Limits, workload: object
    ) -> list[bool]:
        """For each further factor, whether it may be fair and have the workload, if one is given.

        A quick look, to spare solving each.
        """
        return [True] * len(factors)

    # Practice

    def questions(self, derivation: Derivation) -> list[Question]:
        return [Question(self, field) for field in self.fields]

    def practice_entries(self, derivation: Derivation, question: Question, text: str) -> Entries:
        return question.field.type.entries(text)

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        """The last hint. With None it is the macro `line` of the part's words."""
        return Excerpt()

    # Quizzes, pages and JSON

    def quiz_rights(self, derivation: Derivation) -> list[list[Right]]:
        """What a quiz asks, each with the other values that pass."""
        return self.passing(derivation)

    def records(self, derivation: Derivation) -> dict[str, Any]:
        """What its section may use, besides the derivation."""
        return {"rights": self.rights(derivation)}

    def plot_marks(self, records: Mapping[str, Any]) -> list[PlotMark]:
        """What it adds to the Bode plots, from its own records."""
        return []

    def frequencies_on_paper(self, derivation: Derivation) -> list[float]:
        """In rad/s: what blank paper must reach, besides the corners."""
        return []

    def json(self, derivation: Derivation) -> dict[str, Any]:
        """The keys that it adds to every record."""
        return {}

    def json_when_switched_on(self, derivation: Derivation) -> dict[str, Any]:
        rights = self.rights(derivation)
        return {
            self.name: {
                field.key: [field.type.json(value) for value in values_of(field, rights)]
                for field in self.fields
            }
        }
