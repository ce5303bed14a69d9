"""A student who works the method by hand, with one mistake or none. Shares no code with the checker."""

import math
from dataclasses import replace
from fractions import Fraction

from tests.support.oracle import System, decimal

SPREADS = {
    "tangent": lambda d: 4.81**d,
    "decade": lambda d: 10.0 if d else 1.0,
    "damped-decade": lambda d: 10.0**d,
}


def worked(system, rule="tangent"):
    """Plain numbers: ratios, dB per decade, degrees, and (K, t) for each G_k."""
    spreads = [SPREADS[rule](1 if p.damping is None else float(p.damping)) for p in system.pieces]
    return {
        "frequencies": list(system.frequencies),
        "approximations": system.bands,
        "slopes": [-20 * degree for _, degree in system.bands],
        "gains": system.gains,
        "phase_shifts": [System.shift(piece) for piece in system.pieces],
        "phases": system.phases,
        "ramps": [[p.frequency / r, p.frequency * r] for p, r in zip(system.pieces, spreads, strict=True)],
    }


def written(steps):
    def text(value):
        if isinstance(value, tuple):
            return f"{decimal(value[0])}*s^({-value[1]})"
        return (
            [*map(text, value)]
            if isinstance(value, list)
            else value
            if isinstance(value, str)
            else decimal(value)
        )

    return {step: text(values) for step, values in steps.items()}


def _swap(system, old, new):
    return replace(system, pieces=tuple(new if piece is old else piece for piece in system.pieces))


def _pick(system, rng, applies):
    return rng.choice([piece for piece in system.pieces if applies(piece)] or [None])


def _with_changes(system, slope=None, phase=None):
    """From the right start, with each piece's change of slope or of phase altered."""
    slope, phase = slope or (lambda p: p.order * p.exponent), phase or System.shift
    slopes, phases, gains = [-system.origin], system.phases[:1], []
    for k, w in enumerate(system.frequencies):
        gains.append(gains[-1] * (w / system.frequencies[k - 1]) ** slopes[-1] if k else system.gains[0])
        acting = [piece for piece in system.pieces if piece.frequency == w]
        slopes.append(slopes[-1] + sum(map(slope, acting)))
        phases.append(phases[-1] + sum(map(phase, acting)))
    shifts = [phase(piece) for piece in system.pieces]
    return {"slopes": [20 * n for n in slopes], "gains": gains, "phases": phases, "phase_shifts": shifts}


def _scaled(system, target, slope_by, phase_by):
    return target and _with_changes(
        system,
        lambda p: int(p.order * p.exponent * (slope_by if p is target else 1)),
        lambda p: System.shift(p) * (phase_by if p is target else 1),
    )


def _moved(system, piece, frequency):
    return piece and {
        "frequencies": sorted({frequency(p.frequency) if p is piece else p.frequency for p in system.pieces})
    }


def _magnitude_only(system):
    return {step: worked(system)[step] for step in ("approximations", "gains")}


def written_gain(system, rng):
    return _magnitude_only(replace(system, gain=system.gain**2 / system.band(0)[0]))


def gain_sign(system, rng):
    return system.band(0)[0] < 0 and {"phases": [phase + 180 for phase in system.phases]}


def unstable_as_stable(system, rng):
    return _scaled(system, _pick(system, rng, lambda p: p.unstable), 1, -1)


def unstable_in_magnitude(system, rng):
    return _scaled(system, _pick(system, rng, lambda p: p.unstable), -1, 1)


def pole_zero_swapped(system, rng):
    piece = _pick(system, rng, bool)
    return piece and worked(_swap(system, piece, replace(piece, exponent=-piece.exponent)))


def multiplicity_ignored(system, rng):
    piece = _pick(system, rng, lambda p: abs(p.exponent) > 1)
    return piece and worked(_swap(system, piece, replace(piece, exponent=1 if piece.exponent > 0 else -1)))


def pair_as_first_order(system, rng):
    return _scaled(system, _pick(system, rng, lambda p: p.order == 2), 0.5, 0.5)


def origin_forgotten(system, rng):
    step = rng.choice(("slopes", "phases"))
    return {step: worked(replace(system, origin=0))[step]}


def time_constant(system, rng):
    return _moved(system, _pick(system, rng, lambda p: p.order == 1), lambda w: 1 / w)


def squared_frequency(system, rng):
    return _moved(system, _pick(system, rng, lambda p: p.order == 2), lambda w: w * w)


def wrong_summand(system, rng):
    piece, k = _pick(system, rng, bool), rng.randrange(len(system.bands))
    gain, degree = system.band(k)
    sign = -1 if piece.frequency in system.frequencies[:k] else 1
    ratio = piece.coefficients[0] / piece.coefficients[-1]
    wrong = (gain * ratio ** (sign * piece.exponent), degree - sign * piece.order * piece.exponent)
    return {"approximations": [wrong if n == k else band for n, band in enumerate(system.bands)]}


def ten_log(system, rng):
    return {"gains": [f"{10 * math.log10(gain):.2f} dB" for gain in system.gains]}


def db_ratio_mixed(system, rng):
    # A bare number that is not positive can only be in dB, and is no mistake.
    if rng.random() < 0.5 and max(system.gains) > 1:
        return {"gains": [f"{20 * math.log10(gain):.2f}" for gain in system.gains]}
    return {"gains": [f"{float(gain):.6g} dB" for gain in system.gains]}


def hertz_mixed(system, rng):
    factor = rng.choice((2 * math.pi, 1 / (2 * math.pi)))
    return {"frequencies": [float(w) * factor for w in system.frequencies]}


def true_value(system, rng):
    damped = all(piece.damping != 0 for piece in system.pieces)
    return damped and {"gains": [f"{system.response(float(w))[0]:.2f} dB" for w in system.frequencies]}


def recursion_upside_down(system, rng):
    gains, frequencies = system.gains[:1], system.frequencies
    for k in range(1, len(frequencies)):
        gains.append(gains[-1] * (frequencies[k] / frequencies[k - 1]) ** system.band(k)[1])
    return {"gains": gains}


def other_ramp_rule(system, rng):
    return {"ramps": worked(system, rng.choice(("decade", "damped-decade")))["ramps"]}


MISTAKES = {
    mistake.__name__.replace("_", "-"): mistake
    for mistake in (
        *(written_gain, gain_sign, unstable_as_stable, unstable_in_magnitude, pole_zero_swapped),
        *(multiplicity_ignored, pair_as_first_order, origin_forgotten, time_constant, squared_frequency),
        *(
            wrong_summand,
            ten_log,
            db_ratio_mixed,
            hertz_mixed,
            true_value,
            recursion_upside_down,
            other_ramp_rule,
        ),
    )
}


def unfactored(system, rng):
    """Two real roots typed as one quadratic, and the frequencies of a student who takes it for a pair."""
    a, b = rng.sample([Fraction(n) for n in ("0.3", "1", "5", "20", "90", "350")], 2)
    text = f"({system.text})/(s^2+{decimal(a + b)}s+{decimal(a * b)})"
    return text, {"frequencies": sorted({*system.frequencies, math.sqrt(a * b)})}


def differs(given, right):
    """By clearly more than any tolerance."""
    if isinstance(given, dict):
        return any(differs(given[step], right[step]) for step in given)
    if isinstance(given, list | tuple):
        return len(given) != len(right) or any(map(differs, given, right))
    if isinstance(given, str) and given.endswith("dB"):
        return abs(float(given[:-2]) - 20 * math.log10(right)) > 0.5
    return not math.isclose(float(given), right, rel_tol=0.06)
