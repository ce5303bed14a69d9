"""adjustments.yaml in an exam's folder, which `grade` applies every time that it runs."""

from __future__ import annotations

import re
from fractions import Fraction
from pathlib import Path

from tutor.errors import InputError, suggestion
from tutor.exams.adjustments import Adjustments, Override, Target
from tutor.exams.exam import Exam
from tutor.exams.marked_problem import examiner_mark
from tutor.files.asked_steps import read_points
from tutor.files.decoding import read_text
from tutor.files.fields import Faults, Fields
from tutor.files.tables import header_key
from tutor.files.yaml_tree import Node, load_yaml

NAME = "adjustments.yaml"
BLANK = """\
# Changes after printing, which `grade` applies every time. To use an example, take away its "# ".
# A question is a problem (P2), a lettered part (P2 b) or a step (P2 gains).

# void: [P3]

# points:
#   P2: 8

# marks:
#   - student: 000102
#     question: P1 gains
#     mark: 1.5
#     reason: The value is right, but was written outside the box.
"""


def has_entries(path: Path) -> bool:
    try:
        return path.is_file() and bool(load_yaml(read_text(path), str(path)).value)
    except InputError:
        return True


def read_adjustments(path: Path, exam: Exam, encoding: str | None = None) -> Adjustments:
    if not path.exists():
        return Adjustments()
    faults = Faults(str(path))
    fields = Fields(load_yaml(read_text(path, encoding), str(path)), faults, ("void", "points", "marks"))
    section = fields.section("points", None)
    worths = [(name, fields.line_of("void"), "0") for name in fields.texts("void")]
    worths += [(name, section.line_of(name), section.text(name)) for name in section.nodes]
    points: dict[Target, Fraction] = {}
    for name, line, worth in worths:
        with faults.at(line):
            target = _target(name, exam)
            if other := next((one for one in points if _overlap(one, target)), None):
                raise InputError(f"{target.name} is changed twice: see {other.name}.")
            points[target] = Fraction(0) if worth == "0" else read_points(worth)
    overrides = [_override(node, faults, exam) for node in fields.items("marks")]
    faults.raise_any()
    return Adjustments(points, overrides)


def _overlap(one: Target, other: Target) -> bool:
    return one.problem == other.problem and not set(one.steps).isdisjoint(other.steps)


def _override(node: Node, faults: Faults, exam: Exam) -> Override:
    fields = Fields(node, faults, ("student", "question", "mark", "reason"))
    reason = " ".join(fields.words("reason", str).split())
    for key in ("student", "reason", *(["question"] if "mark" in fields else [])):
        if key not in fields:
            faults.add(node.line, f"This entry needs a '{key}'.")
    target = fields.get("question", lambda name: _target(name, exam), None)

    def mark(text: str) -> Fraction | None:
        if target is None:
            return None
        if text[:1] in "+-":
            raise InputError("'mark' is the whole new mark of the question, so it takes no sign.")
        found, doubt = examiner_mark(
            text, sum((exam.schemes[target.problem][s] for s in target.steps), Fraction(0))
        )
        if doubt:
            raise InputError(f"For {target.name} as it was printed, {doubt}")
        return found

    return Override(
        fields.text("student"), target, fields.get("mark", mark, None), reason, f"{faults.name}:{node.line}"
    )


def _target(name: str, exam: Exam) -> Target:
    known = {}
    for n, (problem, scheme) in enumerate(zip(exam.problem_set.problems, exam.schemes, strict=True)):
        groups = {"": tuple(scheme), **{step: (step,) for step in scheme}}
        groups |= {division.letter: division.steps for division in problem.divisions}
        for label, steps in groups.items():
            target = Target(f"P{n + 1} {label}".strip(), n, steps)
            known[header_key(target.name)] = target
    key = re.sub(r"^(?:problem|question|q|(?=\d))", "p", header_key(name))
    if key not in known:
        raise InputError(
            f"This exam has no question '{name}'. {suggestion(name, [one.name for one in known.values()])}"
        )
    return known[key]
