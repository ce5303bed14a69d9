"""From filled-in sheets to marks, through the marking page in Chromium."""

import csv
import json
import sqlite3
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.support import scanning
from tests.support.marker import Marker, marking_server
from tests.support.pdf import page_texts, pdf_text
from tutor.scans.desk import Desk
from tutor.typeset.templating import Templates
from tutor.web import create_app
from tutor.web.marking.routes import build_app

COLUMNS = ("P1 frequencies", "P1 gains", "P1 plot", "P2 mark")


def rows(path):
    return list(csv.DictReader(Path(path).read_text(encoding="utf-8-sig").splitlines()))


def numbers_of(exam, code):
    variants = json.loads((exam / "manifest.json").read_text(encoding="utf-8"))["variants"]
    values = next(variant["values"][0] for variant in variants if variant["id"] == code)
    return int(values["K"]), int(values["a"])


@pytest.fixture
def written(printed, exam):
    """Alex is right. Zoë reads a corner at twice its place, and goes on rightly. Sam has the spare sheet."""
    alex, zoe, _, spare = printed.codes
    k, a = numbers_of(exam, zoe)
    return {
        alex: [printed.key[alex][column] for column in COLUMNS],
        zoe: [f"{2 * a}; 100", f"{k / 2 / a:g}; {k * 2 * a / 100**2:g}", "3", "1.5"],
        spare: [printed.key[spare][COLUMNS[0]], "", "0", "2"],
    }


@pytest.fixture
def scanned(run, printed, exam, written, rng):
    """One of Alex's pages has lost its codes."""
    pile = []
    for code, (frequencies, gains, plot, _) in written.items():
        boxes, paper, essay, rough = (page.copy() for page in printed.pages[code])
        for frame, text in zip(scanning.frames(boxes), (frequencies, gains), strict=True):
            scanning.write(boxes, frame, text, rng)
        k, a = numbers_of(exam, code)[0], float(frequencies.split(";")[0])
        ruling = Desk(exam, needs_scans=False).layout.latest(code).region(1, "grid").rulings[0]
        line = [(w, 20 * np.log10(k / w / max(w / a, 1) / max(w / 100, 1))) for w in (0.01, a, 100, 1e4)]
        if plot != "0":
            scanning.draw_line(paper, scanning.frames(paper)[0], line, ruling.decades, ruling.values, rng)
        scanning.write(essay, scanning.frames(essay)[0], "It has a margin.", rng)
        # Each script has a blot of its own, by which a page that went astray would be known.
        for page in (boxes, paper, essay, rough):
            x = 300 + 200 * printed.codes.index(code)
            page.paste(0, (x, 2100, x + 60, 2160))
        if code == printed.codes[0]:
            essay = essay.crop((165, 0, essay.width - 165, essay.height))
        degraded = scanning.from_phone if code == printed.codes[1] else scanning.from_copier
        pile += [degraded(page, rng) for page in (boxes, paper, essay, rough)]
    rng.shuffle(pile)
    scanning.save_pdf(pile, "pile.pdf")
    assert run("scan", "exam", "pile.pdf").status == 1
    return exam


@pytest.fixture
def tab(browser):
    """Opens one. A script that fails in any of them fails the test."""
    context, troubles = browser.new_context(viewport={"width": 1280, "height": 800}), []

    def opened(address):
        page = context.new_page()
        page.on("pageerror", troubles.append)
        return Marker(page, address)

    yield opened
    context.close()
    assert troubles == []


def test_scans_marked_in_the_browser_get_the_marks_of_the_typed_table(run, printed, scanned, written, tab):
    alex, zoe, _, spare = printed.codes
    for code, script in Desk(scanned).pile().scripts.items():
        for scan in script.pages.values():
            strip = np.asarray(Image.open(scanned / "marking-pages" / scan.image).convert("L"))[1597]
            assert [strip[247 + 150 * n] < 60 for n in range(4)] == [one == code for one in printed.codes]

    with marking_server(scanned) as (server, address):
        marker = tab(address)
        assert "Alex" not in marker.page.content()
        marker.press("n")
        assert marker.text("#sheet") == f"{alex} · Alex Sample, 101"
        marker.press("n")
        marker.in_dialog("a", "101", "Tab", "3")
        marker.in_dialog("s", "103")
        for code in written:
            assert marker.place == (code, "P1 frequencies")
            marker.copy(written[code][0].split("; "))
        marker.press("Enter")
        marker.press("1")
        marker.type(written[zoe][1].replace("; ", ";"))
        marker.page.wait_for_selector("#verdict .mark.full")
        assert "follow-through" in marker.text("#verdict")
        marker.press("Enter")
        assert "blank, as it looks" in marker.text("#proposal")
        server.kill()
        server.wait()
        marker.press("Enter")
        assert ("not saved" in marker.text("#status"), marker.place) == (True, (spare, "P1 gains"))

    assert "Still to be marked: P1 plot, P2 mark." in run("grade", "exam", "-o", "early.csv").err
    with marking_server(scanned) as (_, address):
        marker = tab(address)
        assert marker.place == (spare, "P1 gains")
        marker.press("Enter", "2", "Enter", "u", "k", "Enter")
        assert (marker.place, marker.page.locator("#picture .own").count()) == ((zoe, "P1 plot"), 1)
        marker.press("1")
        marker.in_dialog("c", "See 100% of $x & the notes_")
        marker.press("Enter", "Enter")
        # The rubric changes after its item was ticked.
        marker.press("ArrowUp")
        marker.in_dialog("r", "", "Tab", "1")
        marker.press("ArrowDown")

        other = tab(address)
        assert marker.place == other.place == (alex, "P2 written answer")
        assert "The margin is positive" in marker.text("#key")
        marker.press("Enter")
        other.press("3", "Enter")
        assert "another tab" in other.text("#status")
        other.press("Escape")
        marker.press("1", "f", "Enter", "p", "ArrowRight")
        assert "Page 4" in marker.text("#about-scan")
        marker.press("p", "Enter")
        assert "Every box is marked" in marker.text("#status")

    with Path("typed.csv").open("w", encoding="utf-8", newline="") as file:
        names = {spare: "103"}
        table = [[code, names.get(code, ""), *cells] for code, cells in written.items()]
        csv.writer(file).writerows([["Variant", "ID", *COLUMNS], *table])
    assert run("grade", "exam", "typed.csv", "-o", "typed-marks.csv").status == 0
    assert run("grade", "exam", "-o", "marks.csv").status == 0
    typed, marked = rows("typed-marks.csv"), rows("marks.csv")
    assert [list(row.values())[:9] for row in marked] == [list(row.values())[:9] for row in typed]
    assert [(row["Name"], row["Total"], row["Notes"]) for row in marked] == [
        ("Alex Sample", "10", ""),
        ("Zoë Example", "7.5", "P2 mark is flagged."),
        ("Sam Absent", "4", ""),
    ]

    returned = page_texts(Path(f"marks-scripts/{zoe}-Zoe-Example.pdf").read_bytes())
    for page, words in enumerate(
        ("7.5 of 10 points", "See 100% of $x & the notes_", "small slip", "", "Worked")
    ):
        assert words in " ".join(returned[page].split())
    assert ("follow-through" in returned[0], f"Variant {zoe}" in returned[-1]) == (True, True)
    report = Path("marks-report.pdf").read_bytes()
    assert (len(page_texts(report)), "The mean is 7.2 and the median 7.5" in pdf_text(report)) == (1, True)


@pytest.fixture
def client(run, printed, exam):
    for n, page in enumerate(printed.pages[printed.codes[0]][:1] * 2):
        page.rotate(n).save(f"{n}.png")
    run("scan", "exam", "0.png", "1.png")
    client = build_app(Desk(exam), Templates(), 8123, "secret").test_client()

    def call(path, body=None, token="secret", host="127.0.0.1:8123", **headers):
        method = client.get if body is None else client.post
        return method(path, base_url=f"http://{host}", headers={"X-Token": token, **headers}, json=body)

    return call


def test_only_the_printed_address_is_admitted(client):
    for path in ("/", "/api/overview", "/api/roster", "/api/image?scan=1", "/nothing"):
        assert [client(path, token=token).status_code for token in ("", "secreT", "é")] == [403] * 3
    assert client("/api/undo", {}, token="").status_code == 403
    assert client("/?token=secret", token="").status_code == 200
    assert client("/api/overview", host="localhost:8123").status_code == 200
    assert client("/api/overview", host="other.example:8123").status_code == 403
    assert [
        client("/api/undo", {}, Origin=origin).status_code for origin in ("http://127.0.0.1:1", "null")
    ] == [403] * 2
    assert not [
        rule for rule in create_app().url_map.iter_rules() if "overview" in rule.rule or "image" in rule.rule
    ]


def test_a_decision_lapses_with_its_scan_and_undo_brings_both_back(client, printed):
    place = {"variant": printed.codes[0], "question": "1/gains", "tab": "t"}

    def box():
        return client(f"/api/box?variant={place['variant']}&question=1/gains").json

    first = box()["pages"][0]["scan"]
    assert client("/api/answer", place | {"scan": first, "blank": True, "version": 0}).status_code == 200
    (repeat,) = client("/api/loose").json["pages"]
    choice = {"scan": repeat["scan"], "owner": "Alex Sample", "page": "1", "version": 0, "tab": "t"}
    assert "has a scan already" in client("/api/page", choice).json["error"]
    assert "Its codes say" in client("/api/page", choice | {"owner": "102"}).json["error"]
    assert client("/api/page", choice | {"replaces": True}).status_code == 200
    assert (box()["decision"], client("/api/loose").json["pages"]) == (None, [])
    assert client("/api/answer", place | {"scan": first, "blank": True, "version": 1}).status_code == 409
    assert client("/api/undo", {"tab": "another"}).status_code == 400
    assert client("/api/undo", {"tab": "t"}).status_code == 200
    assert (box()["pages"][0]["scan"], box()["decision"]["blank"]) == (first, True)


def test_an_assignment_can_be_taken_back_from_any_tab(client):
    (repeat,) = client("/api/loose").json["pages"]
    client("/api/page", {"scan": repeat["scan"], "owner": "102", "despite": True, "version": 0})
    (settled,) = client("/api/loose?settled=1").json["pages"]
    assert (len(client("/api/overview").json["scripts"]), "further leaf" in settled["cause"]) == (2, True)
    name = {"variant": settled["variant"], "id": "101", "version": 0}
    assert "Alex Sample, 101 has handed in" in client("/api/name", name).json["error"]
    client("/api/page", {"scan": repeat["scan"], "reopened": True, "version": settled["version"]})
    assert (len(client("/api/overview").json["scripts"]), len(client("/api/loose").json["pages"])) == (1, 1)


def test_keys_that_outrun_the_page_decide_nothing_and_rows_follow_each_other(run, tab, tmp_path):
    (tmp_path / "m.yaml").write_text("function: 1/(s(s+1)(s+4))\nsteps: [margins]", encoding="utf-8")
    run("exam", "m.yaml", "--variants", 2, "-o", "out")
    run("scan", "out", "out/sheets.pdf")
    with marking_server(tmp_path / "out") as (_, address):
        marker, held = tab(address), []
        marker.press("e")
        # The true crossovers are at 0.243 and 2 rad/s, with margins of 72.9° and 20.
        marker.type("0.243;73;2;20")
        marker.page.wait_for_selector("#verdict .mark.full")
        marker.page.route("**/api/answer", lambda route: held.append(route))
        marker.page.keyboard.type("\n2")
        while not held:
            marker.page.wait_for_timeout(10)
        marker.page.keyboard.type("4")
        held[0].continue_()
        marker.wait()
        assert marker.place == ("V002", "P1 margins")
        assert (marker.page.locator("#entries .changed").count(), "1 marked" in marker.text("#progress")) == (
            0,
            True,
        )


def test_bad_requests_and_a_newer_database_are_refused(client, printed, exam, run):
    place = {"variant": printed.codes[0], "question": "1/plot", "version": 0, "rubric": 0}
    for name in ("try", "answer", "remark", "rubric", "page", "name", "undo"):
        for body in ([], {}, place | dict.fromkeys(("ticks", "comment", "items", "name", "tab"), 5)):
            assert client(f"/api/{name}", body).status_code == 400, (name, body)
    assert (
        "at most 4 points"
        in client("/api/rubric", place | {"items": [{"text": "x", "off": "5"}]}).json["error"]
    )
    with sqlite3.connect(exam / "marking.sqlite") as database:
        database.execute("PRAGMA user_version = 2")
    assert "Upgrade" in run("grade", "exam").err
