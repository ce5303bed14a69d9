"""Where TeX put the boxes and grids of an exam's sheets, read from its log."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

import pypdfium2

from tutor.errors import InputError
from tutor.exams.exam import Exam
from tutor.exams.problems import Posed
from tutor.scans.layout import GRID, NAME, Layout, Rect, Region, Ruling, Sheet, digits, owner_of, read_layout

_PLACED = re.compile(r"(?m)^placed (V\d+) (\d+) (\w+) on (\d+) at (-?\d+) (-?\d+) size (\d+) (\d+)$")
_SCALED_POINTS = 65536 * 72.27 / 72


def page_ranges(log: str) -> list[range]:
    """Of each variant in a document, counted from 0."""
    ends = map(int, re.findall(r"(?m)^variant ends on page (\d+)", log))
    return [range(*pair) for pair in pairwise([0, *ends])]


def exam_number(exam: Exam) -> int:
    return digits([exam.seed, exam.problem_set.title, exam.problem_set.course], 6)


def sheets_of(
    exam: Exam,
    solved: Sequence[Sequence[Posed]],
    rulings: Mapping[tuple[str, int], tuple[Ruling, ...]],
    pdf: bytes,
    log: str,
) -> list[Sheet]:
    """Empty if the template does not say where its boxes are. `rulings` are from the foot of a grid."""
    ranges, placed = page_ranges(log), _PLACED.findall(log)
    if len(ranges) != len(exam.variants) or not placed:
        return []
    with closing(pypdfium2.PdfDocument(pdf)) as document:
        width, height = (round(length, 1) for length in document.get_page_size(0))
    sheets = []
    for variant, posed, pages in zip(exam.variants, solved, ranges, strict=True):
        regions = []
        for _, problem, step, page, *lengths in (one for one in placed if one[0] == variant.id):
            x, y, wide, high = (int(length) / _SCALED_POINTS for length in lengths)
            region = Region(int(problem), step, int(page), _rounded(Rect(x, height - y - high, wide, high)))
            if step == GRID:
                own = rulings[variant.id, region.problem]
                region = replace(region, rulings=tuple(_moved(one, x, height - y) for one in own))
            elif region.problem:
                region = replace(region, answer=posed[region.problem - 1].problem.model_answer(step))
            regions.append(region)
        sheets.append(Sheet(variant.id, owner_of(exam, variant), len(pages), (width, height), tuple(regions)))
    return sheets


def _moved(ruling: Ruling, left: float, foot: float) -> Ruling:
    frame = ruling.frame
    return replace(ruling, frame=_rounded(frame._replace(x=left + frame.x, y=foot + frame.y)))


def _rounded(rect: Rect) -> Rect:
    return Rect(*(round(length, 1) for length in rect))


def whole_layout(folder: Path, sheets: Sequence[Sheet], solution_pages: Sequence[int]) -> Layout:
    """What was printed from this folder before can still be scanned, if its variant is the same."""
    owners = {sheet.owner for sheet in sheets}
    try:
        earlier = read_layout(folder).sheets if (folder / NAME).exists() else {}
    except InputError:
        earlier = {}
    starts = accumulate((sheet.pages for sheet in sheets), initial=1)
    ends = pairwise(accumulate(solution_pages, initial=0)) if len(solution_pages) == len(sheets) else ()
    return Layout(
        {n: one for n, one in earlier.items() if one.owner in owners} | {one.number: one for one in sheets},
        dict(zip((sheet.number for sheet in sheets), starts, strict=False)),
        {sheet.variant: (before + 1, last) for sheet, (before, last) in zip(sheets, ends, strict=False)},
    )
