"""The LaTeX of an exam's sheets, key and solutions, for one batch of variants."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from tutor.checking.margins import right_margins
from tutor.checking.steps import Step
from tutor.exams.exam import Exam, Variant
from tutor.exams.problems import Kind, Posed
from tutor.exams.schemes import Scheme
from tutor.render import markup, solution
from tutor.render.latex import TEXT_WIDTH, LatexWriter, TexSource, inline
from tutor.render.plots.axes import Axes, blank_axes
from tutor.render.plots.frame import blank_paper
from tutor.render.plots.sketches import key_figure
from tutor.render.templating import Templates

_PAPER_PANEL = 275.0
_KEY_WIDTH = 205.0


class ExamPages:
    def __init__(self, exam: Exam, templates: Templates) -> None:
        self._exam, self._templates = exam, templates
        self.posed = [exam.posed(variant) for variant in exam.variants]

    def source(self, document: str) -> TexSource:
        writer = LatexWriter(self._templates)
        papers: dict[Axes, str] = {}
        describe: Callable[..., dict[str, Any]] = getattr(self, f"_{document}")
        body = "".join(
            self._variant(document, writer, variant, [
                describe(writer, one, number, scheme, papers) | {"number": number, "scheme": scheme}
                for number, (one, scheme) in enumerate(zip(posed, self._exam.schemes, strict=True), start=1)
            ])
            for variant, posed in zip(self._exam.variants, self.posed, strict=True)
        )  # fmt: skip
        return writer.source(body, self._exam.problem_set.paper, ["exam/preamble.tex"])

    def _variant(
        self, document: str, writer: LatexWriter, variant: Variant, problems: list[dict[str, Any]]
    ) -> str:
        return self._templates.render(
            f"exam/{document}.tex",
            exam=self._exam,
            set=self._exam.problem_set,
            variant=variant,
            problems=problems,
            line=lambda text: inline(markup.inline(text)),
            paragraphs=lambda text: writer.blocks(markup.parse(text)),
        )

    def _sheets(
        self, writer: LatexWriter, posed: Posed, number: int, scheme: Scheme, papers: dict[Axes, str]
    ) -> dict[str, Any]:
        question = solution.sections(posed, self._templates, "pdf", number, solved=False)
        paper = None
        if posed.problem.kind in (Kind.SKETCH, Kind.MARGINS) or {Step.PLOT, Step.MARGINS} & set(scheme):
            estimated = right_margins(posed.derivation)[0] if Step.MARGINS in scheme else {}
            axes = blank_axes(
                posed.derivation,
                [*estimated.get("gain_crossover", ()), *estimated.get("phase_crossover", ())[:1]],
            )
            paper = papers[axes] = papers.get(axes) or writer.figure(
                blank_paper(axes, TEXT_WIDTH, _PAPER_PANEL)
            )
        body = writer.blocks(block for section in question for block in section.blocks)
        return {
            "body": body,
            "paper": paper,
            "conventions": posed.problem.conventions,
            "kind": posed.problem.kind,
        }

    def _key(self, writer: LatexWriter, posed: Posed, _: int, scheme: Scheme, __: object) -> dict[str, Any]:
        estimated, actual = right_margins(posed.derivation) if Step.MARGINS in scheme else ({}, {})
        values = solution.context(posed.derivation, "pdf") | {
            "scheme": scheme,
            "estimated": estimated,
            "actual": actual,
        }
        body = writer.blocks(markup.parse(self._templates.render("exam/results.j2", **values)))
        return {"body": body, "figure": writer.figure(key_figure(posed.derivation, _KEY_WIDTH))}

    def _solutions(self, writer: LatexWriter, posed: Posed, number: int, *_: object) -> dict[str, Any]:
        sections = solution.sections(posed, self._templates, "pdf", number)
        blocks = [block for section in sections for block in section.blocks]
        return {
            "body": writer.blocks(
                blocks + solution.credit(self._templates) * (number == len(self._exam.schemes))
            )
        }
