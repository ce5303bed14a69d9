"""The method as questions asked one at a time, for the terminal and the web page."""

from __future__ import annotations

from dataclasses import dataclass, replace

from tutor.checking.answers import Answers, Entry, split_entries
from tutor.checking.checker import check
from tutor.checking.report import Report, item_name
from tutor.checking.steps import MARGIN_KEYS, Step
from tutor.method.direct import Derivation


@dataclass(frozen=True)
class Question:
    """All the frequencies are one question; `index` is k for the others, or a place in MARGIN_KEYS."""

    step: Step
    index: int | None = None

    @property
    def name(self) -> str:
        if self.step is Step.MARGINS:
            return MARGIN_KEYS[self.index or 0]
        return self.step.value if self.index is None else item_name(self.step, self.index)


def questions(derivation: Derivation, margins: bool = False) -> list[Question]:
    bands = range(len(derivation.bands))
    return [
        *[Question(Step.FREQUENCIES)] * bool(derivation.corners),
        *(Question(step, k) for k in bands for step in (Step.APPROXIMATIONS, Step.SLOPES)),
        *(Question(Step.GAINS, k) for k in bands[1:]),
        *(Question(Step.PHASES, k) for k in bands),
        *(Question(Step.MARGINS, n) for n in range(len(MARGIN_KEYS) * margins)),
    ]


def check_question(derivation: Derivation, question: Question, text: str) -> Report:
    """An answer to φ_0 may set `turns`; later questions should use a derivation that starts there."""
    step, k = question.step, question.index
    if step is Step.MARGINS:
        return check(derivation, Answers(margins={question.name: split_entries(text)}))
    if k is None:
        return check(derivation, Answers({step: split_entries(text)}))
    # The frequencies and the earlier slopes and phases are settled by now, which rules many causes out.
    bands = derivation.bands
    settled = {Step.SLOPES: [f"{b.slope} dB/dec" for b in bands], Step.PHASES: [f"{b.phase}°" for b in bands]}
    texts = [*settled.get(step, [""] * k)[:k], text, *[""] * (len(bands) - k - 1)][step is Step.GAINS :]
    frequencies = tuple(Entry(f"{float(frequency)!r} rad/s") for frequency in derivation.frequencies)
    report = check(
        derivation, Answers({Step.FREQUENCIES: frequencies, step: tuple(map(Entry, texts))}), optional=()
    )
    return replace(report, items=tuple(item for item in report.items if item.name == question.name))
