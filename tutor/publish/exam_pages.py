"""The LaTeX of an exam's sheets, key and solutions, for one batch of variants."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from tutor.checking.part import Part
from tutor.errors import InputError
from tutor.exams.exam import Exam, Variant
from tutor.exams.problems import Posed
from tutor.exams.schemes import Scheme
from tutor.plots.asymptotes import key_figure
from tutor.plots.axes import Axes, blank_axes, paper_axes
from tutor.plots.frame import blank_paper
from tutor.publish import earlier_templates as earlier
from tutor.publish import solution
from tutor.publish.wording import Wording
from tutor.typeset import markup
from tutor.typeset.latex import TEXT_WIDTH, LatexWriter, TexSource, inline
from tutor.typeset.templating import Templates

_PAPER_PANEL = 275.0
_KEY_WIDTH = 205.0


class _Box(NamedTuple):
    """To answer in. Its height is in mm."""

    height: int
    label: str
    points: Fraction


def sheet_axes(posed: Posed, parts: Sequence[Part]) -> Axes:
    derivation = posed.derivation
    if posed.problem.edition > 1:
        return paper_axes(posed.paper(parts), derivation.conventions.unit)
    return blank_axes(derivation, [w for part in parts for w in part.frequencies_on_paper(derivation)])


class ExamPages:
    """One document: "sheets", "key" or "solutions", after the template of that name."""

    def __init__(self, document: str, exam: Exam, templates: Templates) -> None:
        self._document, self._exam, self._templates = document, exam, templates
        self._writer = LatexWriter(templates)
        self._papers: dict[Axes, str] = {}

    def source(self, posed: Sequence[Sequence[Posed]]) -> TexSource:
        """`posed` holds the problems of each variant."""
        body = "".join(map(self._variant, self._exam.variants, posed))
        return self._writer.source(body, self._exam.problem_set.paper, ["exam/preamble.tex"])

    def _variant(self, variant: Variant, posed: Sequence[Posed]) -> str:
        describe = {"sheets": self._sheet, "key": self._key, "solutions": self._solution}[self._document]
        problems = [
            {"number": number, "scheme": scheme, "asked": one.problem} | describe(one, number, scheme)
            for number, (one, scheme) in enumerate(zip(posed, self._exam.schemes, strict=True), start=1)
        ]
        try:
            return self._templates.render(
                f"exam/{self._document}.tex",
                exam=self._exam,
                set=self._exam.problem_set,
                variant=variant,
                problems=problems,
                line=lambda text: inline(markup.inline(text)),
                paragraphs=lambda text: self._writer.blocks(markup.parse(text)),
            )
        except InputError as error:
            if not any(one.problem.options.asks for one in posed):
                raise
            advice = "If it is an earlier release's copy, it has no box for 'ask': start from today's."
            raise InputError(f"{error.message} {advice}", where=error.where) from None

    def _sections(self, posed: Posed, number: int, solved: bool) -> str:
        sections = solution.sections(posed, self._templates, "pdf", number, solved)
        return self._writer.blocks(block for section in sections for block in section.blocks)

    def _sheet(self, posed: Posed, number: int, scheme: Scheme) -> dict[str, Any]:
        kind, parts = posed.problem.question, [posed.problem.parts[step] for step in scheme]
        wording = Wording(posed.derivation, self._templates, "pdf")
        coarse = posed.coarse(parts, self._exam.problem_set.tolerances)
        boxes = [
            _Box(part.box_height, wording.of(part).box(coarse), scheme[part.name])
            for part in parts
            if not part.is_marked_by_hand
        ]
        has_paper = kind.has_paper or any(part.needs_paper for part in parts)
        return {
            "body": self._sections(posed, number, solved=False),
            "boxes": boxes,
            "paper": self._paper(posed, parts) if has_paper else None,
            "drawing_points": sum(scheme[part.name] for part in parts if part.is_marked_by_hand),
        }

    def _paper(self, posed: Posed, parts: Sequence[Part]) -> str:
        """Variants that need the same axes share one file."""
        axes = sheet_axes(posed, parts)
        if axes not in self._papers:
            self._papers[axes] = self._writer.figure(blank_paper(axes, TEXT_WIDTH, _PAPER_PANEL))
        return self._papers[axes]

    def _key(self, posed: Posed, _: int, scheme: Scheme) -> dict[str, Any]:
        wording = Wording(posed.derivation, self._templates, "pdf")
        results = earlier.with_rights(wording, "exam/results.j2", scheme, scheme=scheme)
        if results is None:
            steps = [(wording.of(posed.problem.parts[step]), mark) for step, mark in scheme.items()]
            results = wording.render("exam/key_entry.j2", steps=steps)
        figure = self._writer.figure(key_figure(posed.derivation, _KEY_WIDTH))
        return {"body": self._writer.blocks(markup.parse(results)), "figure": figure}

    def _solution(self, posed: Posed, number: int, _: Scheme) -> dict[str, Any]:
        credit = solution.credit(self._templates) if number == len(self._exam.schemes) else []
        return {"body": self._sections(posed, number, solved=True) + "\n" + self._writer.blocks(credit)}
