"""Cloze questions in Moodle's XML format."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from pathlib import Path
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, tostring

from tutor.checking.report import Finding, Item, Verdict
from tutor.checking.steps import Step
from tutor.checking.tolerances import Tolerances
from tutor.exams.exam import Exam
from tutor.exams.gaps import ROOT_KINDS, Gap, Gaps
from tutor.exams.problems import Kind, Posed
from tutor.exams.schemes import Scheme
from tutor.publish import solution
from tutor.publish.feedback import Feedback
from tutor.typeset import markup, text
from tutor.typeset.html import HtmlWriter
from tutor.typeset.templating import Templates

# A box is as wide as its longest alternative. This one is longer than any answer, so all boxes are alike.
_PADDING = "%0%-98765432.1234567:0"
_MAX_WEIGHT = 99
_FIGURE_WIDTH = 470.0
_FIGURE_DPI = 110


class _MoodleWriter(HtmlWriter):
    """Maths for a MathJax without extensions, and pictures as attached files."""

    def __init__(self) -> None:
        super().__init__(top=3)
        self.files: dict[str, bytes] = {}

    def maths(self, latex: str, display: bool = False) -> str:
        while match := re.search(r"\\dropped\{([-+]?)\}\{", latex):
            end = _closing_brace(latex, match.end() - 1)
            summand = rf"{match[1]}\left[{latex[match.end() : end]}\right]"
            latex = latex[: match.start()] + summand + latex[end + 1 :]
        latex = latex.replace("<", r"\lt ").replace(">", r"\gt ").replace("&", "&amp;")
        # An author's formula must not open a gap.
        latex = re.sub(r"\{(?=\d*:|\\?#)", "{ ", latex)
        return rf"\(\displaystyle {latex}\)" if display else rf"\({latex}\)"

    def plain(self, words: str) -> str:
        words = escape(_xml_safe(words), quote=False).replace("{", "&#123;").replace("@@", "@&#64;")
        # MathJax would take \( or $$ in an author's text for maths.
        return re.sub(r"\\(?=[(\[])|\$(?=\$)", lambda match: f"<span>{match[0]}</span>", words)

    def formula(self, row: markup.Formula) -> str:
        pieces = [self.maths("{}" + piece, True) for piece in row.pieces]
        if row.left:
            pieces.insert(0, self.maths(row.left, True))
        if row.remark:
            pieces.append(f"&emsp; {self.inline(row.remark)}")
        return f"<p>{' '.join(pieces)}</p>"

    def picture(self, figure: markup.Figure) -> str:
        from tutor.plots.paint import paint

        name = f"figure-{len(self.files) + 1}.png"
        self.files[name] = paint(figure.draw(_FIGURE_WIDTH), "png", _FIGURE_DPI)
        return (
            f'<img src="@@PLUGINFILE@@/{name}" alt="{escape(text.inline(figure.caption))}" class="img-fluid">'
        )

    def field(self, parent: Element, tag: str, html: str) -> None:
        element = SubElement(parent, tag, format="html")
        SubElement(element, "text").text = _xml_safe(
            html.replace("<table>", '<table class="table table-sm">')
        )
        for name, data in self.files.items():
            SubElement(element, "file", name=name, path="/", encoding="base64").text = base64.b64encode(
                data
            ).decode()


def question(posed: Posed, scheme: Scheme, name: str, tolerances: Tolerances, templates: Templates) -> bytes:
    derivation = posed.derivation
    posed = Posed(replace(posed.problem, points=None), derivation)  # a quiz sets the points itself
    source = Gaps(derivation, tolerances)
    coarse = Gaps(derivation, tolerances.for_sketch()) if posed.problem.kind is Kind.MARGINS else source
    gaps = {
        step: (coarse if step is Step.MARGINS else source).of(step)
        for step in scheme
        if step is not Step.PLOT
    }
    if not gaps:
        return b""
    weights = _weights({step: scheme[step] / len(found) for step, found in gaps.items()})
    feedback = Feedback(derivation, templates, "moodle")
    values = solution.context(derivation, "moodle")

    front, back = _MoodleWriter(), _MoodleWriter()
    parts = [front.blocks(s.blocks) for s in solution.sections(posed, templates, "moodle", solved=False)]
    parts.append(front.blocks(markup.parse(templates.render("moodle/rules.j2", **values))))
    for step, found in gaps.items():
        parts.append(front.blocks(markup.parse(templates.render("moodle/step.j2", step=step, **values))))
        labels = (front.inline(templates.inline("moodle/gap.j2", gap=gap, **values)) for gap in found)
        lines = (
            f"{label} {_cloze(gap, weights[step], feedback)}"
            for label, gap in zip(labels, found, strict=True)
        )
        parts.append(f"<p>{'<br>'.join(lines)}</p>")
    worked = [
        block
        for section in solution.sections(posed, templates, "moodle")
        if section.name not in ("problem", "inverse_question")
        for block in section.blocks
    ]

    element = Element("question", type="cloze")
    SubElement(SubElement(element, "name"), "text").text = name
    front.field(element, "questiontext", "\n".join(parts))
    back.field(element, "generalfeedback", back.blocks(worked + solution.credit(templates)))
    return _serialised(element)


def write_quiz(file: BinaryIO, exam: Exam, fragments: Sequence[Sequence[Path]]) -> None:
    """`fragments` holds, for each problem, the files of its questions."""
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    # In a category's path a slash separates levels.
    title = _xml_safe(re.sub(r"[/<>$]", " ", exam.problem_set.title)).strip() or "Bode plots"
    for number, paths in enumerate(fragments, start=1):
        element = Element("question", type="category")
        SubElement(SubElement(element, "category"), "text").text = f"$course$/top/{title}, problem {number}"
        file.write(_serialised(element))
        for path in paths:
            file.write(path.read_bytes())
    file.write(b"</quiz>\n")


def _serialised(element: Element) -> bytes:
    return (tostring(element, encoding="unicode") + "\n").encode()


def _xml_safe(words: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", words)


def _closing_brace(latex: str, opening: int) -> int:
    depth = 0
    for position in range(opening, len(latex)):
        depth += (latex[position] == "{") - (latex[position] == "}")
        if not depth:
            return position
    raise AssertionError(latex)


def _weights(shares: dict[Step, Fraction]) -> dict[Step, int]:
    """Moodle takes whole weights only. They keep the scheme's proportions, exactly if small ones can."""
    scale = Fraction(
        math.lcm(*(s.denominator for s in shares.values())), math.gcd(*(s.numerator for s in shares.values()))
    )
    scale = min(scale, _MAX_WEIGHT / max(shares.values()))
    return {step: max(1, round(share * scale)) for step, share in shares.items()}


def _cloze(gap: Gap, weight: int, feedback: Feedback) -> str:
    if gap.name == "kind":
        choices = (f"={kind}" if n in gap.rights else kind for n, kind in enumerate(ROOT_KINDS))
        return f"{{{weight}:MULTICHOICE:{'~'.join(choices)}}}"

    def answer(value: float) -> str:
        # A level that is 0 dB but for rounding is written as 0.
        value = round(value, 9) if gap.tolerance(0) else value
        return f"{value + 0.0:.7g}:{gap.tolerance(value):.3g}"

    def comment(*findings: Finding) -> str:
        item = Item("", gap.step, gap.index, Verdict.WRONG, findings=findings)
        return _MoodleWriter().inline(feedback.message(item)).replace("}", r"\}").replace("~", "&#126;")

    alternatives = [f"={answer(right)}" for right in gap.rights]
    alternatives += [f"%0%{answer(value)}#{comment(*findings)}" for value, findings in gap.mistakes]
    return f"{{{weight}:NUMERICAL:{'~'.join([*alternatives, _PADDING, f'%0%*#{comment()}'])}}}"
