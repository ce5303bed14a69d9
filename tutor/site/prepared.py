"""Replies that are worked out when a site is built, so that it can be read while the engine loads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from tutor.course.lessons import LESSONS
from tutor.exams.dealing import pose_all
from tutor.exams.posing import as_text
from tutor.exams.problems import Posed, ProblemSet
from tutor.publish.solution import sections
from tutor.typeset import markup
from tutor.typeset.html import HtmlWriter
from tutor.typeset.templating import Templates
from tutor.web import jobs, page
from tutor.web.jobs.problems import as_values
from tutor.web.jobs.replies import Json
from tutor.web.request_values import RequestValues

Prepared = tuple[str, Json, Json]
"""A job, the values that the page will send, and the reply."""

VARIANTS = 6


def _prepared(overrides: Path | None, job: str, values: Json) -> Prepared:
    return job, values, (jobs.QUICK | jobs.SLOW)[job](RequestValues(values, overrides))


def _pictures(overrides: Path | None, values: Json) -> Iterator[Prepared]:
    return (_prepared(overrides, "picture", {**values, **size}) for size in page.SIZES.values())


def first_screen(overrides: Path | None, ramp: str) -> list[Prepared]:
    problem = {"function": page.EXAMPLE, "ramp": ramp}
    whole = {**problem, "show": "whole"}
    return [
        *(_prepared(overrides, job, problem) for job in ("preview", "bands")),
        *_pictures(overrides, whole),
        _prepared(overrides, "picture", {**whole, **page.SIZES["narrow"], "panel": "phase"}),
    ]


def first_lesson(overrides: Path | None, conventions: Mapping[str, str]) -> list[Prepared]:
    """`conventions` holds the method and the ramps, where they are not the defaults."""
    name, lesson = next(iter(LESSONS.items()))
    problem = {**conventions, "function": lesson.example}
    found = [_prepared(overrides, "lesson", {**conventions, "plan": name})]
    shown: list[Json] = [{"show": "attempt", "done": step["done"]} for step in found[0][2]["example"]]
    for values in ({"show": "whole"}, *shown):
        found += _pictures(overrides, {**problem, "plan": name, **values})
    found += [_prepared(overrides, job, problem) for job in ("preview", "bands")]
    return [*found, _prepared(overrides, "course", dict(conventions))]


def own_problems(problem_set: ProblemSet, templates: Templates) -> Json:
    """A drawn problem comes in several variants, the first as `solve` gives it."""
    count = VARIANTS if any(problem.is_drawn for problem in problem_set.problems) else 1
    rounds = [pose_all(replace(problem_set, seed=problem_set.seed + n)) for n in range(count)]
    problems = []
    for number, posed in enumerate(zip(*rounds, strict=True), start=1):
        distinct = {as_text(one.derivation.function): one for one in posed}
        variants = [_variant(one, number, templates) for one in distinct.values()]
        shows_function = posed[0].problem.question.shows_function or posed[0].derivation.function.given_plot
        problems.append({"shows_function": bool(shows_function), "variants": variants})
    instructions = HtmlWriter().blocks(markup.parse(markup.prose(problem_set.instructions)))
    return {"instructions": instructions, "problems": problems}


def _variant(posed: Posed, number: int, templates: Templates) -> Json:
    problem, derivation, writer = posed.problem, posed.derivation, HtmlWriter(top=3)
    asked = sections(posed, templates, "html", number, solved=False)
    answers = [problem.answer, *(f"({one.letter}) {one.answer}" for one in problem.divisions if one.answer)]
    values: dict[str, Any] | None = None
    if problem.question.has_function:
        own = replace(problem, source=as_text(derivation.function), parameters={})
        values = as_values(own) | {"unit": derivation.conventions.unit}
    return {
        "html": writer.blocks(block for section in asked for block in section.blocks),
        "answer": writer.blocks(markup.parse("\n\n".join(map(markup.prose, answers)))),
        "values": values,
    }
