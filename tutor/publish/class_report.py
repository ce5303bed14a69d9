"""One page on the whole class: the spread of marks, each step's mean, and the commonest mistakes."""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from tutor.exams.exam import Exam
from tutor.exams.grading import Result, commonest_mistakes
from tutor.publish.feedback import Feedback
from tutor.publish.wording import step_name
from tutor.typeset import markup
from tutor.typeset.latex import LatexWriter, inline
from tutor.typeset.templating import Templates
from tutor.typeset.tex_engine import compile_tex

_MOST_BARS = 12
_SHOWN_MISTAKES = 6


def class_report(exam: Exam, results: Sequence[Result], templates: Templates, engine: str | None) -> bytes:
    """At least one of the results is marked."""
    marked = [result for result in results if result.problems]
    totals = [result.total for result in marked]
    feedback = Feedback(marked[0].reports[0].derivation, templates, "pdf")
    body = templates.render(
        "marking/report.tex",
        exam=exam,
        count=len(marked),
        unmarked=len(results) - len(marked),
        figures={
            name: round(float(figure(totals)), 1)
            for name, figure in dict[str, Any](
                mean=statistics.mean, median=statistics.median, least=min, most=max
            ).items()
        },
        bars=spread(totals, exam.points),
        steps=[
            _step(marked, n, step, worth) | {"name": step_name(feedback.wording, problem, step)}
            for n, (problem, scheme) in enumerate(zip(exam.problem_set.problems, exam.schemes, strict=True))
            for step, worth in scheme.items()
            if worth
        ],
        mistakes=[
            (count, inline(feedback.about_class(name)))
            for name, count in commonest_mistakes(marked)[:_SHOWN_MISTAKES]
        ],
        line=lambda text: inline(markup.inline(text)),
    )
    return compile_tex(LatexWriter(templates).source(body, exam.problem_set.paper), engine).pdf


def spread(totals: Sequence[Fraction], points: Fraction) -> list[dict[str, Any]]:
    """Bars of a round width, each from its `start` up to the next. Full marks fall into the last."""
    widths = (Fraction(m) * Fraction(10) ** e for e in range(-3, 8) for m in (1, 2, Fraction(5, 2), 5))
    width = next(width for width in widths if points <= width * _MOST_BARS)
    counts = [0] * math.ceil(points / width)
    for total in totals:
        counts[min(total // width, len(counts) - 1)] += 1
    return [
        {
            "start": n * width,
            "end": min((n + 1) * width, points),
            "count": count,
            "share": count / max(counts),
        }
        for n, count in enumerate(counts)
    ]


def _step(marked: Sequence[Result], problem: int, step: str, worth: Fraction) -> dict[str, Any]:
    marks = [result.problems[problem].marks[step] for result in marked]
    share = float(statistics.mean(marks) / worth)
    return {
        "problem": problem + 1,
        "worth": worth,
        "share": share,
        "percent": round(100 * share),
        "full": marks.count(worth),
    }
