"""The question that asks only the steps that its author lists."""

from __future__ import annotations

from tutor.checking.kind import Kind


class StepsQuestion(Kind):
    name = "steps"
    words = ("parts/steps_question.j2",)


STEPS_QUESTION = StepsQuestion()
