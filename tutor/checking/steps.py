"""The steps that can be asked and marked. Each value is its key in an answer file."""

from enum import StrEnum


class Step(StrEnum):
    FREQUENCIES = "frequencies"
    APPROXIMATIONS = "approximations"
    SLOPES = "slopes"
    GAINS = "gains"
    PHASE_SHIFTS = "phase_shifts"
    PHASES = "phases"
    RAMPS = "ramps"
    MARGINS = "margins"
    # Only in exams: G(s) read from a plot, and a drawing that the examiner marks on paper.
    FUNCTION = "function"
    PLOT = "plot"


METHOD_STEPS = tuple(step for step in Step if step not in (Step.FUNCTION, Step.PLOT))
MARGIN_KEYS = ("gain_crossover", "phase_margin", "phase_crossover", "gain_margin")
