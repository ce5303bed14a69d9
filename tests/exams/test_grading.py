import pytest

from tutor.exams.exam import Student, make_exam
from tutor.exams.grading import Row, grade
from tutor.exams.problems import Problem, ProblemSet


@pytest.mark.parametrize(
    ("typed", "variant"),
    [
        (Student("Second Name", ""), "V002"),
        (Student("", "7"), "V002"),
        (Student("", "0"), "V001"),
        (Student("Unlisted", ""), None),
    ],
)
def test_a_blank_id_is_not_an_id_of_zeros(typed, variant):
    students = [Student("First Name", "000"), Student("Second Name", "007")]
    exam = make_exam(ProblemSet((Problem("1/(s+1)"),)), students, 0)
    found = grade(exam, [Row(2, "", typed, {})])[0].variant
    assert (found and found.id) == variant
