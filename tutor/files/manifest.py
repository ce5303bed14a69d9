"""manifest.json: all that marking needs to know about an exam."""

from __future__ import annotations

import json
from collections.abc import Collection
from dataclasses import asdict
from fractions import Fraction
from pathlib import Path
from typing import Any

from tutor.checking.tolerances import Tolerances
from tutor.errors import InputError
from tutor.exams.exam import Exam, Student, Variant, student_keys
from tutor.exams.problems import EDITIONS, Division, Options, Problem, ProblemSet
from tutor.files.decoding import decode, read_bytes
from tutor.files.settings import LANGUAGE_KEYS
from tutor.languages import Language
from tutor.method.conventions import Conventions
from tutor.notation import damage
from tutor.parts import KINDS
from tutor.parts.written import Written

NAME = "manifest.json"
# An exam that uses nothing that format 2 adds stays 1, which earlier releases read.
SCHEMA = 2

_MAX_BYTES = 100_000_000


def manifest(exam: Exam) -> dict[str, Any]:
    problem_set = exam.problem_set
    return {
        "schema": SCHEMA
        if problem_set.language.choices or any(map(_needs_format_2, problem_set.problems))
        else 1,
        **problem_set.language.choices,
        **({"edition": problem_set.edition, "draws": list(exam.labels)} if exam.labels else {}),
        "seed": exam.seed,
        "title": problem_set.title,
        "course": problem_set.course,
        "paper": problem_set.paper,
        "tolerances": asdict(problem_set.tolerances),
        "problems": [
            {
                "kind": problem.kind,
                "points": float(sum(scheme.values())),
                "conventions": {
                    key: getattr(problem.conventions, key) for key in ("ramp", "phase_start", "unit")
                },
                "scheme": {step: float(mark) for step, mark in scheme.items()},
                **({"ask": [part.text for part in problem.options.asks]} if problem.options.asks else {}),
                **(
                    {"parts": {d.letter: list(d.steps) for d in problem.divisions}}
                    if problem.divisions
                    else {}
                ),
                **({"written": [part.letter for part in problem.written]} if problem.written else {}),
            }
            for problem, scheme in zip(problem_set.problems, exam.schemes, strict=True)
        ],
        "variants": [
            {
                "id": variant.id,
                "student": variant.student.name or variant.student.id or None,
                "student_name": variant.student.name or None,
                "student_id": variant.student.id or None,
                "functions": list(variant.functions),
                **({"values": [*map(dict, variant.values)]} if any(variant.values) else {}),
                **({"accounts": dict(variant.student.accounts)} if variant.student.accounts else {}),
            }
            for variant in exam.variants
        ],
    }


def _needs_format_2(problem: Problem) -> bool:
    return bool(problem.edition > 1 or problem.options.asks or problem.divisions or problem.written)


def manifest_bytes(exam: Exam) -> bytes:
    return (json.dumps(manifest(exam), indent=1) + "\n").encode()


def read_manifest(folder: Path) -> Exam:
    path = folder / NAME
    if not path.is_file():
        raise InputError(f"{folder} is not an exam folder: it has no {NAME}.")
    try:
        data = json.loads(decode(read_bytes(path, _MAX_BYTES), str(path)))
        if data["schema"] not in range(1, SCHEMA + 1):
            raise InputError(
                f"This exam has format {data['schema']}, and this release reads formats up to {SCHEMA}. "
                "Upgrade bode-tutor."
            )
        return _exam(data)
    except InputError as error:
        raise error.at(error.where or str(path)) from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        cause = f"the entry {error} is missing" if isinstance(error, KeyError) else error
        raise InputError(
            f"The manifest is damaged: {cause}. Run exam again with the same file and seed.", where=str(path)
        ) from None


def _exam(data: dict[str, Any]) -> Exam:
    edition = data.get("edition", 1)
    if edition not in EDITIONS:
        raise ValueError(f"there is no edition {edition}")
    no_values: list[dict[str, str]] = [{}] * len(data["problems"]) if edition > 1 else []
    problems = tuple(
        Problem(
            "",
            conventions=Conventions(**p["conventions"], unit_is_chosen=True),
            options=Options().asking(p.get("ask", [])),
            kind=_known(p["kind"], KINDS),
            edition=edition,
            divisions=tuple(Division(letter, tuple(steps)) for letter, steps in p.get("parts", {}).items()),
            written=tuple(Written(str(letter)) for letter in p.get("written", ())),
        )
        for p in data["problems"]
    )
    schemes = tuple(
        {_known(step, problem.parts): Fraction(str(mark)) for step, mark in p["scheme"].items()}
        for p, problem in zip(data["problems"], problems, strict=True)
    )
    variants = tuple(
        Variant(
            str(v["id"]),
            Student(str(v["student_name"] or ""), str(v["student_id"] or ""), _texts(v.get("accounts", {}))),
            tuple(_function(str(text)) for text in v["functions"]),
            tuple(map(_texts, v.get("values", no_values))),
        )
        for v in data["variants"]
    )
    if any(len(v.functions) != len(problems) or len(v.values) != len(no_values) for v in variants):
        raise ValueError("a variant does not have one function for each problem")
    if not schemes or not all(scheme and min(scheme.values()) > 0 for scheme in schemes):
        raise ValueError("a problem has no marks")
    if not all(isinstance(problem.conventions.phase_start, int | None) for problem in problems):
        raise ValueError("phase_start is not a whole number")
    tolerances = Tolerances(**{key: float(value) for key, value in data["tolerances"].items()})
    paper = "letter" if data["paper"] == "letter" else "a4"
    code, decimals, variable = (str(data.get(key, "")) for key in LANGUAGE_KEYS)
    language = Language(code, decimals, variable)
    problem_set = ProblemSet(
        problems,
        str(data["title"]),
        str(data["course"]),
        paper=paper,
        tolerances=tolerances,
        language=language,
    )
    return Exam(problem_set, int(data["seed"]), schemes, variants, tuple(data.get("draws", ())))


def _function(text: str) -> str:
    try:
        damage.refuse_lost_exponent(text)
    except InputError:
        return damage.as_products(text)
    return text


def _texts(mapping: dict[str, Any]) -> dict[str, str]:
    return {name: str(value) for name, value in mapping.items()}


def _known(name: str, names: Collection[str]) -> str:
    if name not in names:
        raise ValueError(f"'{name}' is nothing that can be asked")
    return name


def is_continued_by(earlier: Exam, exam: Exam) -> bool:
    """Whether every sheet of the earlier exam is in `exam` too, for the same student."""

    def sheets(one: Exam) -> set[object]:
        keys = student_keys([variant.student for variant in one.variants])
        return {(key, v.id, v.functions) for key, v in zip(keys, one.variants, strict=True)}

    old, new = (manifest(one) | {"variants": None} for one in (earlier, exam))
    return old == new and sheets(earlier) <= sheets(exam)


def earlier_exam(folder: Path) -> Exam | None:
    try:
        return read_manifest(folder)
    except InputError:
        return None
