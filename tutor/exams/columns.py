"""The columns of an answer table, and what the key writes in them."""

from __future__ import annotations

from typing import NamedTuple

from tutor.checking.margins import right_margins
from tutor.checking.steps import MARGIN_KEYS, Step
from tutor.exact.expression import Monomial, Product
from tutor.exact.real import Real
from tutor.exams.exam import Exam, Variant
from tutor.method.direct import Derivation
from tutor.notation.printing import PLAIN


class Column(NamedTuple):
    """One cell holds a step's whole list, so the table tells nothing about the number of corners."""

    problem: int
    step: Step
    key: str

    @property
    def header(self) -> str:
        return f"P{self.problem + 1} {self.key}"


def columns(exam: Exam) -> list[Column]:
    return [
        Column(problem, step, key)
        for problem, scheme in enumerate(exam.schemes)
        for step in scheme
        for key in (MARGIN_KEYS if step is Step.MARGINS else (step.value,))
    ]


def key_answers(exam: Exam, variant: Variant) -> list[str]:
    posed = exam.posed(variant)
    return [
        f"{float(exam.schemes[column.problem][column.step]):g}"
        if column.step is Step.PLOT
        else "; ".join(_answers(posed[column.problem].derivation, column)) or "none"
        for column in columns(exam)
    ]


def _number(value: Real) -> str:
    return (PLAIN.exact(value, prefer_fraction=True) if value.is_rational else None) or PLAIN.rounded(
        value, 6
    )


def _answers(derivation: Derivation, column: Column) -> list[str]:
    def frequency(value: float) -> str:
        return PLAIN.rounded(value / derivation.conventions.unit.radians, 6)

    bands = derivation.bands
    match column.step:
        case Step.FREQUENCIES:
            return [frequency(float(value)) for value in derivation.frequencies]
        case Step.APPROXIMATIONS:
            gains = (
                band.gain if band.gain.is_rational and len(str(band.gain.exact)) < 30 else band.gain.inexact()
                for band in bands
            )
            return [
                PLAIN.product(Product.of(Monomial.computed(gain, band.slope // 20)))
                for gain, band in zip(gains, bands, strict=True)
            ]
        case Step.SLOPES:
            return [str(band.slope) for band in bands]
        case Step.GAINS:
            return [_number(gain) for gain in derivation.critical_gains]
        case Step.PHASE_SHIFTS:
            return [str(term.phase_change) for term in derivation.terms]
        case Step.PHASES:
            return [str(band.phase) for band in bands]
        case Step.RAMPS:
            return [f"{frequency(ramp.start)} to {frequency(ramp.end)}" for ramp in derivation.ramps]
        case Step.MARGINS:
            values = right_margins(derivation)[0][column.key]
            unit = {"phase_margin": "", "gain_margin": " dB"}.get(column.key)
            return [frequency(value) if unit is None else PLAIN.fixed(value, 2) + unit for value in values]
    return [PLAIN.product(derivation.function.written)]
