"""Sorting: every page finds its place or is reported, and none goes to another student."""

import json
import shutil
import sqlite3
from pathlib import Path

import zxingcpp
from PIL import Image, ImageDraw, ImageOps

from tests.scans.conftest import EXAM, ROSTER
from tests.support import scanning
from tutor.scans.layout import read_layout


def scan(run, *files, status=None):
    result = run("scan", "exam", *files, "--format", "json")
    assert status in (None, result.status), result.err
    return json.loads(result.out)


def places(entries):
    return {(one["file"], one["page"]): (one["variant"], one["sheet_page"]) for one in entries}


def test_every_page_has_four_codes_and_the_layout_has_its_boxes(printed):
    layout = read_layout(printed.folder / "exam")
    texts = set()
    for code, pages in printed.pages.items():
        found = [[symbol.text for symbol in zxingcpp.read_barcodes(page)] for page in pages]
        assert [len(own) for own in found] == [4] * 4
        texts.update(*found)
        regions = [region for region in layout.latest(code).regions if region.problem]
        recorded = [
            (region.page, rect)
            for region in regions
            for rect in [one.frame for one in region.rulings] or [region.rect]
        ]
        seen = [(n, frame) for n, page in enumerate(pages, start=1) for frame in scanning.frames(page)]
        assert [page for page, _ in recorded] == [page for page, _ in seen] == [1, 1, 2, 2, 3]
        for (_, (x, y, width, height)), (_, frame) in zip(recorded, seen, strict=True):
            edges = zip((x, y, x + width, y + height), frame, strict=True)
            assert max(abs(point - pixel / scanning.SCALE) for point, pixel in edges) < 1
    assert (len(texts), all(map(str.isdigit, texts))) == (64, True)


def test_batches_of_every_kind_in_any_order(run, exam, printed, rng, tmp_path):
    first, second = printed.codes[:2]
    pile = [(code, n) for code in (first, second) for n in range(1, 5)]
    rng.shuffle(pile)

    def picture(place):
        return printed.pages[place[0]][place[1] - 1]

    scanning.save_pdf([scanning.from_copier(picture(place), rng) for place in pile[:3]], "copier.pdf")
    fax = [
        scanning.from_copier(picture(place), rng).point(lambda v: 255 * (v > 150), "1") for place in pile[3:5]
    ]
    fax[0].save("fax.tif", save_all=True, append_images=fax[1:], compression="group4")
    turned = Image.Exif()
    turned[0x0112] = 6
    scanning.from_phone(picture(pile[5]), rng).save("phone é.jpg", exif=turned)
    picture(pile[6]).reduce(2).rotate(180).save("coarse.png")
    picture(pile[7]).save("late.png")
    files = ["copier.pdf", "fax.tif", "phone é.jpg", "coarse.png", "late.png"]
    originals = [Path(name).read_bytes() for name in files]
    truth = dict(
        zip(
            [(f, n + 1) for f, count in zip(files, (3, 2, 1, 1, 1), strict=True) for n in range(count)],
            pile,
            strict=True,
        )
    )

    report = scan(run, *files[:4], status=1)
    assert report["missing"] == [{"variant": pile[7][0], "sheet_page": pile[7][1]}]
    report = scan(run, "late.png", status=0)
    assert (places(report["pages"]), report["repeated"], report["unknown"]) == (truth, [], [])

    stored = {path: path.read_bytes() for path in exam.rglob("*") if path.is_file()}
    assert scan(run, *files, status=0) == report
    assert {path: path.read_bytes() for path in exam.rglob("*") if path.is_file()} == stored
    assert [Path(name).read_bytes() for name in files] == originals

    scanning.from_copier(picture(pile[0]), rng).save("again.jpg")
    again = scan(run, "again.jpg", status=0)
    assert (again["pages"], places(again["repeated"])) == (report["pages"], {("again.jpg", 1): pile[0]})
    assert "Repeated: again.jpg, page 1" in run("scan", "exam", "again.jpg").out


def covered(page, *corners):
    page = page.copy()
    for corner in corners:
        x, y = corner % 2 * (page.width - 165), corner // 2 * (page.height - 165)
        ImageDraw.Draw(page).rectangle((x, y, x + 165, y + 165), fill=255)
    return page


def test_no_page_in_doubt_is_given_to_anyone(run, exam, printed, rng, tmp_path):
    (one, two, three, four), other = printed.pages[printed.codes[0]], printed.pages[printed.codes[1]][0]
    folded, mixed, hidden = one.copy(), covered(two, 2), three.copy()
    folded.paste(other.crop((0, 0, 165, 165)))
    mixed.paste(other.crop((0, 0, other.width, 165)))
    ImageDraw.Draw(hidden).rectangle((0, 160, hidden.width, hidden.height), fill=255)
    scanning.write(hidden, (200, 900), "a loose leaf on top", rng)
    both = Image.new("L", (2 * one.width, one.height))
    both.paste(four), both.paste(other, (one.width, 0))
    pictures = {
        "folded": folded,
        "cut-off": two.crop((0, 0, two.width, 2100)),
        "both": both,
        "mixed": mixed,
        "hidden": hidden,
        "one-code": covered(three, 0, 1, 2),
        "mirrored": ImageOps.mirror(three),
        "blank": Image.new("L", one.size, 250),
    }
    for name, picture in pictures.items():
        picture.save(f"{name}.png")
    Path("broken.pdf").write_bytes(b"%PDF-1.7 and no more")
    Path("short.png").write_bytes(Path("folded.png").read_bytes()[:9000])
    Image.new("1", (9000, 9000)).save("huge.png")
    (tmp_path / "b.yaml").write_text("function: 1/s\nsteps: [slopes]", encoding="utf-8")
    run("exam", "b.yaml", "--variants", 1, "-o", "other")
    next(scanning.printed_pages("other/sheets.pdf")).save("foreign.png")

    report = scan(run, "broken.pdf", "*.png", status=1)
    found = sorted((page["file"], page["variant"], page["sheet_page"]) for page in report["pages"])
    first, second = printed.codes[:2]
    expected = [
        ("both.png", first, 4),
        ("both.png", second, 1),
        ("cut-off.png", first, 2),
        ("folded.png", first, 1),
    ]
    assert found == sorted(expected)
    causes = {one["file"].split(".")[0]: one["cause"] for one in report["causes"]}
    for name, words in {
        "mixed": "several pages",
        "hidden": "does not match",
        "one-code": "Only one",
        "mirrored": "do not lie",
        "blank": "looks blank",
        "broken": "damaged",
        "short": "damaged",
        "huge": "70 million pixels",
        "foreign": "another exam",
    }.items():
        assert words in causes.pop(name), name
    assert (causes, report["other_exam"]) == ({}, [{"file": "foreign.png", "page": 1}])
    three.save("short.png")
    left = [one["file"] for one in scan(run, "short.png", "--drop-blank")["unknown"]]
    assert [name in left for name in ("blank.png", "short.png", "broken.pdf")] == [False, False, True]


def test_a_box_looks_blank_only_with_nothing_in_it(run, exam, printed, rng):
    for n, code in enumerate(printed.codes):
        boxes, paper = (page.copy() for page in printed.pages[code][:2])
        scanning.write(boxes, scanning.frames(boxes)[n % 2], "1", rng)
        if n % 2:
            scanning.write(boxes, (300, 1500), "20/s", rng)
            scanning.draw_line(paper, scanning.frames(paper)[0], [(1, 20), (10, 0)], (0, 4), (-60, 60), rng)
        degraded = scanning.from_phone if n > 1 else scanning.from_copier
        scanning.save_pdf([degraded(page, rng) for page in (boxes, paper)], f"{n}.pdf")
    scan(run, "*.pdf")
    with sqlite3.connect(exam / "marking.sqlite") as database:
        found = database.execute("SELECT blank, has_stray_ink FROM scans ORDER BY file, page").fetchall()
    assert found == [("1/gains", 0), ("1/grid", 0), ("1/frequencies", 1), ("", 0)] * 2


def test_sheets_printed_before_a_change_of_wording_still_scan_and_another_exam_is_refused(run, exam, printed):
    Path("class.csv").write_text(ROSTER, encoding="utf-8")
    Path("a.yaml").write_text(
        EXAM.replace("Why is", "A new paragraph.\\n\\nWhy is")
        .replace("stable?", 'stable?"')
        .replace("statement: ", 'statement: "'),
        encoding="utf-8",
    )
    options = ("exam", "a.yaml", "--roster", "class.csv", "--spares", 1, "-o", "exam")
    assert run(*options).status == 0
    assert len(read_layout(exam).sheets) == 8
    printed.pages[printed.codes[0]][2].save("old.png")
    assert places(scan(run, "old.png")["pages"]) == {("old.png", 1): (printed.codes[0], 3)}
    refused = run(*options, "--seed", 5, "--force")
    assert (refused.status, "holds the scans and marks of another exam" in refused.err) == (2, True)


def test_an_older_folder_says_that_it_cannot_be_scanned(run, tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "release" / "697b522" / "exam", "exam")
    Image.new("L", (10, 10)).save("a.png")
    for command in (("scan", "exam", "a.png"), ("mark", "exam"), ("grade", "exam")):
        result = run(*command)
        assert (result.status, "cannot be scanned" in result.err) == (2, True)


def test_a_template_without_codes_does_not_take_the_layout_from_under_scans(run, tmp_path):
    Path("a.yaml").write_text("function: 1/s\nsteps: [slopes]", encoding="utf-8")
    options = ("exam", "a.yaml", "--variants", 1, "-o", "out")
    run(*options)
    assert run("scan", "out", "out/sheets.pdf").status == 0
    copied = Path(__file__).parents[1] / "release" / "697b522" / "templates"
    assert "holds scans" in run(*options, "--templates", copied).err
    assert (tmp_path / "out" / "layout.json").exists()
