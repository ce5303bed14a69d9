"""Exercise files and exams: YAML, or a plain list of functions."""

from __future__ import annotations

import logging
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from tutor.errors import InputError
from tutor.exams.posing import pose
from tutor.exams.problems import EDITIONS, METHODS, PAPERS, Options, Problem, ProblemSet
from tutor.exams.recipes import Pattern
from tutor.files.asked_steps import with_steps
from tutor.files.asks import read_ask
from tutor.files.decoding import read_text
from tutor.files.fields import Faults, Fields
from tutor.files.plain_values import flag, one_of, whole
from tutor.files.problem_formats import is_yaml, problem_tree
from tutor.files.scripts import is_script, problems_in, read_script_file
from tutor.files.settings import (
    LANGUAGE_KEYS,
    SHARED_KEYS,
    in_its_language,
    read_conventions,
    read_language,
    read_parameters,
    read_tolerances,
)
from tutor.files.sources import SOURCES, read_source, refuse_units_that_are_names
from tutor.files.statements import read_figures, read_heading, read_logo, read_paragraphs
from tutor.files.yaml_tree import Node
from tutor.notation.reader import is_plot
from tutor.notation.scripts.languages import is_program
from tutor.notation.thousands import each_as_meant
from tutor.parts import KINDS, optional_parts, usual_kind
from tutor.parts.written import WRITTEN_QUESTION

MAX_PROBLEMS = 200

_HEADINGS = ("title", "course", "institution", "date", "time_allowed", "instructions")
_SET_KEYS = (*_HEADINGS, "paper", "seed", "tolerance", "edition", "logo", *LANGUAGE_KEYS)
_OWN_KEYS = (
    *(*SOURCES, "values", "name", "statement", "figure", "answer"),
    *("points", "kind", "steps", "marks", "parts", "space"),
)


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
    root = problem_tree(text, path, faults)
    with in_its_language(root, str(path)):
        problem_set = _problem_set(root, faults, overrides)
        for problem in problem_set.problems:
            if verify and not problem.is_drawn and (problem.source or problem.written):
                with faults.at(problem.line):
                    pose(problem)
    faults.raise_any()
    return problem_set


def _problem_set(root: Node, faults: Faults, overrides: Overrides) -> ProblemSet:
    is_one_problem = isinstance(root.value, tuple) and any(
        key.value in (*SOURCES, "statement") for key, _ in root.value
    )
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
        key: read_paragraphs(fields, key) if key == "instructions" else read_heading(fields, key)
        for key in _HEADINGS
    }
    return ProblemSet(
        tuple(replace(problem, title="") if is_one_problem else problem for problem in problems),
        paper=fields.get("paper", one_of(*PAPERS), "a4"),
        seed=fields.get("seed", whole, 0),
        tolerances=read_tolerances(fields),
        logo=read_logo(fields),
        language=read_language(fields),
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
    faults, edition = fields.faults, defaults.edition
    given = [key for key in SOURCES if key in fields]
    is_written = not given and ("parts" in fields or ("statement" in fields and _is_by_hand(fields)))
    if len(given) != 1 and not is_written:
        faults.add(
            fields.line,
            "A problem needs either 'function' or 'generate', or else a 'plot'. "
            "One to be marked by hand needs a 'statement' and an 'answer'.",
        )
    inherited = overrides.applied(_with_inherited(fields, defaults))
    with faults.at(fields.line_of("set")):
        inherited = replace(inherited, parameters=each_as_meant(inherited.parameters))
    source, limits = read_source(fields, inherited.conventions.unit, edition)
    if edition > 1:
        refuse_units_that_are_names(fields, source, inherited.parameters)
    text = source.text if isinstance(source, Pattern) else source
    usual = usual_kind(isinstance(text, str) and is_plot(text), "steps" in fields or "parts" in fields)
    kind = KINDS[fields.get("kind", one_of(*KINDS), (WRITTEN_QUESTION if is_written else usual).name)]
    if kind.has_function == is_written:
        need = "needs a" if is_written else "takes no"
        faults.add(fields.line_of("kind"), f"A question of the kind '{kind.name}' {need} function.")
    if kind.first_edition > edition:
        faults.add(fields.line_of("kind"), f"'{kind.name}' needs 'edition: 2' at the top of the file.")
    if kind.first_parts and "statement" not in fields:
        faults.add(
            fields.line_of("kind"), "The function is hidden, so a 'statement' must say how to find it."
        )
    problem = replace(
        inherited,
        source=source,
        kind=kind.name,
        options=inherited.options if kind.has_function else Options(),
        name=fields.text("name"),
        title=read_heading(fields, "title"),
        statement=read_paragraphs(fields, "statement", edition),
        pictures=read_figures(fields),
        answer=read_paragraphs(fields, "answer", edition),
        limits=limits,
        file=faults.name,
        line=fields.line_of(given[0]) if given else fields.line,
    )
    problem = with_steps(fields, problem, "asks" in overrides.options)
    _warn_of_a_letter_used_twice(problem)
    return problem


def _warn_of_a_letter_used_twice(problem: Problem) -> None:
    names = {*problem.parameters, *(problem.source.values if isinstance(problem.source, Pattern) else ())}
    for part in problem.options.asks:
        if part.unknown in names and re.search(rf"\b{part.unknown}\b", problem.statement):
            logging.getLogger("tutor").warning(
                "%s: '%s' asks for a further gain %s that multiplies G(s), and the statement has a %s of its "
                "own. Rename yours, or students may answer for that one.",
                *(problem.where, part.topic, part.unknown, part.unknown),
            )
            return


def _is_by_hand(fields: Fields) -> bool:
    """A statement alone may be a problem whose function was forgotten."""
    return "answer" in fields or "space" in fields or fields.text("kind") == WRITTEN_QUESTION.name


def _edition(text: str) -> int:
    if whole(text) not in EDITIONS:
        raise InputError(f"This release knows editions up to {EDITIONS[-1]}, and not {text}.")
    return whole(text)
