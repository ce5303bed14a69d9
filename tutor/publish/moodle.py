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

from tutor.checking.diagnosis import Diagnosis
from tutor.checking.gaps import HOW_MANY, Gap, gaps
from tutor.checking.part import Part
from tutor.checking.report import Finding, Verdict
from tutor.checking.tolerances import Tolerances
from tutor.exams.exam import Exam
from tutor.exams.problems import Posed
from tutor.exams.schemes import Scheme
from tutor.messages import gettext
from tutor.publish import earlier_templates as earlier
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
    diagnosis = Diagnosis(derivation, tolerances)
    coarse = posed.coarse([posed.problem.parts[step] for step in scheme], tolerances)
    asked = {
        part: gaps(part, diagnosis, part.tolerances(tolerances, coarse))
        for part in (posed.problem.parts[step] for step in scheme)
        if not part.is_marked_by_hand
    }
    if not asked:
        return b""
    weights = _weights({part: scheme[part.name] / len(found) for part, found in asked.items()})
    feedback = Feedback(derivation, templates, "moodle")
    front, back = _MoodleWriter(), _MoodleWriter()
    statement = solution.sections(posed, templates, "moodle", solved=False)
    pieces = [front.blocks(section.blocks) for section in statement]
    pieces.append(front.blocks(markup.parse(feedback.wording.render("moodle/rules.j2"))))
    pieces += [_part(part, found, weights[part], feedback, front) for part, found in asked.items()]
    stated = {section.name for section in statement}
    worked = [
        block
        for section in solution.sections(posed, templates, "moodle")
        if section.name not in stated
        for block in section.blocks
    ]
    element = Element("question", type="cloze")
    SubElement(SubElement(element, "name"), "text").text = name
    front.field(element, "questiontext", "\n".join(pieces))
    back.field(element, "generalfeedback", back.blocks(worked + solution.credit(templates)))
    return _serialised(element)


def _part(part: Part, found: Sequence[Gap], weight: int, feedback: Feedback, writer: _MoodleWriter) -> str:
    """What is asked, and a line for each gap."""
    wording = feedback.wording
    words = wording.of(part)
    heading = earlier.rendered(wording, "moodle/step.j2", [part.name], step=part.name) or words.quiz()
    lines = []
    for gap in found:
        own = words.how_many if gap.field is HOW_MANY else words.gap_label
        label = markup.inline(earlier.gap_label(wording, part.name, gap) or own(gap))
        lines.append(f"{writer.inline(label)} {_cloze(part, gap, weight, feedback)}")
    return f"{writer.blocks(markup.parse(heading))}\n<p>{'<br>'.join(lines)}</p>"


def write_quiz(file: BinaryIO, exam: Exam, fragments: Sequence[Sequence[Path]]) -> None:
    """`fragments` holds, for each problem, the files of its questions."""
    file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n')
    # In a category's path a slash separates levels.
    title = _xml_safe(re.sub(r"[/<>$]", " ", exam.problem_set.title)).strip() or gettext("Bode plots")
    for number, paths in enumerate(fragments, start=1):
        element = Element("question", type="category")
        category = gettext("%(title)s, problem %(number)s", title=title, number=number)
        SubElement(SubElement(element, "category"), "text").text = f"$course$/top/{category}"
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


def _weights(shares: dict[Part, Fraction]) -> dict[Part, int]:
    """Moodle takes whole weights only. They keep the scheme's proportions, exactly if small ones can."""
    scale = Fraction(
        math.lcm(*(s.denominator for s in shares.values())), math.gcd(*(s.numerator for s in shares.values()))
    )
    scale = min(scale, _MAX_WEIGHT / max(shares.values()))
    return {part: max(1, round(share * scale)) for part, share in shares.items()}


def _cloze(part: Part, gap: Gap, weight: int, feedback: Feedback) -> str:
    def escaped(html: str) -> str:
        return html.replace("}", r"\}").replace("~", "&#126;")

    if gap.field.type.choices:
        choices = [escaped(_MoodleWriter().plain(gettext(choice))) for choice in gap.field.type.choices]
        listed = (f"={choice}" if n in gap.rights else choice for n, choice in enumerate(choices))
        return f"{{{weight}:MULTICHOICE:{'~'.join(listed)}}}"

    def answer(value: float) -> str:
        # A level that is 0 dB but for rounding is written as 0.
        value = round(value, 9) if gap.leeway.absolute else value
        return f"{value + 0.0:.7g}:{gap.leeway.at(value):.3g}"

    def comment(*findings: Finding) -> str:
        item = part.item(gap.field, gap.index, Verdict.WRONG, findings=findings)
        return escaped(_MoodleWriter().inline(feedback.message(item)))

    alternatives = [f"={answer(right)}" for right in gap.rights]
    for low, high in gap.spans:
        low, high = low - gap.leeway.at(low), high + gap.leeway.at(high)
        alternatives.append(f"={(low + high) / 2:.7g}:{(high - low) / 2:.4g}")
    alternatives += [f"%0%{answer(value)}#{comment(*findings)}" for value, findings in gap.mistakes]
    return f"{{{weight}:NUMERICAL:{'~'.join([*alternatives, _PADDING, f'%0%*#{comment()}'])}}}"
