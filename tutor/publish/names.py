"""Students' names on an exam's pages, each in its own script."""

from __future__ import annotations

import logging
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tutor.exams.exam import Exam, Student, Variant
from tutor.typeset.latex import LatexWriter
from tutor.typeset.markup import Inline, Span
from tutor.typeset.tex_text import is_in_fonts


def as_printed(variant: Variant, fonts: Sequence[Path]) -> Variant:
    """A name that no font has is left for the student to write. A transliteration would not be their name."""
    student = variant.student
    return variant if _can_print(student.name, fonts) else replace(variant, student=replace(student, name=""))


def warn_of_blank_names(exam: Exam, fonts: Sequence[Path]) -> None:
    for variant in exam.variants:
        if not _can_print(variant.student.name, fonts):
            logging.getLogger("tutor").warning(
                "No font here has the letters of '%s', so the name is left blank on sheet %s%s. "
                "Install a font for that script, such as one of Noto's, or pass --font.",
                *(
                    variant.student.name,
                    variant.id,
                    variant.student.id and f", beside the ID {variant.student.id}",
                ),
            )


def with_names_drawn(spans: Inline, student: Student, writer: LatexWriter, fonts: Sequence[Path]) -> Inline:
    foreign = [
        text for text in (student.name, student.id) if not is_in_fonts(text) and _can_print(text, fonts)
    ]
    if not foreign:
        return spans
    from tutor.typeset.drawn_text import DEPTH, HEIGHT, drawn

    def picture(text: str) -> Span:
        image = f"\\includegraphics[height={HEIGHT}em]{{{writer.file(drawn(text, fonts), 'pdf')}}}"
        return Span("tex", f"\\raisebox{{-{DEPTH}em}}[0.7em][0pt]{{{image}}}")

    found = []
    for span in spans:
        pieces = (
            re.split(f"({'|'.join(map(re.escape, foreign))})", span.text)
            if span.kind == "literal"
            else [span.text]
        )
        found += [picture(text) if n % 2 else Span(span.kind, text) for n, text in enumerate(pieces)]
    return tuple(found)


def _can_print(text: str, fonts: Sequence[Path]) -> bool:
    if is_in_fonts(text):
        return True
    from tutor.typeset.drawn_text import can_draw

    return can_draw(text, fonts)
