"""The slope of the magnitude asymptote in each band."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from tutor.checking.band_part import BandPart
from tutor.checking.diagnosis import Diagnosis
from tutor.checking.field_types import (
    Slope,
)
from tutor.checking.part import Excerpt, Field, Right, Suspects
from tutor.checking.readings import Line
from tutor.checking.report import Finding
from tutor.checking.sketch import Feature, Known, Place, Sketch
from tutor.method.direct import Derivation
from tutor.parts.approximations import APPROXIMATIONS


class Slopes(BandPart):
    name = "slopes"
    fields = (Field(name, Slope(), "slope"),)
    feature = Feature.SLOPE
    running_unit = "dB/dec"
    box_height = 13
    asked_beside = APPROXIMATIONS

    def rights(self, derivation: Derivation) -> list[Right]:
        return [Right(self.field, band.slope, band.index) for band in derivation.bands]

    def follows(self, sketch: Sketch, place: Place, before: Place | None, known: Known) -> Iterable[Any]:
        if line := known.get((Feature.LINE, place.key)):
            yield 20 * line.slope
        if before and (last := known.get((Feature.SLOPE, before.key))) is not None:
            yield last + 20 * sketch.line(place.passed - before.passed, Line(1, 0, 0)).slope

    def slips(self, diagnosis: Diagnosis, place: Place, before: Place | None, known: Known) -> Suspects:
        yield Finding("ten-log"), diagnosis.sketch.value(self.feature, place) / 2

    def excerpt(self, derivation: Derivation, field: Field | None, index: int | None) -> Excerpt | None:
        return None


SLOPES = Slopes()
