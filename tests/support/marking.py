"""One problem's cells, marked as on an exam."""

from fractions import Fraction

from tutor.exams.columns import Column
from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Problem, ProblemSet


def marked(source, kind="steps", worth=12, **cells):
    """Each step that has a cell is worth the same."""
    parts = Problem("").parts.values()
    steps = {part.name: Fraction(worth) for part in parts if any(field.key in cells for field in part.fields)}
    problem = Problem(source, kind=kind, weights=steps, points=sum(steps.values()))
    exam = make_exam(ProblemSet((problem,)), [Student()], 0)
    row = Row(2, "V001", Student(), {Column(0, key): text for key, text in cells.items()})
    return grade(exam, [row])[0]
