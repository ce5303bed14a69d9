"""A solved problem as sections of blocks, one template a section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from tutor.analysis.accuracy import corner_errors, resonances
from tutor.analysis.comparison import compare
from tutor.analysis.estimates import estimate
from tutor.analysis.inverse import read_corners
from tutor.analysis.margins import margins
from tutor.exams.problems import Kind, Posed, ProblemSet
from tutor.method.direct import Derivation
from tutor.method.standard import add_components, walk_slopes
from tutor.typeset import markup
from tutor.typeset.formulas import PAGE_ROOM, SCREEN_ROOM
from tutor.typeset.markup import Block, Drawing, Inline
from tutor.typeset.templating import Templates

if TYPE_CHECKING:
    from tutor.plots.scene import Scene

_METHOD_SECTIONS = {
    "direct": ("approximations", "gains", "phases"),
    "components": ("components",),
    "slopes": ("slopes",),
}


@dataclass(frozen=True)
class Section:
    name: str
    blocks: list[Block]


def context(derivation: Derivation, medium: str) -> dict[str, Any]:
    """What every template about one function may use. `medium` is pdf, html, text or moodle."""
    return {
        "derivation": derivation,
        "function": derivation.function,
        "terms": derivation.terms,
        "corners": derivation.corners,
        "bands": derivation.bands,
        "unit": derivation.conventions.unit,
        "medium": medium,
        "room": SCREEN_ROOM if medium == "html" else PAGE_ROOM,
    }


def reading_notes(derivation: Derivation, templates: Templates) -> list[Inline]:
    return [templates.inline("solution/note.j2", note=note) for note in derivation.function.notes]


def sections(
    posed: Posed, templates: Templates, medium: str, number: int | None = None, solved: bool = True
) -> list[Section]:
    """The problem, then (if `solved`) its steps. `number` is its place in a set."""
    problem, derivation = posed.problem, posed.derivation
    options = problem.options
    values = context(derivation, medium) | {
        "problem": problem,
        "options": options,
        "number": number,
        "solved": solved,
    }
    if problem.kind is Kind.INVERSE:
        values |= {"readings": read_corners(derivation), "total": add_components(derivation)}
        names = ["problem", "inverse_question", *["inverse"] * solved]
    elif solved:
        names = ["problem", "rewriting", "terms", "frequencies"]
        names += [name for method in options.methods for name in _METHOD_SECTIONS[method]]
        names += [
            "ramps",
            "delay",
            "plots",
            *["margins"] * options.margins,
            *["accuracy"] * options.accuracy,
            "results",
        ]
    else:
        names = ["problem"]
    if "components" in names:
        values["total"] = add_components(derivation)
    if "slopes" in names:
        values["walk"] = walk_slopes(derivation)
    if "margins" in names:
        values |= margin_records(derivation)
    if "accuracy" in names:
        values |= {"errors": corner_errors(derivation), "resonances": resonances(derivation)}
    figures = {name: _drawing(name, posed, values) for name in ("bode", "components", "inverse")}
    rendered = ((name, templates.render(f"solution/{name}.j2", **values)) for name in names)
    return [
        Section(name, blocks)
        for name, text in rendered
        if (blocks := markup.parse(text, figures, options.brief))
    ]


def margin_records(derivation: Derivation) -> dict[str, Any]:
    true, estimates = margins(derivation), estimate(derivation)
    return {"actual": true, "estimates": estimates, "comparison": compare(true.phase, true.gain, estimates)}


def document_blocks(
    problem_set: ProblemSet, posed: Sequence[Posed], templates: Templates, medium: str, solved: bool = True
) -> list[Block]:
    blocks = markup.parse(markup.prose(problem_set.instructions))
    for number, one in enumerate(posed, start=1):
        for section in sections(one, templates, medium, number if len(posed) > 1 else None, solved):
            blocks += section.blocks
    if solved:
        blocks += credit(templates)
    return blocks


def credit(templates: Templates) -> list[Block]:
    return markup.parse(templates.render("solution/credit.j2"))


def masthead(problem_set: ProblemSet, templates: Templates, solved: bool = True) -> tuple[Inline, Inline]:
    """The title, and the line under it."""
    title, _, details = (
        templates.render("solution/title.j2", set=problem_set, solved=solved).strip().partition("\n")
    )
    return markup.inline(title), markup.inline(details)


def main_figure(posed: Posed, width: float) -> Scene:
    options = posed.problem.options
    if options.method == "components":
        return _drawing("components", posed, {"total": add_components(posed.derivation)})(width)
    return _drawing("bode", posed, {"actual": margins(posed.derivation) if options.margins else None})(width)


def _drawing(name: str, posed: Posed, values: dict[str, Any]) -> Drawing:
    def draw(width: float) -> Scene:
        # Matplotlib loads only when a figure is really wanted.
        from tutor.plots import asymptotes, bode

        if name == "components":
            return asymptotes.components_figure(posed.derivation, values["total"], width)
        if name == "inverse":
            return asymptotes.inverse_figure(posed.derivation, width)
        return bode.bode_figure(
            posed.derivation, width, values.get("actual"), "direct" in posed.problem.options.methods
        )

    return draw
