"""For each student, their own pages with marks and comments beside the boxes, then their worked solution."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2

from tutor.exams.exam import Exam
from tutor.exams.grading import Result
from tutor.publish.box_feedback import box_blocks
from tutor.publish.marks import with_file_stems
from tutor.publish.sheet_layout import page_ranges
from tutor.publish.wording import Wording, step_name
from tutor.scans.decisions import Box, boxes_of
from tutor.scans.desk import picture
from tutor.scans.identifying import EXACT
from tutor.scans.marked_pile import MarkedPile
from tutor.scans.pile import Script
from tutor.scans.store import Scan
from tutor.typeset import markup, pdf_pages
from tutor.typeset.latex import LatexWriter, inline
from tutor.typeset.templating import Templates
from tutor.typeset.tex_engine import compile_tex
from tutor.workers import Pool, processors

_BATCH = 10
# The share of its size at which a scan is printed, which leaves a column for the comments.
_SCALE = 0.68


class _Returned(NamedTuple):
    """`said` holds the examiner's words by box, and `solution` the first and last page of the working."""

    target: Path
    result: Result
    script: Script
    said: Mapping[str, list[str]]
    images: Mapping[str, tuple[Path, bool]]
    solution: Sequence[int] | None


@dataclass(frozen=True)
class _Batch:
    exam: Exam
    scripts: Sequence[_Returned]
    solutions: Path
    templates: Templates
    engine: str | None


def write_scripts(
    folder: Path,
    exam: Exam,
    results: Sequence[Result],
    paper: MarkedPile,
    templates: Templates,
    engine: str | None,
    progress: Callable[[int, int], object],
) -> None:
    """`exam` has the schemes as they stand after any adjustments."""
    desk, pile, decisions = paper.desk, paper.pile, paper.decisions
    folder.mkdir()
    solutions = desk.folder / "solutions.pdf"
    places = desk.layout.solutions if solutions.is_file() else {}
    if not places:
        logging.getLogger("tutor").warning("%s cannot be cut up, so the scripts have no solution.", solutions)
    returned = []
    for stem, result in with_file_stems(results):
        script = pile.scripts[result.source]
        said = {box.id: decisions.said_to_student(script, box) for box in boxes_of(desk.exam)}
        images = {scan.id: (desk.image_path(scan), scan.id in pile.turned) for scan in script.in_order}
        returned.append(
            _Returned(folder / f"{stem}.pdf", result, script, said, images, places.get(result.source))
        )
    size = min(_BATCH, max(math.ceil(len(returned) / processors()), 3))
    light = replace(exam, variants=())
    batches = [
        _Batch(light, returned[n : n + size], solutions, templates, engine)
        for n in range(0, len(returned), size)
    ]
    with Pool(processors()) as pool:
        progress(0, len(returned))
        for done, _ in enumerate(
            pool.map(_typeset, batches) if len(batches) > 1 else map(_typeset, batches), start=1
        ):
            progress(min(done * size, len(returned)), len(returned))


def _typeset(batch: _Batch) -> None:
    writer = LatexWriter(batch.templates)
    body = "".join(
        batch.templates.render(
            "marking/script.tex",
            exam=batch.exam,
            result=one.result,
            pages=list(_pages(batch, one, writer)),
            line=lambda text: inline(markup.inline(text)),
        )
        for one in batch.scripts
    )
    preambles = ["exam/preamble.tex", "marking/preamble.tex"]
    compiled = compile_tex(writer.source(body, batch.exam.problem_set.paper, preambles), batch.engine)
    with ExitStack() as stack:
        marked = stack.enter_context(closing(pypdfium2.PdfDocument(compiled.pdf)))
        for one, pages in zip(batch.scripts, page_ranges(compiled.log), strict=True):
            pieces = [(marked, pages)]
            if one.solution:
                worked = stack.enter_context(closing(pypdfium2.PdfDocument(batch.solutions)))
                pieces.append((worked, range(one.solution[0] - 1, one.solution[1])))
            pdf_pages.gather(pieces, one.target)


def _pages(batch: _Batch, returned: _Returned, writer: LatexWriter) -> Iterator[dict[str, Any]]:
    """A page that is missing keeps its place, so that its marks are seen."""
    script = returned.script
    placed = [(box, region) for box in boxes_of(batch.exam) if (region := box.region(script))]
    scans: list[tuple[int | None, Scan | None]] = [
        (n, script.pages.get(n)) for n in range(1, script.sheet.pages + 1)
    ]
    for number, scan in scans + [(None, scan) for scan in script.extra]:
        own = sorted((pair for pair in placed if pair[1].page == number), key=lambda pair: pair[1].rect.y)
        if scan or own:
            yield {
                "image": writer.file(picture(*returned.images[scan.id]), "jpg") if scan else None,
                "size": [f"{length * _SCALE:.1f}" for length in script.sheet.size],
                "is_straight": bool(scan and scan.corners >= EXACT),
                "boxes": [
                    _beside(batch, returned, box, writer)
                    | {"rect": [f"{length * _SCALE:.1f}" for length in region.rect]}
                    for box, region in own
                ],
            }


def _beside(batch: _Batch, returned: _Returned, box: Box, writer: LatexWriter) -> dict[str, Any]:
    marked, step = returned.result.problems[box.problem], box.part.name
    blocks = box_blocks(marked, step, batch.templates, "pdf", reveal=True) if box.worth else []
    blocks += [
        markup.Paragraph(markup.inline(markup.literal(words)), "item") for words in returned.said[box.id]
    ]
    wording = Wording(marked.report.derivation, batch.templates, "pdf")
    return {
        "name": step_name(wording, batch.exam.problem_set.problems[box.problem], step, capital=True),
        "mark": marked.marks[step],
        "worth": box.worth,
        "comments": writer.blocks(blocks),
    }
