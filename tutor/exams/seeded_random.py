"""Random choices that are the same on every machine and Python version, which `random` does not promise."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from typing import TypeVar

T = TypeVar("T")


class SeededRandom:
    """The n-th draw is SHA-256 of the labels and n. Different labels give independent streams."""

    def __init__(self, *labels: object) -> None:
        self._key = "/".join(map(str, labels))
        self._draws = 0

    def below(self, limit: int) -> int:
        self._draws += 1
        return int.from_bytes(hashlib.sha256(f"{self._key}#{self._draws}".encode()).digest()) % limit

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        result = list(items)
        for n in reversed(range(1, len(result))):
            m = self.below(n + 1)
            result[n], result[m] = result[m], result[n]
        return result
