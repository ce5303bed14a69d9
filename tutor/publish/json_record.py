"""The record as JSON. Frequencies are in rad/s whatever unit the page shows."""

from __future__ import annotations

from typing import Any

from tutor.analysis.accuracy import corner_errors, resonances
from tutor.exact.real import Real
from tutor.exams.problems import Options
from tutor.method.direct import Derivation
from tutor.method.model import Term
from tutor.method.standard import add_components, walk_slopes
from tutor.notation.numerals import finite_or_none
from tutor.notation.printing import PLAIN
from tutor.parts import PARTS
from tutor.publish.solution import reading_notes
from tutor.typeset.templating import Templates
from tutor.typeset.text import inline

SCHEMA = 1

Json = dict[str, Any]


def number(value: Real) -> Json:
    return {"exact": str(value.exact) if value.is_exact else None, "value": finite_or_none(float(value))}


def record(derivation: Derivation, options: Options, templates: Templates) -> Json:
    function, conventions = derivation.function, derivation.conventions
    result: Json = {
        "schema": SCHEMA,
        "function": PLAIN.product(function.written),
        "factored": PLAIN.product(function.factored),
        "notes": [inline(note) for note in reading_notes(derivation, templates)],
        "conventions": {
            "ramp": conventions.ramp,
            "phase_start": derivation.bands[0].phase,
            "unit": conventions.unit,
        },
        "gain": number(function.gain.coefficient),
        "origin_poles": function.origin_poles,
        "delay": number(function.delay),
        "terms": [_term(term, derivation) for term in function.terms],
        "frequencies": [number(frequency) for frequency in derivation.frequencies],
        "index_sets": [[term.index for term in corner.terms] for corner in derivation.corners],
        "critical_gains": [number(gain) for gain in derivation.critical_gains],
        "critical_gains_db": [gain.decibels for gain in derivation.critical_gains],
        "bands": [
            {
                "gain": number(band.gain),
                "relative_degree": band.relative_degree,
                "phase_deg": band.phase,
                "slope_db_per_decade": band.slope,
                "kept_powers": [choice.kept_power for choice in band.choices],
            }
            for band in derivation.bands
        ],
        "phase_asymptote": [list(bend) for bend in derivation.bends],
    }
    for part in PARTS.values():
        result |= part.json(derivation)
    return result | _optional_sections(derivation, options)


def _term(term: Term, derivation: Derivation) -> Json:
    ramp = derivation.ramps[term.index - 1]
    return {
        "index": term.index,
        "polynomial": "".join(PLAIN.summands(term.polynomial)),
        "coefficients": [number(coefficient) for coefficient in reversed(term.polynomial.coefficients)],
        "order": term.order,
        "multiplicity": term.multiplicity,
        "zero_pole_sign": term.zero_pole_sign,
        "stability_sign": term.stability_sign,
        "critical_frequency": number(term.critical_frequency),
        "damping": None if term.damping is None else number(term.damping),
        "phase_shift_deg": term.phase_change,
        "ramp": [ramp.start, ramp.end],
    }


def _optional_sections(derivation: Derivation, options: Options) -> Json:
    result: Json = {}
    if "components" in options.methods:
        total = add_components(derivation)
        result["components"] = {
            "bode_form": PLAIN.product(total.bode_form),
            "factors": [PLAIN.product(component.form) for component in total.components],
            "gains_db": [gain.decibels for gain in total.gains],
            "slopes": list(total.slopes),
            "phases_deg": list(total.phases),
        }
    if "slopes" in options.methods:
        walk = walk_slopes(derivation)
        result["slope_walk"] = {
            "gains_db": [step.decibels for step in walk.steps],
            "slopes": [walk.slope, *(step.slope for step in walk.steps)],
            "phases_deg": [walk.phase, *(step.phase for step in walk.steps)],
        }
    for part in options.parts:
        if part.is_optional:
            result |= part.json_when_switched_on(derivation)
    result["parts"] = [{"name": part.topic} | part.numbers(part.record(derivation)) for part in options.asks]
    if options.accuracy:
        result["corner_errors_db"] = [finite_or_none(error.error) for error in corner_errors(derivation)]
        result["resonances"] = [
            {
                "term": r.term.index,
                "frequency": r.frequency,
                "height_db": finite_or_none(r.height),
                "db": finite_or_none(r.actual),
            }
            for r in resonances(derivation)
        ]
    return result
