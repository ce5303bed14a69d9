"""What marking leaves: a verdict for each answer, and no prose."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from tutor.checking.answers import Entry
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.method.direct import Derivation
from tutor.method.model import Term

Point = tuple[float, float]

_PREFIXES = {
    Step.FREQUENCIES: "omega",
    Step.APPROXIMATIONS: "G",
    Step.SLOPES: "slope",
    Step.GAINS: "M",
    Step.PHASE_SHIFTS: "delta_phi",
    Step.PHASES: "phi",
}


class Verdict(StrEnum):
    CORRECT = "correct"
    FOLLOW_THROUGH = "follow-through"
    WRONG = "wrong"
    MISSING = "missing"
    UNREADABLE = "unreadable"


@dataclass(frozen=True)
class Finding:
    """A known mistake that gives the student's number, and the terms it was made on."""

    mistake: str
    terms: tuple[Term, ...] = ()


@dataclass(frozen=True)
class Item:
    """`index` is k, or i for a term's step; it is None for a surplus answer and for margins.

    With several `findings` the likeliest is first. `remark` is why an entry is unreadable.
    """

    name: str
    step: Step
    index: int | None
    verdict: Verdict
    entry: Entry | None = None
    findings: tuple[Finding, ...] = ()
    remark: str = ""

    @property
    def earns(self) -> bool:
        return self.verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH)

    @property
    def mistake(self) -> str | None:
        return self.findings[0].mistake if self.findings else None


@dataclass(frozen=True)
class Report:
    """`turns` is how many whole turns the student's phases are shifted by.

    `levels` and `phases` are the student's own lines, as (ω, dB) and (ω, degrees).
    """

    derivation: Derivation
    tolerances: Tolerances
    items: tuple[Item, ...]
    turns: int = 0
    decimal_commas: bool = False
    levels: tuple[Point, ...] = ()
    phases: tuple[Point, ...] = ()

    @property
    def score(self) -> float:
        return float(share(self.items))

    @property
    def earned(self) -> int:
        """How many items keep their mark."""
        return sum(item.earns for item in self.items)

    @property
    def percent(self) -> int:
        """Rounded down, so that only a faultless report shows 100."""
        return int(100 * share(self.items))

    @property
    def phase_offset(self) -> int:
        """`turns` in degrees."""
        return 360 * self.turns

    @property
    def all_right(self) -> bool:
        return all(item.earns for item in self.items)


def item_name(step: Step, index: int | None) -> str:
    return f"{_PREFIXES[step]}_{'extra' if index is None else index}"


def one_of_each(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """The first finding of each mistake."""
    first: dict[str, Finding] = {}
    for finding in findings:
        first.setdefault(finding.mistake, finding)
    return tuple(first.values())


def share(items: Iterable[Item]) -> Fraction:
    earned = [item.earns for item in items]
    return Fraction(sum(earned), len(earned)) if earned else Fraction(1)


def merit(items: Iterable[Item]) -> tuple[Fraction, int, int]:
    """Orders two ways to line the same answers up; the kinder is kept."""
    items = list(items)
    verdicts = [item.verdict for item in items]
    return share(items), verdicts.count(Verdict.CORRECT), -verdicts.count(Verdict.UNREADABLE)


def is_grounded(items: Iterable[Item]) -> bool:
    """Whether a step is an attempt at this function: one slip, or something right, or a known mistake.

    Invented or copied values are none of these, and nothing follows through from them.
    """
    items = list(items)
    return sum(item.verdict is Verdict.WRONG for item in items) <= 1 or any(
        i.earns or i.findings for i in items
    )
