"""What a release gives for the files in inputs/, through its documented interface alone.

`python -m tests.release.outputs FOLDER` writes it all. The folder 697b522/ was written that way with that
commit's `tutor` first on the PYTHONPATH. A later version never writes it again.
"""

import csv
import inspect
import io
import json
import shutil
import sys
import tempfile
from pathlib import Path
from unittest import mock

from tests.support.pdf import page_texts

INPUTS = Path(__file__).parent / "inputs"
PROBLEM = {"function": "K/(s(s+2)(s+40))", "set": "K=400", "margins": True}
REQUESTS = [
    ("generate", {"level": 4, "seed": 9}),
    ("preview", PROBLEM),
    ("preview", {"function": "1/(s+"}),
    *(("question", PROBLEM | {"question": number}) for number in range(16)),
    ("check", PROBLEM | {"question": 0, "answer": "0.5, 40"}),
    ("check", PROBLEM | {"question": 9, "answer": "270"}),
    ("check", PROBLEM | {"question": 13, "answer": "-155"}),
    ("hint", PROBLEM | {"question": 7, "level": 2}),
    ("paper", PROBLEM),
    ("drawing", PROBLEM | {"plot": "phase", "points": [[0.01, -90], [2, -180], [40, -90]]}),
    ("overlay", PROBLEM | {"plot": "magnitude"}),
    ("solution", {"function": "1/s"}),
]


def command(*arguments, stdin="", allows_warnings=False):
    from tutor.cli.main import main

    out, err = io.StringIO(), io.StringIO()
    streams = {"stdin": io.StringIO(stdin), "stdout": out, "stderr": err}
    with mock.patch.multiple(sys, argv=["bode-tutor", *map(str, arguments)], **streams):
        try:
            main()
        except SystemExit as ending:
            assert ending.code in (None, 0, 1), err.getvalue()
    assert allows_warnings or "warning" not in err.getvalue(), err.getvalue()
    return out.getvalue()


def interface():
    import typer

    import tutor
    from tutor.cli.commands import app
    from tutor.web import create_app

    def parameters(function):
        found = inspect.signature(function).parameters.values()
        return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]

    def members(value):
        return sorted(name for name in dir(value) if not name.startswith("_"))

    root = typer.main.get_command(app)
    record = tutor.solve("1/(s+1)")
    report = tutor.check(record, frequencies=[1])
    objects = (record, record.terms[0], record.corners[0], record.bands[0], record.ramps[0], record.bends[0])
    return {
        "flags": {
            name: sorted(flag for p in one.params for flag in (*p.opts, *p.secondary_opts))
            for name, one in {"": root, **root.commands}.items()
        },
        "routes": sorted(
            f"{method} {rule.rule}"
            for rule in create_app().url_map.iter_rules()
            for method in rule.methods & {"GET", "POST"}
            if "<any(" not in rule.rule
        ),
        "names": sorted(tutor.__all__),
        "signatures": {
            function.__name__: parameters(function)
            for function in (
                *(tutor.solve, tutor.write, tutor.check, tutor.feedback),
                *(tutor.Tolerances, tutor.InputError, create_app),
            )
        },
        "members": {
            type(value).__name__: members(value)
            for value in (*objects, report, report.items[0], report.tolerances)
        },
    }


def replies():
    from tutor.web import create_app

    app = create_app()
    try:
        answers = [app.test_client().post(f"/api/{name}", json=body) for name, body in REQUESTS]
        answers.append(app.test_client().get("/api/exercises"))
        found = [{"status": answer.status_code, "body": answer.json} for answer in answers]
        for step in found[-2]["body"]["steps"]:
            step["html"] = step["html"][:40]  # the rest holds pictures
        return found
    finally:
        app.extensions["lanes"].close()


def draws():
    pattern = ("--pattern", "K/(s(s+a))", "--values", "K=1,2,5", "--values", "a=3,7,20")
    requests = [
        *(("--level", level) for level in range(1, 6)),
        ("--level", 4, "--equal-work"),
        ("--terms", 4, "--pairs", 1, "--frequency-range", 10, 100000),
        pattern,
    ]
    return "".join(command("generate", *request, "--count", 4, "--seed", 3) for request in requests)


def write_exam(folder, *options):
    command("exam", INPUTS / "exam.yaml", "--roster", INPUTS / "roster.csv", "-o", folder, *options)


def typed_answers(key):
    """The key as it is; with slips; with gaps and junk; and a student who handed nothing in."""
    header, right, slipped, patchy, _ = csv.reader(key.read_text("utf-8-sig").splitlines())
    for column in ("P1 frequencies", "P1 slopes", "P1 phases", "P2 gains", "P3 phases"):
        cell = header.index(column)
        slipped[cell] = slipped[cell].rpartition(";")[0] + "; 90"
    slipped[-1] = f"-{slipped[-1]}"
    patchy[3::2] = [""] * len(patchy[3::2])
    patchy[4] = "what?"
    return [header, right, slipped, patchy]


def marks(exam, answers, scratch, *options):
    command("grade", exam, answers, "-o", scratch / "marks" / "marks.csv", "--reveal", *options)
    files = sorted(path for path in (scratch / "marks").rglob("*") if path.is_file())
    return {path.name: path.read_text("utf-8-sig") for path in files}


def pages(templates, exam, scratch):
    """Each kind of page, as text, under a folder of templates."""
    option = ("--templates", templates)
    write_exam(scratch / "exam", "--moodle", *option)
    found = {
        "solution": command("solve", INPUTS / "homework.yaml", "--format", "text", *option),
        "blank": command("check", "--blank", "5/(s+1)", *option),
        "practice": command(
            *("practice", "20/(s+2)", "-o", scratch / "practice.html", *option),
            stdin="0.5\nhint\nhint\n2\n20\nshow\nquit\n",
        ).replace(str(scratch), ""),
    }
    for level in (1, 2, 3):
        found[f"report-{level}"] = command(
            "check", INPUTS / "answers.yaml", "--reveal", "--hint", level, *option
        )
    for name in ("sheets", "key"):
        found[name] = "\n".join(page_texts((scratch / "exam" / f"{name}.pdf").read_bytes())[:8])
    found["feedback"] = "\n".join(marks(exam, exam / "typed.csv", scratch, *option).values())
    return found


def record(folder):
    def save(name, content):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        text = content if isinstance(content, str) else json.dumps(content, indent=1) + "\n"
        (folder / name).write_text(text, encoding="utf-8")

    save("interface.json", interface())
    save("replies.json", replies())
    save("draws.txt", draws())
    save("solve.json", command("solve", INPUTS / "homework.yaml", "--format", "json"))
    save("check.json", command("check", INPUTS / "answers.yaml", "--format", "json"))
    exam = folder / "exam"
    write_exam(exam)
    for pdf in exam.glob("*.pdf"):
        pdf.unlink()
    with (exam / "typed.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(typed_answers(exam / "key-answers.csv"))
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        save("marks.csv", marks(exam, exam / "typed.csv", scratch)["marks.csv"])
        command("exercises", "--copy", scratch / "copy")
        shutil.copytree(scratch / "copy" / "templates", folder / "templates")
        for page, text in pages(folder / "templates", exam, scratch).items():
            save(f"pages/{page}.txt", text)


if __name__ == "__main__":
    record(Path(sys.argv[1]))
