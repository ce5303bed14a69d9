"""The usual question: work the method and draw the plots."""

from __future__ import annotations

from types import MappingProxyType

from tutor.checking.kind import Kind
from tutor.parts.approximations import APPROXIMATIONS
from tutor.parts.frequencies import FREQUENCIES
from tutor.parts.gains import GAINS
from tutor.parts.phases import PHASES
from tutor.parts.plot import PLOT
from tutor.parts.slopes import SLOPES

# What the sketch is worth in a question that goes on from it.
SKETCH_SHARES = MappingProxyType({FREQUENCIES: 1, SLOPES: 1, GAINS: 2, PHASES: 2})
DRAWN_SKETCH_SHARES = MappingProxyType({FREQUENCIES: 1.5, SLOPES: 0.5, GAINS: 1.5, PHASES: 0.5, PLOT: 3})


class SketchQuestion(Kind):
    name = "sketch"
    shares = MappingProxyType({FREQUENCIES: 2, APPROXIMATIONS: 3, SLOPES: 1, GAINS: 2, PHASES: 2})
    shares_with_drawing = MappingProxyType(
        {FREQUENCIES: 2, APPROXIMATIONS: 2, SLOPES: 0.5, GAINS: 1.5, PHASES: 1, PLOT: 3}
    )
    asks_optional_parts = True
    has_paper = True


SKETCH_QUESTION = SketchQuestion()
