"""A part that is asked with settings of its own, as in `--ask value:at=3`."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any, ClassVar, Generic, TypeVar

from tutor.checking.part import Field, Part, Question
from tutor.errors import InputError
from tutor.messages import gettext
from tutor.method.direct import Derivation
from tutor.notation.settings import refuse_unknown

Record = TypeVar("Record")
T = TypeVar("T")


class Asked(Part, Generic[Record]):
    """A subclass needs a topic, `own_fields`, `work_out`, `rights` and `numbers`.

    A topic may be asked again in one problem. From the second time on, its name and its keys end in `number`.
    """

    topic: ClassVar[str]
    own_fields: ClassVar[tuple[Field, ...]]
    keys: ClassVar[tuple[str, ...]] = ()
    """Of its settings."""
    needs_settings = False
    """If so, an answer file must say what was asked."""
    unknown = ""
    """The letter that its question gives to what is to be found."""
    share = 3

    def __init__(self, settings: Mapping[str, str] | None = None, number: int = 1) -> None:
        self.settings, self.number = dict(settings or {}), number
        ending = f"_{number}" if number > 1 else ""
        self.name = self.topic + ending
        self.fields = tuple(replace(field, key=field.key + ending) for field in self.own_fields)
        with self._named():
            refuse_unknown(self.settings, self.keys)
            self.check_settings()

    @property
    def text(self) -> str:
        """As it is typed after --ask."""
        listed = ",".join(f"{key}={value}" for key, value in self.settings.items())
        return f"{self.topic}:{listed}" if listed else self.topic

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Asked) and (self.text, self.number) == (other.text, other.number)

    def __hash__(self) -> int:
        return hash((self.text, self.number))

    @contextmanager
    def _named(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(
                gettext("In %(name)s: %(cause)s", name=self.topic, cause=error.message),
                error.span,
                error.source,
            ) from None

    def setting(self, key: str, read: Callable[[str], T]) -> T | None:
        return read(self.settings[key]) if key in self.settings else None

    def check_settings(self) -> None:
        """Raises an InputError for what is wrong with them whatever the function."""

    @property
    def words(self) -> str:
        return f"parts/{self.topic}.j2"

    @property
    def all_words(self) -> tuple[str, ...]:
        return self.words, "parts/asked.j2"

    @property
    def section(self) -> str:
        return self.topic

    @abstractmethod
    def work_out(self, derivation: Derivation) -> Record: ...

    def record(self, derivation: Derivation) -> Record:
        with self._named():
            found: Record = _worked_out(self, derivation)
        return found

    def records(self, derivation: Derivation) -> dict[str, Any]:
        return {"part": self, "record": self.record(derivation)}

    def questions(self, derivation: Derivation) -> list[Question]:
        answered = {right.field for right in self.rights(derivation)}
        return [Question(self, field) for field in self.fields if field in answered]

    def suits(self, record: Record) -> bool:
        """Whether a drawn function makes a question worth asking."""
        return True

    def workload(self, derivation: Derivation) -> object:
        return len(self.quiz_rights(derivation))

    @abstractmethod
    def numbers(self, record: Record) -> dict[str, Any]:
        """Its entry under `parts` in JSON, without the name."""


@lru_cache(maxsize=64)
def _worked_out(part: Asked[Any], derivation: Derivation) -> Any:
    return part.work_out(derivation)
