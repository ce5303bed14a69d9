import socket
import threading
import time

import pytest

from tutor.web import create_app, jobs
from tutor.web.lanes import Lane
from tutor.web.request_values import RequestValues
from tutor.workers import BusyError, TimeLimitError


@pytest.fixture(scope="module")
def client():
    app = create_app()
    yield app.test_client()
    app.extensions["lanes"].close()


def test_the_page_has_a_strict_policy_and_sets_no_cookie(client):
    response = client.get("/")
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]
    assert "unsafe" not in response.headers["Content-Security-Policy"]
    assert "Set-Cookie" not in response.headers


def test_an_error_comes_with_its_place(client):
    response = client.post("/api/preview", json={"function": "1/(s+?)"})
    assert (response.status_code, response.json["span"]) == (400, [5, 6])


def test_a_students_text_is_escaped(client):
    response = client.post("/api/check", json={"function": "1/(s+1)", "question": 1, "answer": "<"})
    assert "&#x27;&lt;&#x27;" in response.json["faults"][0]["html"]


def test_parameters_with_decimal_commas(client):
    assert (
        "2/(1 + 0.5 s)"
        in client.post("/api/preview", json={"function": "K/(1+Ts)", "set": "K=2, T=0,5"}).json["html"]
    )


@pytest.mark.parametrize(
    ("name", "body", "status"),
    [
        ("preview", [], 400),
        ("preview", {"function": ["s"]}, 400),
        ("preview", {"function": "s", "ramp": 3}, 400),
        ("preview", {"function": "s" * 70_000}, 413),
        ("check", {"function": "s", "question": 99}, 400),
        ("drawing", {"function": "s", "plot": "phase", "points": [[0, 1]]}, 400),
        ("drawing", {"function": "s", "plot": "phase", "points": "x"}, 400),
        ("generate", {"level": 0}, 400),
        ("nothing", {}, 404),
    ],
)
def test_bad_requests(client, name, body, status):
    response = client.post(f"/api/{name}", json=body)
    assert (response.status_code, bool(response.json["error"])) == (status, True)


def test_a_hard_request_is_stopped_and_its_worker_replaced():
    lane = Lane(workers=1, queue=0, time_limit=3, prepare=None)
    with lane.pool:
        with pytest.raises(TimeLimitError):
            lane.run(time.sleep, 600)
        assert lane.run(abs, -2) == 2


def test_a_full_lane_turns_requests_away_and_other_lanes_go_on(tmp_path):
    app = create_app()
    lanes, client = app.extensions["lanes"], app.test_client()
    lanes.pdfs = Lane(workers=1, queue=0, time_limit=120, prepare=None)
    started, release = tmp_path / "started", tmp_path / "release"
    script = (
        f"import os, time\nopen({str(started)!r}, 'w').close()\nwhile not "
        f"os.path.exists({str(release)!r}): time.sleep(0.05)"
    )
    holder = threading.Thread(target=lanes.pdfs.run, args=(exec, script))
    holder.start()
    try:
        while holder.is_alive() and not started.exists():
            time.sleep(0.05)
        with pytest.raises(BusyError):
            lanes.pdfs.run(abs, 1)
        assert client.get("/solution.pdf?function=1/s").status_code == 503
        assert client.post("/api/check", json={"function": "1/(s+3)", "question": 0, "answer": "3"}).json[
            "right"
        ]
    finally:
        release.touch()
        holder.join()
        lanes.close()


def test_a_busy_port(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", "--port", taken.getsockname()[1])
    assert (result.status, "already in use" in result.err) == (3, True)


def test_a_script_with_several_systems_needs_a_choice(client):
    script = {"function": "bode(tf(1, [1 23]))\nbode(tf(1, [1 47]))"}
    assert len(client.post("/api/preview", json=script).json["systems"]) == 2
    answer = {"question": 0, "answer": "47"}
    assert "Choose one" in client.post("/api/check", json=script | answer).text
    verdicts = [client.post("/api/check", json=script | answer | {"system": n}).json["right"] for n in (1, 2)]
    assert verdicts == [False, True]
    assert client.post("/api/check", json=script | answer | {"system": 3}).status_code == 400


def test_a_further_question_is_practised_last(client):
    problem = {"function": "4/(s+1)", "ask": "value:at=1; stability"}
    last = problem | {
        "question": client.post("/api/question", json=problem | {"question": 1}).json["count"] - 1
    }
    assert client.post("/api/question", json=last).json["name"] == "stable_gains"
    assert client.post("/api/check", json=last | {"answer": "K > -1/4"}).json["right"]
    (fault,) = client.post("/api/check", json=last | {"answer": "K > 0"}).json["faults"]
    assert fault["mistake"] == "negative-gains-forgotten"
    verdict = last | {"question": last["question"] - 1, "level": 3}
    assert "0.25" not in client.post("/api/hint", json=verdict).json["html"]
    assert client.post("/api/preview", json=problem | {"ask": "stabilty"}).status_code == 400


def test_only_named_sites_may_embed_the_page(client, run):
    assert client.get("/").headers["Content-Security-Policy"].endswith("frame-ancestors 'none'")
    app = create_app(embed_in=["https://Moodle.example.edu/course/view.php?id=7", "http://localhost:8080"])
    policy = app.test_client().get("/words.js").headers["Content-Security-Policy"]
    assert policy.endswith("frame-ancestors https://moodle.example.edu http://localhost:8080")
    for site in ("*", "moodle.example.edu", "https://a.example; script-src *"):
        result = run("serve", "--embed-in", site)
        assert (result.status, "does not name a site" in result.err) == (2, True)


def test_a_function_that_is_sent_again_takes_its_new_parameters():
    def is_corner(answer, settings):
        asked = {"function": "1/(s+a)", "set": settings, "question": 0, "answer": answer}
        return jobs.QUICK["check"](RequestValues(asked))["right"]

    assert [is_corner("2", "a=2"), is_corner("2", "a=3"), is_corner("3", "a=3")] == [True, False, True]
