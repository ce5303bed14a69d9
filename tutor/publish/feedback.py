"""A marking report in words: messages, hints, and the report as text, JSON or LaTeX."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from tutor.checking.margins import right_margins
from tutor.checking.questions import Question
from tutor.checking.report import Item, Report, Verdict
from tutor.checking.steps import Step
from tutor.method.direct import Derivation
from tutor.publish.solution import context, margin_records
from tutor.typeset import markup, text
from tutor.typeset.markup import Block, Formulas, Inline
from tutor.typeset.templating import Templates

if TYPE_CHECKING:
    from tutor.plots.scene import Scene
    from tutor.typeset.latex import TexSource

HINT_LEVELS = 3

# The worked line of these steps is the solution's own, found by its band.
_WORKED_IN = {
    Step.APPROXIMATIONS: "approximations",
    Step.GAINS: "gains",
    Step.PHASES: "phases",
    Step.RAMPS: "ramps",
}


@dataclass(frozen=True)
class Feedback:
    """No right answer appears unless `reveal` is on or the hint level is 3."""

    derivation: Derivation
    templates: Templates = field(default_factory=Templates)
    medium: str = "text"
    reveal: bool = False
    hint_level: int = 0
    drawn: bool = False

    @cached_property
    def _context(self) -> dict[str, Any]:
        return context(self.derivation, self.medium) | {"drawn": self.drawn}

    def _render(self, name: str, **values: Any) -> str:
        return self.templates.render(f"feedback/{name}.j2", **self._context, **values)

    def prompt(self, question: Question) -> Inline:
        return markup.inline(self._render("question", step=question.step, k=question.index))

    def label(self, item: Item) -> Inline:
        return markup.inline(self._render("label", item=item))

    def message(self, item: Item) -> Inline:
        words = self._render("message", item=item)
        if self.reveal and item.verdict is not Verdict.CORRECT:
            estimated, true = right_margins(self.derivation) if item.step is Step.MARGINS else ({}, {})
            words += self._render("answer", item=item, estimated=estimated, actual=true)
        return markup.inline(words)

    def remarks(self, report: Report) -> Inline:
        return markup.inline(self._render("remarks", report=report))

    def advice(self, mistake: str) -> Inline:
        """What to rethink, without reference to a term."""
        return markup.inline(self._render("mistake", mistake=mistake, subjects=(), step=None))

    def hint(self, step: Step, index: int | None, level: int) -> list[Block]:
        """1 is the idea, 2 the formula with this function's terms, 3 the worked line."""
        if level < HINT_LEVELS or step not in (*_WORKED_IN, Step.MARGINS):
            return markup.parse(self._render(f"hint{level}", step=step, k=index))
        if step is Step.MARGINS:
            values = margin_records(self.derivation)
            worked = markup.parse(
                self.templates.render("solution/margins.j2", **self._context, **values), brief=True
            )
            # Under the title come the phase margin, the gain margin and the true values, each with a heading.
            starts = [n for n, block in enumerate(worked) if isinstance(block, markup.Heading)][1:]
            return (
                worked[1:]
                if index is None or len(starts) < 3
                else worked[starts[index // 2] + 1 : starts[index // 2 + 1]]
            )
        if step is Step.RAMPS and index:
            index = self.derivation.corner_of(self.derivation.terms[index - 1]).index
        blocks = markup.parse(self.templates.render(f"solution/{_WORKED_IN[step]}.j2", **self._context))
        rows = [[row for row in b.rows if row.band == index] for b in blocks if isinstance(b, Formulas)]
        return next(([Formulas(tuple(found))] for found in rows if found), [])

    def _hints(self, item: Item) -> list[Block]:
        if item.earns or not self.hint_level or (item.index is None and item.step is not Step.MARGINS):
            return []
        return [] if item.step is Step.FUNCTION else self.hint(item.step, item.index, self.hint_level)

    def item_blocks(self, report: Report, only_faults: bool = False) -> list[Block]:
        blocks: list[Block] = []
        for item in report.items:
            if not (only_faults and item.verdict is Verdict.CORRECT):
                head = markup.inline(self._render("verdict", item=item))
                said = self.message(item) if item.verdict is not Verdict.CORRECT else ()
                blocks.append(
                    markup.Paragraph((*self.label(item), *head, markup.Span("text", " "), *said), "item")
                )
                blocks += self._hints(item)
        if remarks := self.remarks(report):
            blocks.append(markup.Paragraph(remarks))
        return blocks

    def blocks(self, report: Report) -> list[Block]:
        def draw(width: float) -> Scene:
            from tutor.plots.asymptotes import answer_figure

            return answer_figure(self.derivation, report.levels, report.phases, width)

        opening, closing = (self._render(name, report=report) for name in ("opening", "closing"))
        return [*markup.parse(opening), *self.item_blocks(report), *markup.parse(closing, {"answer": draw})]

    def text(self, report: Report) -> str:
        return text.write(self.blocks(report))

    def tex(self, report: Report, figure_prefix: str, paper: str = "a4") -> TexSource:
        from tutor.typeset.latex import LatexWriter

        writer = LatexWriter(self.templates, figure_prefix)
        return writer.source(writer.blocks(self.blocks(report)), paper)

    def json(self, report: Report) -> str:
        items = [
            {
                "name": item.name,
                "step": item.step,
                "verdict": item.verdict,
                "mistake": item.mistake,
                "possible_mistakes": [finding.mistake for finding in item.findings],
                "message": text.inline(self.message(item)),
                "given": item.entry.text if item.entry else None,
                "line": item.entry.line if item.entry else None,
                **({"hint": text.write(hints).strip()} if (hints := self._hints(item)) else {}),
            }
            for item in report.items
        ]
        result = {
            "schema": 1,
            "score": report.score,
            "items": items,
            "phase_turns": report.turns,
            "remarks": text.inline(self.remarks(report)),
            "tolerances": asdict(report.tolerances),
        }
        return json.dumps(result, indent=2) + "\n"
