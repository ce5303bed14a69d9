"""What several jobs reply alike."""

from __future__ import annotations

from typing import Any

from tutor.checking.report import Item, Report, Verdict
from tutor.errors import InputError, UnsetMessage
from tutor.messages import ngettext
from tutor.publish.feedback import Feedback
from tutor.typeset.html import HtmlWriter

Json = dict[str, Any]

_ON_POINTS = ("frequencies", "gains", "ramps")


def verdicts(report: Report, feedback: Feedback) -> Json:
    faults = [described(item, feedback) for item in report.items if item.verdict is not Verdict.CORRECT]
    start = report.derivation.bands[0].phase + 360 * report.turns
    return {
        "right": report.all_right,
        "faults": faults,
        "remarks": HtmlWriter().inline(feedback.remarks(report)),
        "phase_start": start if report.turns and abs(start) <= 3600 else None,
    }


def described(item: Item, feedback: Feedback) -> Json:
    """In a drawing, `place` is the number of a point if `on_point`, and else of a segment."""
    writer = HtmlWriter()
    return {
        "verdict": item.verdict,
        "mistake": item.mistake,
        "step": item.step,
        "place": item.entry.line if item.entry else None,
        "on_point": item.step in _ON_POINTS,
        "given": item.entry.shown if item.entry else "",
        "label": writer.inline(feedback.label(item)),
        "html": writer.inline(feedback.message(item)),
    }


def refusal(error: InputError) -> Json:
    """`unset` names the parameters that need a value. The page has a field for each, and no --set."""
    names = error.message.names if isinstance(error.message, UnsetMessage) else ()
    message = str(error.message)
    if names:
        message = ngettext(
            "The parameter %(names)s has no value. Give it one; the variable is s.",
            "The parameters %(names)s have no value. Give each one; the variable is s.",
            len(names),
            names=", ".join(f"'{name}'" for name in names),
        )
    return {"error": message, "span": error.span, "source": error.source, "unset": list(names)}
