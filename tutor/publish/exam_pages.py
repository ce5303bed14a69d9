"""The LaTeX of an exam's sheets, key and solutions, for one batch of variants."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from tutor.checking.margins import right_margins
from tutor.checking.steps import Step
from tutor.exams.exam import Exam, Variant
from tutor.exams.problems import Kind, Posed
from tutor.exams.schemes import Scheme
from tutor.method.direct import Derivation
from tutor.plots.asymptotes import key_figure
from tutor.plots.axes import Axes, blank_axes
from tutor.plots.frame import blank_paper
from tutor.publish import solution
from tutor.typeset import markup
from tutor.typeset.latex import TEXT_WIDTH, LatexWriter, TexSource, inline
from tutor.typeset.templating import Templates

_PAPER_PANEL = 275.0
_KEY_WIDTH = 205.0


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
        return self._templates.render(
            f"exam/{self._document}.tex",
            exam=self._exam,
            set=self._exam.problem_set,
            variant=variant,
            problems=problems,
            line=lambda text: inline(markup.inline(text)),
            paragraphs=lambda text: self._writer.blocks(markup.parse(text)),
        )

    def _sections(self, posed: Posed, number: int, solved: bool) -> str:
        sections = solution.sections(posed, self._templates, "pdf", number, solved)
        return self._writer.blocks(block for section in sections for block in section.blocks)

    def _sheet(self, posed: Posed, number: int, scheme: Scheme) -> dict[str, Any]:
        is_drawn = posed.problem.kind in (Kind.SKETCH, Kind.MARGINS) or {Step.PLOT, Step.MARGINS} & set(
            scheme
        )
        paper = self._paper(posed.derivation, scheme) if is_drawn else None
        return {"body": self._sections(posed, number, solved=False), "paper": paper}

    def _paper(self, derivation: Derivation, scheme: Scheme) -> str:
        """Variants that need the same axes share one file."""
        crossovers: list[float] = []
        if Step.MARGINS in scheme:
            estimated = right_margins(derivation)[0]
            crossovers = estimated["gain_crossover"] + estimated["phase_crossover"][:1]
        axes = blank_axes(derivation, crossovers)
        if axes not in self._papers:
            self._papers[axes] = self._writer.figure(blank_paper(axes, TEXT_WIDTH, _PAPER_PANEL))
        return self._papers[axes]

    def _key(self, posed: Posed, _: int, scheme: Scheme) -> dict[str, Any]:
        estimated, actual = right_margins(posed.derivation) if Step.MARGINS in scheme else ({}, {})
        values = solution.context(posed.derivation, "pdf")
        results = self._templates.render(
            "exam/results.j2", scheme=scheme, estimated=estimated, actual=actual, **values
        )
        figure = self._writer.figure(key_figure(posed.derivation, _KEY_WIDTH))
        return {"body": self._writer.blocks(markup.parse(results)), "figure": figure}

    def _solution(self, posed: Posed, number: int, _: Scheme) -> dict[str, Any]:
        credit = solution.credit(self._templates) if number == len(self._exam.schemes) else []
        return {"body": self._sections(posed, number, solved=True) + "\n" + self._writer.blocks(credit)}
