"""What the checker says about one box of a script, for its marker and for its student."""

from __future__ import annotations

from dataclasses import replace

from tutor.checking.report import Verdict
from tutor.exams.marked_problem import MarkedProblem
from tutor.publish.feedback import Feedback
from tutor.typeset import markup
from tutor.typeset.templating import Templates


def box_blocks(
    marked: MarkedProblem, step: str, templates: Templates, medium: str, reveal: bool
) -> list[markup.Block]:
    blocks: list[markup.Block] = []
    for report in marked.reports:
        items = [item for item in report.items if item.step == step and item.verdict is not Verdict.CORRECT]
        if items and report is marked.followed:
            blocks += markup.parse(templates.render("marking/followed.j2"))
            items = [item for item in items if not item.earns]
        feedback = Feedback(report.derivation, templates, medium, reveal)
        blocks += feedback.item_blocks(replace(report, items=tuple(items), turns=0, decimal_commas=False))
    return blocks
