"""A solved problem as sections of blocks, one template a section."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from tutor.analysis.accuracy import corner_errors, resonances
from tutor.exams.problems import Posed, ProblemSet
from tutor.method.direct import Derivation
from tutor.method.standard import add_components, walk_slopes
from tutor.publish.wording import DEFAULT_WORDS, Wording
from tutor.typeset import markup
from tutor.typeset.markup import Block, Drawing, Inline
from tutor.typeset.templating import Templates

if TYPE_CHECKING:
    from tutor.plots.scene import Scene

_FIGURES = ("bode", "components", "inverse")
_Plan = dict[str, dict[str, Any]]
"""Sections in order, each with the records that it needs."""


@dataclass(frozen=True)
class Section:
    name: str
    blocks: list[Block]


def reading_notes(derivation: Derivation, templates: Templates) -> list[Inline]:
    """A user's copy of the template may know nothing of a note, which is too important to lose."""
    return [
        templates.inline("solution/note.j2", note=note)
        or templates.inline("shipped/solution/note.j2", note=note)
        for note in derivation.function.notes
    ]


def sections(
    posed: Posed, templates: Templates, medium: str, number: int | None = None, solved: bool = True
) -> list[Section]:
    """The problem, then (if `solved`) its steps. `number` is its place in a set."""
    problem, wording = posed.problem, Wording(posed.derivation, templates, medium)
    kind, options = problem.question, problem.options
    values: dict[str, Any] = {"problem": problem, "options": options, "number": number, "solved": solved}
    values["is_brief"] = options.brief
    values |= kind.records(posed.derivation)
    tasks = [*kind.words, *(part.words for part in options.parts), DEFAULT_WORDS]
    values["task"] = templates.macros(tasks, **wording.context).task()
    planned: _Plan = {name: {} for name in ("problem", *kind.question_sections)}
    if solved:
        planned |= {name: {} for name in kind.solution_sections} or _method_plan(posed, wording)

    # A user's template may use the records and the figures of any section.
    shared = values | {key: record for records in planned.values() for key, record in records.items()}
    figures = {figure: _drawing(figure, posed, shared) for figure in _FIGURES}
    found = []
    for name, records in planned.items():
        text = wording.render(f"solution/{name}.j2", **(shared | records))
        if blocks := markup.parse(text, figures, options.brief):
            found.append(Section(name, blocks))
    return found


def _method_plan(posed: Posed, wording: Wording) -> _Plan:
    derivation, options = posed.derivation, posed.problem.options
    plan: _Plan = {"construction": {}, "rewriting": {}, "terms": {}, "frequencies": {}}
    if "direct" in options.methods:
        plan |= {"approximations": {}, "gains": {}, "phases": {}}
    if "components" in options.methods:
        plan["components"] = {"total": add_components(derivation)}
    if "slopes" in options.methods:
        plan["slopes"] = {"walk": walk_slopes(derivation)}
    records = {part: part.records(derivation) for part in options.parts}
    marks = [mark for part, own in records.items() for mark in part.plot_marks(own)]
    captions = [wording.of(part).on_plot() for part in options.parts]
    plan |= {"ramps": {}, "delay": {}, "plots": {"marks": marks, "captions": captions}}
    plan |= {part.section: own for part, own in records.items()}
    if options.accuracy:
        plan["accuracy"] = {"errors": corner_errors(derivation), "resonances": resonances(derivation)}
    return plan | {"results": {}}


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
    marks = [mark for part in options.parts for mark in part.plot_marks(part.records(posed.derivation))]
    return _drawing("bode", posed, {"marks": marks})(width)


def _drawing(name: str, posed: Posed, values: dict[str, Any]) -> Drawing:
    def draw(width: float) -> Scene:
        # Matplotlib loads only when a figure is really wanted.
        from tutor.plots import asymptotes, bode

        if name == "components":
            return asymptotes.components_figure(posed.derivation, values["total"], width)
        if name == "inverse":
            return asymptotes.inverse_figure(posed.derivation, width)
        return bode.bode_figure(
            posed.derivation, width, values.get("marks", ()), "direct" in posed.problem.options.methods
        )

    return draw
