"""A student's own results, all at once."""

from __future__ import annotations

import re

from tutor.checking.checker import check
from tutor.checking.part import Field, Part
from tutor.checking.report import Report
from tutor.errors import InputError
from tutor.exams.problems import Posed
from tutor.messages import gettext, locale
from tutor.notation.localising import local_text
from tutor.notation.typed_words import first_word
from tutor.parts import answer_file_parts
from tutor.parts.approximations import APPROXIMATIONS
from tutor.parts.bode_gain import BODE_GAIN
from tutor.publish.feedback import Feedback
from tutor.publish.wording import Wording, voices_of
from tutor.typeset import markup
from tutor.typeset.html import HtmlWriter
from tutor.web.jobs.replies import Json, described, verdicts
from tutor.web.request_values import RequestValues


def _parts(values: RequestValues, posed: Posed) -> list[Part]:
    """Those of an answer file, less what belongs to another method."""
    foreign = BODE_GAIN if values.method == "direct" else APPROXIMATIONS
    usual = answer_file_parts(bool(posed.derivation.function.given_plot))
    return [*(part for part in usual if part is not foreign), *posed.problem.options.asks]


def fields(values: RequestValues) -> Json:
    posed, writer = values.posed(), HtmlWriter()
    wording = Wording(posed.derivation, values.templates, "html", voices_of(values.method, True))

    def label(part: Part, field: Field) -> str:
        words = wording.of(part)
        return writer.inline(markup.inline(words.asked(field) if len(part.fields) > 1 else words.box(None)))

    listed = [
        {"key": field.key, "html": label(part, field), "example": _example(field)}
        for part in _parts(values, posed)
        for field in part.fields
    ]
    return {"fields": listed}


def _example(field: Field) -> str:
    example = local_text(field.type.example).replace(" to ", f" {first_word('to')} ")
    return re.sub(r"(?<![a-z])s\b", locale().variable, example)


def report_of(values: RequestValues, posed: Posed) -> Report:
    """`answers` holds each field's key and then its text."""
    parts, listed = _parts(values, posed), values.names("answers")
    typed = dict(zip(listed[::2], listed[1::2], strict=False))
    known = {field.key: field for part in parts for field in part.fields}
    if unknown := [key for key in typed if key not in known]:
        raise InputError(gettext("This problem has no field '%(name)s'.", name=unknown[0][:40]))
    answers = {key: known[key].type.entries(said) for key, said in typed.items() if said.strip()}
    return check(posed.derivation, parts, answers, values.tolerances)


def homework(values: RequestValues) -> Json:
    posed = values.posed()
    report = report_of(values, posed)
    if not report.items:
        raise InputError(gettext("There is no answer to check yet. Fill in any of the fields."))
    feedback = Feedback(posed.derivation, values.templates, "html", voices=voices_of(values.method, True))
    items = [described(item, feedback) | {"field": item.field} for item in report.items]
    return verdicts(report, feedback) | {"items": items, "earned": report.earned}
