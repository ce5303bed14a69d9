"""Exercise files and exams: YAML, or a plain list of functions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from tutor.checking.kind import Kind
from tutor.checking.part import Span
from tutor.errors import InputError
from tutor.exams.posing import pose
from tutor.exams.problems import EDITIONS, METHODS, PAPERS, Problem, ProblemSet
from tutor.exams.recipes import Pattern, Recipe
from tutor.files.asks import on_one_line, read_ask
from tutor.files.decoding import read_text
from tutor.files.fields import Faults, Fields, flag, one_of, whole
from tutor.files.problem_formats import is_yaml, problem_tree
from tutor.files.scripts import is_script, problems_in, read_script_file
from tutor.files.settings import SHARED_KEYS, read_conventions, read_parameters, read_tolerances
from tutor.files.yaml_tree import Node
from tutor.method.conventions import Unit
from tutor.notation.prose import paragraphs, read_prose
from tutor.notation.reader import is_plot, read_number
from tutor.notation.scripts.languages import is_program
from tutor.parts import KINDS, PARTS, optional_parts, parts_of, usual_kind

MAX_PROBLEMS = 200

_HEADINGS = ("title", "course", "institution", "date", "time_allowed", "instructions")
_SET_KEYS = (*_HEADINGS, "paper", "seed", "tolerance", "edition")
_SOURCES = ("function", "generate", "plot")
_OWN_KEYS = (*_SOURCES, "name", "statement", "points", "kind", "steps", "marks")
_COUNTS = ("terms", "integrators", "pairs", "unstable")
_MAX_TEXT = 5_000
_MAX_HEADING = 200


@dataclass(frozen=True)
class Overrides:
    """What the command line says, which wins over the file."""

    parameters: Mapping[str, str] = field(default_factory=dict)
    conventions: Mapping[str, Any] = field(default_factory=dict)
    options: Mapping[str, Any] = field(default_factory=dict)

    def applied(self, problem: Problem) -> Problem:
        return replace(
            problem,
            parameters={**problem.parameters, **self.parameters},
            conventions=replace(problem.conventions, **self.conventions).with_unit(
                self.conventions.get("unit")
            ),
            options=problem.options.updated(**self.options),
        )


def read_problem_set(
    path: Path, overrides: Overrides | None = None, encoding: str | None = None, verify: bool = True
) -> ProblemSet:
    """With `verify`, every typed function is solved, so that its errors come with the file's others."""
    faults, overrides = Faults(str(path)), overrides or Overrides()
    if is_script(path):
        return ProblemSet(tuple(read_script_file(path, overrides.applied(Problem("")), encoding)))
    text = read_text(path, encoding)
    if path.suffix.lower() not in (".yaml", ".yml") and is_program(text) and not is_yaml(text, path):
        return ProblemSet(tuple(problems_in(text, overrides.applied(Problem("", file=str(path))))))
    problem_set = _problem_set(problem_tree(text, path, faults), faults, overrides)
    for problem in problem_set.problems:
        if verify and problem.source and isinstance(problem.source, str):
            with faults.at(problem.line):
                pose(problem)
    faults.raise_any()
    return problem_set


def _problem_set(root: Node, faults: Faults, overrides: Overrides) -> ProblemSet:
    is_one_problem = isinstance(root.value, tuple) and any(key.value in _SOURCES for key, _ in root.value)
    keys = (*_SET_KEYS, *_inherited_keys())
    fields = Fields(root, faults, (*keys, *_OWN_KEYS) if is_one_problem else ("problems", *keys))
    defaults = Problem("", edition=fields.get("edition", _edition, 1))
    defaults = defaults if is_one_problem else _with_inherited(fields, defaults)
    nodes = fields.items("problems")
    if not nodes and not is_one_problem:
        faults.add(fields.line_of("problems"), "There are no problems. List them under 'problems:'.")
    if len(nodes) > MAX_PROBLEMS:
        faults.add(nodes[MAX_PROBLEMS].line, f"There are more problems than the limit of {MAX_PROBLEMS}.")
        nodes = []
    entries = [fields] if is_one_problem else [_problem_fields(node, faults) for node in nodes]
    problems = [_problem(entry, defaults, overrides) for entry in entries]
    headings: dict[str, Any] = {
        key: fields.words(key, _prose if key == "instructions" else _heading) for key in _HEADINGS
    }
    return ProblemSet(
        tuple(replace(problem, title="") if is_one_problem else problem for problem in problems),
        paper=fields.get("paper", one_of(*PAPERS), "a4"),
        seed=fields.get("seed", whole, 0),
        tolerances=read_tolerances(fields),
        **headings,
    )


def _problem_fields(node: Node, faults: Faults) -> Fields:
    if isinstance(node.value, str):
        node = Node(((Node("function", node.line), node),), node.line)
    return Fields(node, faults, (*_OWN_KEYS, "title", *_inherited_keys()))


def _inherited_keys() -> tuple[str, ...]:
    return (
        *SHARED_KEYS,
        "method",
        *(part.name for part in optional_parts()),
        "accuracy",
        "explanations",
        "ask",
    )


def _with_inherited(fields: Fields, above: Problem) -> Problem:
    options = above.options.updated(
        method=fields.get("method", one_of(*METHODS, "all"), above.options.method),
        **{part.name: fields.get(part.name, flag, above.options[part.name]) for part in optional_parts()},
        accuracy=fields.get("accuracy", flag, above.options.accuracy),
        asks=read_ask(fields, above.options.asks),
        brief=fields.get(
            "explanations", lambda text: one_of("full", "brief")(text) == "brief", above.options.brief
        ),
    )
    parameters = {**above.parameters, **read_parameters(fields)}
    return Problem(
        "", parameters, read_conventions(fields, above.conventions), options, edition=above.edition
    )


def _problem(fields: Fields, defaults: Problem, overrides: Overrides) -> Problem:
    faults = fields.faults
    given = [key for key in _SOURCES if key in fields]
    if len(given) != 1:
        faults.add(fields.line, "A problem needs either 'function' or 'generate', or else a 'plot'.")
    inherited = overrides.applied(_with_inherited(fields, defaults))
    drawing = fields.section(
        "generate", ("level", *_COUNTS, "frequency_range", "pattern", "values", "within")
    )
    source = _drawn(drawing) if "generate" in fields else _typed(fields, inherited.conventions.unit)
    text = source.text if isinstance(source, Pattern) else source
    usual = usual_kind(isinstance(text, str) and is_plot(text), "steps" in fields)
    kind = KINDS[fields.get("kind", one_of(*KINDS), usual.name)]
    asked = [part.name for part in inherited.options.asks]
    names = [*(part.name for part in parts_of(kind)), *asked]
    marks = _marks(fields, names)
    weights = _weights(fields, kind, names, marks)
    if (
        marks
        and (unmarked := [name for name in asked if name not in marks])
        and "asks" not in overrides.options
    ):
        faults.add(fields.line_of("marks"), f"'marks' must name all that is asked, and lacks {unmarked[0]}.")
    return replace(
        inherited,
        source=source,
        kind=kind.name,
        weights=dict.fromkeys(asked, Fraction(1)) | weights if weights else {},
        points=fields.get("points", _positive, sum(marks.values(), Fraction(0)) or None),
        name=fields.text("name"),
        title=fields.words("title", _heading),
        statement=fields.words("statement", _prose),
        limits=_limits(drawing, defaults.edition),
        file=faults.name,
        line=fields.line_of(given[0]) if given else fields.line,
    )


def _typed(fields: Fields, unit: Unit) -> str:
    if "plot" not in fields:
        return fields.text("function")
    with fields.faults.at(fields.line_of("plot")):
        settings = on_one_line(fields.nodes["plot"])
        if unit is Unit.HERTZ and "unit=" not in settings:
            settings += ", unit=Hz"
        return f"asymptotes({settings})"
    return ""


def _limits(drawing: Fields, edition: int) -> dict[str, Span]:
    if "within" in drawing and edition == 1:
        drawing.faults.add(drawing.line_of("within"), "'within' needs 'edition: 2' at the top of the file.")
    fields = drawing.section("within", [key for part in PARTS.values() for key in part.usual_limits])
    limits = {}
    for key in fields.nodes:
        with fields.faults.at(fields.line_of(key)):
            ends = [float(read_number(re.sub(r"(?i)°|dB", "", text))) for text in fields.texts(key)]
            if len(ends) != 2 or ends[0] >= ends[1]:
                raise InputError(f"'{key}' takes two rising numbers, as in [30, 60].")
            limits[key] = (ends[0], ends[1])
    return limits


def _drawn(fields: Fields) -> Recipe | Pattern:
    faults = fields.faults
    if "pattern" in fields or "values" in fields:
        lists = fields.section("values", None)
        values = {name: tuple(dict.fromkeys(lists.texts(name))) for name in lists.nodes}
        if (
            "pattern" not in fields
            or not values
            or not all(values.values())
            or fields.nodes.keys() - {"pattern", "values", "within"}
        ):
            faults.add(
                fields.line,
                "A 'pattern' goes with 'values', a list for each parameter, and with no other key.",
            )
        return Pattern(fields.text("pattern"), values)
    with faults.at(fields.line):
        ends = [
            float(read_number(text)) for text in fields.texts("frequency_range")
        ] or Recipe.frequency_range
        if len(ends) != 2:
            raise InputError("'frequency_range' takes two numbers, as in [0.1, 1000].")
        counts = {key: fields.get(key, whole, None) for key in _COUNTS}
        return Recipe(fields.get("level", whole, 2), frequency_range=(ends[0], ends[1]), **counts)
    return Recipe()


def _marks(fields: Fields, names: list[str]) -> dict[str, Fraction]:
    marks = fields.section("marks", names)
    return {key: marks.get(key, _positive, Fraction(1)) for key in marks.nodes}


def _weights(fields: Fields, kind: Kind, names: list[str], marks: dict[str, Fraction]) -> dict[str, Fraction]:
    chosen = []
    for text in fields.texts("steps"):
        with fields.faults.at(fields.line_of("steps")):
            chosen.append(one_of(*names)(text))
    if marks and chosen and set(marks) != set(chosen):
        fields.faults.add(fields.line_of("marks"), "'marks' and 'steps' must name the same steps.")
    if not kind.shares and "steps" not in fields and not marks:
        fields.faults.add(fields.line, "Say which steps to ask, as in 'steps: [frequencies, gains]'.")
    return marks or dict.fromkeys(chosen, Fraction(1))


def _edition(text: str) -> int:
    if whole(text) not in EDITIONS:
        raise InputError(f"This release knows editions up to {EDITIONS[-1]}, and not {text}.")
    return whole(text)


def _positive(text: str) -> Fraction:
    value = read_number(text)
    if not value.is_rational or not 0 < value.fraction <= 10_000 or 1000 % value.fraction.denominator:
        raise InputError(f"Points must be a positive number such as 10 or 2.5, not {text}.")
    return value.fraction


def _prose(text: str) -> str:
    if len(text) > _MAX_TEXT:
        raise InputError(f"This text is longer than the limit of {_MAX_TEXT} characters.")
    for paragraph in paragraphs(text):
        read_prose(paragraph)
    return text


def _heading(text: str) -> str:
    if len(text) > _MAX_HEADING:
        raise InputError(f"This heading is longer than the limit of {_MAX_HEADING} characters.")
    return _prose(" ".join(text.split()))
