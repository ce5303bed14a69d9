"""Tasks one at a time: what is asked, the verdict on an answer, and hints."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from tutor.checking.checker import check_question
from tutor.checking.field_types import Gain
from tutor.checking.part import Question
from tutor.checking.report import Verdict
from tutor.checking.tolerances import Tolerances
from tutor.course.skills import band_of, skills_of
from tutor.course.striking import Trouble, strike_faults, summand_name, to_strike
from tutor.course.tasks import Stage, Task
from tutor.errors import InputError
from tutor.exact.expression import Polynomial, Product
from tutor.messages import gettext
from tutor.method.direct import Derivation
from tutor.notation.localising import local_maths
from tutor.notation.printing import LATEX
from tutor.parts import practice_questions
from tutor.publish.feedback import HINT_LEVELS
from tutor.publish.teaching import Teacher
from tutor.typeset import formulas, markup
from tutor.typeset.html import HtmlWriter
from tutor.typeset.mathml import as_text
from tutor.web.jobs.attempt import ON_PHASE, Attempt
from tutor.web.jobs.drawing import own_points
from tutor.web.jobs.replies import Json, verdicts
from tutor.web.request_values import RequestValues


def task(values: RequestValues) -> Json:
    """That named by `task`, else the first that is not done. With none left, `task` is null."""
    attempt = Attempt(values)
    asked, derivation = attempt.asked, attempt.derivation
    waiting = [one for one in asked if one not in attempt.done]
    chosen = next((one for one in asked if one.name == values.text("task")), next(iter(waiting), None))
    # The number of tasks would tell how many corners there are.
    is_secret = any(one.stage is Stage.CORNERS for one in waiting)
    settled = [one for one in attempt.done if one.question and one.stage is not Stage.DETAILS]
    numbered = practice_questions(derivation, attempt.posed.problem.options.parts)
    return {
        "task": described_task(attempt, chosen) if chosen else None,
        "plan": None if is_secret else [{"name": t.name, "skills": skills_of(t, derivation)} for t in asked],
        "so_far": [HtmlWriter().inline(attempt.teacher.settled(one)) for one in settled],
        "numbered": [question.name for question in numbered] if values.text("numbered") else [],
    }


def described_task(attempt: Attempt, chosen: Task) -> Json:
    derivation, writer = attempt.derivation, HtmlWriter()
    prompt = attempt.teacher.prompt(chosen)
    described: Json = {
        "name": chosen.name,
        "activity": chosen.activity,
        "html": writer.inline(prompt),
        "symbols": explained(attempt.teacher, [markup.Paragraph(prompt)]),
        "band": band_of(chosen, derivation),
        "panel": "phase" if chosen.stage in ON_PHASE else "magnitude",
    }
    if chosen.plot:
        own = own_points(derivation, chosen.plot, [*attempt.given, *attempt.done])
        return described | {"plot": chosen.plot, "own_points": own, "needs_points": bool(derivation.corners)}
    if not chosen.question:
        return described | {"fraction": _fraction(derivation)}
    if chosen.stage is Stage.LINES and any(one.name == f"strike_{chosen.index}" for one in attempt.done):
        struck = formulas.equals_struck(derivation.bands[chosen.index or 0], derivation, formulas.SCREEN_ROOM)
        if not derivation.function.delay:
            described["struck"] = writer.blocks(markup.parse(f"$$ G(s) && {struck}"))
    return described


def explained(teacher: Teacher, blocks: Iterable[markup.Block]) -> list[Json]:
    return [
        {"name": name, "html": HtmlWriter().inline(said)} for name, said in teacher.symbols(blocks).items()
    ]


def _fraction(derivation: Derivation) -> Json:
    """G(s) in pieces, with each summand by itself so that it can be struck out."""
    writer, factored = HtmlWriter(), formulas.readable(derivation.function.factored)
    above, below = LATEX.sides(Product(factored.gain, origin_poles=factored.origin_poles))
    factors = []
    for term, factor in zip(derivation.terms, factored.factors, strict=True):
        assert isinstance(factor.base, Polynomial)
        summands = [
            {
                "name": summand_name(term, summand.power),
                "is_negative": summand.top.sign < 0,
                "html": writer.maths(local_maths(LATEX.monomial(summand))),
                "text": as_text(local_maths(LATEX.monomial(summand))),
            }
            for summand in factor.base.summands
        ]
        whole = as_text(local_maths(formulas.polynomial(term.polynomial)))
        factors.append({"exponent": term.exponent, "summands": summands, "text": whole})
    return {
        "is_negative": factored.gain.top.sign < 0,
        "above": writer.maths(local_maths(LATEX.join(above))) if above else "",
        "below": writer.maths(local_maths(LATEX.join(below))) if below else "",
        "factors": factors,
    }


def answer(values: RequestValues) -> Json:
    attempt = Attempt(values)
    chosen, typed = attempt.task(), values.text("answer")
    if chosen.question:
        return _on_typed(attempt, chosen.question, typed)
    if chosen.index is None:
        raise InputError(gettext("A drawing is checked by the route 'drawing'."))
    faults = [
        {
            "verdict": Verdict.WRONG if fault.trouble is Trouble.WRONG_ONE_LEFT else Verdict.UNREADABLE,
            "mistake": "wrong-summand" if fault.trouble is Trouble.WRONG_ONE_LEFT else None,
            "html": HtmlWriter().inline(attempt.teacher.strike_fault(fault)),
        }
        for fault in strike_faults(attempt.derivation.bands[chosen.index], typed.split())
    ]
    return {"right": not faults, "faults": faults, "remarks": "", "phase_start": None}


def _on_typed(attempt: Attempt, question: Question, typed: str) -> Json:
    """The plot is in view, so a margin may be read off it, and a height may lack its dB."""
    tolerances = Tolerances() if attempt.lesson else attempt.values.tolerances
    checked = partial(
        check_question, attempt.derivation, question, coarse=tolerances.for_sketch(), tolerances=tolerances
    )
    report = checked(typed)
    reply = verdicts(report, attempt.teacher.feedback)
    is_gain = isinstance(question.field.type, Gain) and not report.all_right
    if is_gain and checked(f"{typed} dB").all_right:
        said = gettext("A number alone is read as a gain. If you mean decibels, write dB after it.")
        reply["faults"] = [{"verdict": Verdict.UNREADABLE, "mistake": None, "html": HtmlWriter().plain(said)}]
    return reply


def advice(values: RequestValues) -> Json:
    """A hint. The last level is the worked line, and for striking out it names the summands too."""
    attempt, level = Attempt(values), values.whole("level", range(1, HINT_LEVELS + 1))
    chosen = attempt.task()
    blocks = attempt.teacher.hint(chosen, level)
    reply: Json = {"html": HtmlWriter().blocks(blocks), "symbols": explained(attempt.teacher, blocks)}
    if chosen.activity == "strike" and level == HINT_LEVELS:
        reply["struck"] = to_strike(attempt.derivation.bands[chosen.index or 0])
    return reply
