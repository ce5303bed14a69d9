"""The lettered parts of a problem, and the author's own answers, in a statement and in a solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.exams.problems import Division, Problem
from tutor.publish.wording import Wording
from tutor.typeset import markup
from tutor.typeset.markup import Block, Heading, Span

LISTED = "listed"
"""The section that lists the parts or the steps. A sheet and a quiz have their own boxes for them."""


@dataclass(frozen=True)
class Section:
    name: str
    blocks: list[Block]
    is_question: bool = False


def division_blocks(
    problem: Problem, division: Division, wording: Wording, with_points: bool = True
) -> list[Block]:
    """What it asks."""
    parts = [problem.parts[step] for step in division.steps]
    text = wording.render(
        "solution/division.j2",
        division=division,
        requests=[wording.of(part).request() for part in parts if part in problem.options.asks],
        points=sum(problem.weights[step] for step in division.steps) if with_points else None,
    )
    return markup.parse(text) + markup.illustrations(division.pictures)


def listed(problem: Problem, wording: Wording) -> list[Block]:
    """For a page with no answer boxes."""

    def steps(names: Sequence[str]) -> list[Block]:
        parts = (part for part in map(problem.parts.__getitem__, names) if part not in problem.options.asks)
        labels = [label for part in parts if (label := wording.of(part).in_list())]
        return markup.parse(wording.render("solution/asked.j2", requests=labels))

    if not problem.divisions:
        is_said = problem.question.shares and not problem.question.first_parts
        return [] if is_said else steps([step for step in problem.parts if step in problem.weights])
    blocks = []
    for division in problem.divisions:
        blocks += division_blocks(problem, division, wording)
        blocks += steps(division.steps) if len(division.steps) > 1 or not division.statement else []
    return blocks


def in_order(problem: Problem, wording: Wording, worked: list[Section]) -> list[Section]:
    """The working with the author's answers, part by part. The method goes with the first that needs it."""

    def answer(text: str, gives_function: bool, letter: str = "") -> list[Section]:
        said = wording.render("solution/answer.j2", answer=text, gives_function=gives_function)
        return [Section(f"answer-{letter}", markup.parse(said))] if text or gives_function else []

    is_derived = bool(problem.question.first_parts)
    if not problem.divisions:
        return answer(problem.answer, is_derived) + worked
    asked = {part.name for part in problem.options.asks}
    method = [section for section in worked if section.name not in asked]
    found = answer(
        problem.answer, is_derived and not any(problem.parts[s].gives_function for s in problem.weights)
    )
    for division in problem.divisions:
        parts = [problem.parts[step] for step in division.steps]
        own = answer(division.answer, any(part.gives_function for part in parts), division.letter)
        if any(not part.gives_function and part not in problem.written for part in parts):
            # What a later part asks for by name waits for that part.
            later = {
                step for other in problem.divisions if other.letter > division.letter for step in other.steps
            }
            waiting = [one for one in method if one.name in later and problem.parts[one.name].is_optional]
            own += [section for section in method if section not in waiting]
            method = waiting
        own += [section for section in worked if section.name in asked and section.name in division.steps]
        found += [_with_letter(section, division.letter) for section in own]
    return found


def _with_letter(section: Section, letter: str) -> Section:
    blocks = [
        replace(block, text=(Span("text", f"({letter}) "), *block.text))
        if isinstance(block, Heading) and block.level == 2
        else block
        for block in section.blocks
    ]
    return replace(section, blocks=blocks)
