"""The work behind each route. These run in worker processes and return plain data."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

from tutor.checking.checker import check_question
from tutor.checking.part import Question
from tutor.checking.report import Report, Verdict
from tutor.exams.generator import generate
from tutor.exams.problems import ProblemSet
from tutor.exams.recipes import LEVELS, Recipe
from tutor.files.fields import one_of
from tutor.messages import gettext
from tutor.method.direct import Derivation
from tutor.parts import plot, practice_questions
from tutor.plots.axes import Axes, blank_axes
from tutor.plots.curves import Curves
from tutor.publish.documents import Document
from tutor.publish.feedback import HINT_LEVELS, Feedback
from tutor.publish.solution import credit, reading_notes, sections
from tutor.typeset import formulas, markup, text
from tutor.typeset.html import HtmlWriter
from tutor.web.request_values import RequestValues

Json = dict[str, Any]

_SAMPLE = {"function": "10/(s(s+2))", "question": 1, "answer": "pi"}
_PAPER_DECADES = 5


def prepare_quick() -> None:
    """Loads the grammar and the templates before a student waits for them."""
    for job in (preview, question, check):
        job(RequestValues(_SAMPLE))


def prepare_solving() -> None:
    solution(RequestValues(_SAMPLE))


def preview(values: RequestValues) -> Json:
    problems = values.problems()
    derivation, writer = values.posed(problems, default=1).derivation, HtmlWriter()
    formula = formulas.equals_function(derivation.function.written, formulas.SCREEN_ROOM)
    # Of a plot, the function is the answer.
    shown = (
        gettext("The function is to be found from these asymptotes.")
        if derivation.function.given_plot
        else f"$$ G(s) && {formula}"
    )
    return {
        "html": writer.blocks(markup.parse(shown)),
        "notes": [writer.inline(note) for note in reading_notes(derivation, values.templates)],
        "systems": [text.inline(markup.inline(markup.prose(one.title))) for one in problems if one.title],
    }


def solution(values: RequestValues) -> Json:
    writer = HtmlWriter(top=1)
    steps = [
        {
            "name": section.name,
            "title": text.inline(section.blocks[0].text),
            "html": writer.blocks(section.blocks),
        }
        for section in sections(values.posed(), values.templates, "html")
        if section.name != "problem" and isinstance(section.blocks[0], markup.Heading)
    ]
    return {"steps": steps, "credit": writer.blocks(credit(values.templates))}


def pdf(values: RequestValues, time_limit: float) -> bytes:
    from tutor.typeset.tex_engine import compile_tex

    posed = values.posed()
    source = Document(ProblemSet((posed.problem,)), [posed], values.templates).tex()
    return compile_tex(source, values.engine, time_limit).pdf


def draw_function(values: RequestValues) -> Json:
    return {
        "function": generate(Recipe(values.whole("level", LEVELS)), 1, values.whole("seed", range(10**9), 0))[
            0
        ]
    }


def _question(values: RequestValues) -> tuple[Derivation, Question, int]:
    """The question asked for, and how many there are."""
    posed = values.posed()
    in_turn = practice_questions(posed.derivation, posed.problem.options.parts)
    return posed.derivation, in_turn[values.whole("question", range(len(in_turn)))], len(in_turn)


def question(values: RequestValues) -> Json:
    """One at a time, since a later prompt holds earlier answers; even their number would tell."""
    derivation, chosen, count = _question(values)
    return {
        "name": chosen.name,
        "html": HtmlWriter().inline(Feedback(derivation, values.templates, "html").prompt(chosen)),
        "count": None if chosen.part.counts_corners else count,
    }


def check(values: RequestValues) -> Json:
    derivation, chosen, _ = _question(values)
    report = check_question(derivation, chosen, values.text("answer"))
    start = derivation.bands[0].phase + 360 * report.turns
    return _verdicts(report, Feedback(derivation, values.templates, "html")) | {
        "phase_start": start if report.turns and abs(start) <= 3600 else None
    }


def hint(values: RequestValues) -> Json:
    derivation, chosen, _ = _question(values)
    feedback = Feedback(derivation, values.templates, "html")
    level = values.whole("level", range(1, HINT_LEVELS + 1))
    return {"html": HtmlWriter().blocks(feedback.hint(chosen.part, chosen.field, chosen.index, level))}


def _paper(derivation: Derivation) -> Axes:
    return blank_axes(derivation, decades=_PAPER_DECADES)


def paper(values: RequestValues) -> Json:
    return asdict(_paper(values.posed().derivation))


def check_drawing(values: RequestValues) -> Json:
    derivation = values.posed().derivation
    decibels = _paper(derivation).decibels
    marker = {"magnitude": plot.check_magnitude, "phase": plot.check_phase}[_plot(values)]
    report = marker(derivation, values.points(), plot.drawing_tolerances(decibels.high - decibels.low))
    return _verdicts(
        replace(report, decimal_commas=False), Feedback(derivation, values.templates, "html", drawn=True)
    )


def overlay(values: RequestValues) -> Json:
    """The right line, as (log10 of the frequency shown, value)."""
    derivation = values.posed().derivation
    axes = _paper(derivation)
    curves = Curves(derivation, axes)
    points = curves.magnitude() if _plot(values) == "magnitude" else curves.stepwise(with_delay=False)
    return {"points": [(axes.position(frequency), value) for frequency, value in points]}


def _plot(values: RequestValues) -> str:
    return one_of("magnitude", "phase")(values.text("plot"))


def _verdicts(report: Report, feedback: Feedback) -> Json:
    writer = HtmlWriter()
    faults = [
        {
            "verdict": item.verdict,
            "mistake": item.mistake,
            "step": item.step,
            "place": item.entry.line if item.entry else None,
            "given": item.entry.text if item.entry else "",
            "label": writer.inline(feedback.label(item)),
            "html": writer.inline(feedback.message(item)),
        }
        for item in report.items
        if item.verdict is not Verdict.CORRECT
    ]
    return {"right": report.all_right, "faults": faults, "remarks": writer.inline(feedback.remarks(report))}
