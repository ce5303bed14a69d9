"""The static site in Chromium, from a plain file server."""

import json
import re

import pytest

from tests.release.outputs import command
from tests.support.pdf import pdf_text
from tests.support.samples import CASE_1
from tests.support.static_host import hosting
from tutor.course.drills import draw
from tutor.course.lessons import LESSONS
from tutor.errors import InputError
from tutor.exams.problems import METHODS
from tutor.exams.seeded_random import SeededRandom
from tutor.web import jobs
from tutor.web.jobs.attempt import Attempt
from tutor.web.jobs.replies import refusal
from tutor.web.request_values import RequestValues

pytestmark = pytest.mark.site
CUBIC = "24/(s^3+6s^2+11s+7)"
OWN = """title: Signals & <Systems> II
method: slopes
ramp: decade
tolerance: 5%
problems:
  - {title: A motor, statement: 'The gain is $K = 40$.', function: K/(s(s+8)), set: {K: 40}}
  - generate: {pattern: K/(s+a), values: {K: [10, 20], a: [2, 4, 5]}}
  - {statement: Why decibels?, answer: They add., points: 1}
"""
SEND_ALL = """async requests => {
    const main = document.querySelector("script[type=module]").src;
    const { send } = await import(main.replace("main.js", "transport.js"));
    const replies = [];
    for (const [job, values] of requests) replies.push(await send(job, values));
    return JSON.stringify(replies);
}"""
STORED = """async () => {
    const cache = await caches.open((await caches.keys())[0]);
    return (await cache.keys()).map(request => request.url);
}"""


def fetched(host, word):
    return [path for path in host.requests if word in path]


def wait_until_stored(student):
    student.page.evaluate("navigator.serviceWorker.ready.then(() => null)")
    student.sees("#keep-all").not_to_have_attribute("hidden", "")


def test_the_first_lesson_is_read_while_the_engine_loads_and_then_done(student, host):
    host.held.append("engine.pack")
    student.open().sees("#loading").to_contain_text("Loading the checker")
    student.sees("#cursor-reading").to_contain_text("rad/s")
    student.choose("Learn the method")
    student.choose("See an example")
    for _ in range(7):
        student.choose("Next")
    student.sees("#picture").to_contain_text("20 dB")
    host.release.set()
    student.choose("Your turn")
    student.sees("#loading").to_be_hidden()
    student.answer(777)
    student.sees("#verdict").to_contain_text("not it yet")
    for _ in range(2):
        student.solves_one_pole()
        student.choose("Next")
    student.solves_one_pole()
    student.sees("#finish-title").to_have_text("Lesson finished: One pole")

    student.choose("My problem")
    student.page.fill("#function", "tf(20, [1 2])")
    student.choose("Guide me")
    student.choose("Draw")
    student.touch((2, 20))
    student.control("Last segment").press("ArrowDown")
    student.choose("Check")
    student.sees("#verdict").to_contain_text("Correct")
    assert fetched(host, "sympy") + fetched(host, "flint") == []


def test_an_expanded_cubic_printing_and_a_reload_offline(student, host):
    student.open(function=CUBIC, step="all")
    # By Newton's method, the real root is -3.3247.
    student.sees("#steps").to_contain_text("3.325")
    assert fetched(host, "flint")
    student.choose("Download PDF")
    student.sees("#download-trouble").to_contain_text("cannot run TeX")
    printed = pdf_text(student.page.pdf())
    assert ("Results" in printed, "Lessons" in printed) == (True, False)

    wait_until_stored(student)
    student.page.wait_for_timeout(1000)
    host.is_down = True
    student.context.set_offline(True)
    student.reload()
    student.sees("#steps").to_contain_text("3.325")
    student.open(view="practise", function="9/(s+3)").answers(3)


def test_what_cannot_be_done_there_says_so(student, host):
    student.open(view="problem", function="G = tf(1, [1 2]);\nbode(G)")
    student.sees("#preview").to_contain_text("cannot read MATLAB")
    student.page.fill("#function", "import control\ncontrol.bode_plot(control.tf(1, [1, 23]))")
    student.sees("#formula").to_contain_text("23")
    wait_until_stored(student)
    host.is_down = True
    student.page.fill("#function", CUBIC)
    student.sees("#preview").to_contain_text("needs a further download")
    host.is_down = False
    student.choose("Show the solution")
    student.sees("#steps").to_contain_text("3.325")
    student.troubles[:] = [trouble for trouble in student.troubles if "ERR_" not in trouble]


def test_a_spoilt_download_is_said_and_never_kept(student, host):
    host.spoilt[:] = ["practice.js"]
    student.page.goto(f"{host.address}?view=practise&function=9/(s%2B3)")
    student.sees("#page-missing").to_contain_text("Reload the page")
    student.context.new_cdp_session(student.page).send("Network.clearBrowserCache")

    host.spoilt[:] = [".wasm"]
    student.reload()
    student.sees("#trouble").to_contain_text("could not be loaded")
    host.spoilt[:] = ["sympy", "flint"]
    student.reload()
    student.answers(3)
    wait_until_stored(student)

    both = {"view": "problem", "function": "sqrt(2)/(s^3+6s^2+11s+7)"}
    student.open(**both).sees("#preview").to_contain_text("needs a further download")
    host.spoilt.clear()
    student.open(**both).sees("#formula").to_contain_text("11")
    student.troubles.clear()


def test_a_job_is_stopped_at_its_time_limit_and_the_next_is_done(student):
    student.page.clock.install()
    student.open(view="problem", function=CUBIC).sees("#formula").to_contain_text("24")
    student.page.fill("#function", "1/((s+1000)^80+2)")
    for _ in range(20):
        student.page.wait_for_timeout(150)
        student.page.clock.fast_forward(21_000)
    student.sees("#preview").to_contain_text("was stopped")
    student.page.fill("#function", "1/(s+89)")
    student.sees("#formula").to_contain_text("89")


def test_a_rebuilt_site_with_a_lecturers_problems_replaces_the_old(student, host, folder, tmp_path):
    student.open()
    wait_until_stored(student)
    (earlier,) = folder.glob("page-*")
    (folder / "CNAME").write_text("example.org", encoding="utf-8")
    (folder / "licences" / "my-figures.txt").write_text("Mine", encoding="utf-8")
    (tmp_path / "own.yaml").write_text(OWN, encoding="utf-8")
    command("site", tmp_path / "own.yaml", "-o", folder)
    assert (earlier.exists(), (folder / "CNAME").exists()) == (False, True)
    assert (folder / "licences" / "my-figures.txt").read_text(encoding="utf-8") == "Mine"

    host.requests.clear()
    student.reload()
    student.sees("#brand").to_have_text("Signals & <Systems> II")
    student.choose("Learn the method")
    student.sees("#reading").to_contain_text("Bode form")
    student.choose("Problems")
    cards = student.page.locator(".set-problem")
    first = cards.nth(1).inner_text()
    cards.nth(1).get_by_role("button", name="Another like it").click()
    assert cards.nth(1).inner_text() != first
    student.sees(".set-problem >> nth=2").to_contain_text("They add.")
    student.choose("Another like it")
    assert re.fullmatch(r"[\d.]+/\(s\(s\+\d+\)\)", student.query["function"])
    assert (student.query["method"], student.query["ramp"]) == ("slopes", "decade")
    assert fetched(host, "python-") == []
    student.open(view="practise", function="10/(s+4)").answers(4.15)
    student.open(view="check", function="10/(s+4)").page.fill("#field-frequencies", "4.15")
    student.page.press("#field-frequencies", "Enter")
    student.sees("#field-frequencies-verdict").to_contain_text("Correct")

    for _ in range(100):
        if earlier.name not in str(student.page.evaluate(STORED)):
            break
        student.page.wait_for_timeout(200)
    assert earlier.name not in str(student.page.evaluate(STORED))
    host.is_down = True
    student.open(view="problems").sees(".set-problem >> nth=0").to_contain_text("A motor")


def test_a_site_in_french(student, folder, tmp_path):
    (tmp_path / "own.yaml").write_text("language: fr\nproblems: [10/(p+2.5)]\n", encoding="utf-8")
    command("site", tmp_path / "own.yaml", "-o", folder)
    student.open(view="practise", function="10/(p+2.5)").sees("#asking").to_contain_text("cassures")
    student.page.fill("#answer", "2,5")
    student.choose("Vérifier")
    student.sees("#verdict").to_contain_text("juste")
    student.sees("#formula").to_contain_text(re.compile(r"p\s*\+\s*2,5"))


def test_in_a_frame_of_a_course_page(student, host, tmp_path):
    (tmp_path / "course").mkdir()
    frame = (
        f'<iframe src="{host.address}?view=practise&function=9/(s%2B3)" width="900" height="640"></iframe>'
    )
    (tmp_path / "course" / "index.html").write_text(
        f'<link rel="icon" href="data:,">{frame}', encoding="utf-8"
    )
    with hosting(tmp_path / "course") as course:
        elsewhere = course.origin.replace("127.0.0.1", "localhost") + "/"
        student.page.goto(elsewhere)
        inside = student.page.frame_locator("iframe")
        inside.locator("#answer").fill("3", timeout=90_000)
        inside.locator("#submit").click()
        inside.locator("#verdict .correct").wait_for()
    student.troubles.remove(elsewhere)


def native(job, values):
    try:
        return json.loads(json.dumps((jobs.QUICK | jobs.SLOW)[job](RequestValues(values))))
    except InputError as error:
        return json.loads(json.dumps(refusal(error)))


def requests_over_the_course():
    """Each task of each lesson's drills and of each exercise: its key, the key of another task, and slips."""
    problems = [
        {
            "plan": lesson.name,
            "function": function,
            "ask": ask,
            "margins": lesson.has_margins,
            "method": METHODS[n % 3],
        }
        for lesson in LESSONS.values()
        for n, drill in enumerate(lesson.drills)
        for function, ask in [draw(lesson, drill, SeededRandom(n))]
    ]
    problems += jobs.problems.exercises(RequestValues({}))["exercises"]
    for problem in problems:
        attempt, other = Attempt(RequestValues(problem)), "0.5"
        unit = attempt.derivation.conventions.unit
        for task in (task for task in attempt.asked if task.question):
            field = task.question.field
            rights = [
                r
                for r in task.part.rights(attempt.derivation)
                if r.field == field and task.index in (None, r.index)
            ]
            key = "; ".join(field.type.typed(right.value, unit) for right in rights) or "none"
            for answer in (key, other if len(key) % 2 else f"-{key}"):
                yield "answer", problem | {"task": task.name, "answer": answer}
            other = key
    yield from (("lesson", {"plan": name}) for name in list(LESSONS)[1:])
    yield "solution", {"function": CASE_1, "margins": True, "method": "all"}


def test_the_same_verdicts_as_native_python_over_the_whole_course(student):
    requests = list(requests_over_the_course())
    student.open(view="practise", function="1/s")
    replies = json.loads(student.page.evaluate(SEND_ALL, requests))
    differing = [
        (request, reply)
        for request, reply in zip(requests, replies, strict=True)
        if without_last_digits(reply) != without_last_digits(native(*request))
    ]
    assert differing[:3] == []
    assert 500 < sum(reply.get("right", False) for reply in replies) < len(replies) - 400


def without_last_digits(reply):
    """A place in a plot is a float, whose last bit may differ between Pythons. All words must be equal."""
    text = re.sub(r' (?:c?[xy]|d|width|height)=\\"[^"]*"', "", json.dumps(reply))
    return json.loads(text, parse_float=lambda number: round(float(number), 9))
