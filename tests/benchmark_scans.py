"""Sorting and marking a class of 120 on the sample exam: `python -m tests.benchmark_scans`."""

import itertools
import math
import random
import shutil
import statistics
import subprocess
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from pathlib import Path

import pypdfium2
from playwright.sync_api import sync_playwright

from tests.benchmark import OURS, measured
from tests.support import scanning
from tests.support.marker import Marker, marking_server
from tutor.scans.desk import Desk

STUDENTS, PAGES_EACH, BATCHES, MARKED = 120, 6, 4, 10
# From the key that decides a box to the frame that shows the next.
TIMER = """() => {
  window.delays = [];
  let start = 0;
  addEventListener("keydown", (event) => { start = event.key === "Enter" ? performance.now() : 0; }, true);
  new MutationObserver(() => {
    const since = start;
    start = 0;
    if (since) requestAnimationFrame(() => delays.push(performance.now() - since));
  }).observe(document.querySelector("#picture"), { childList: true });
}"""


def copy_batch(folder, batch, numbers):
    def pages():
        with closing(pypdfium2.PdfDocument(folder / "exam" / "sheets.pdf")) as document:
            for number in numbers:
                page = document[number].render(scanning.SCALE, grayscale=True).to_pil().copy()
                for frame in scanning.frames(page):
                    scanning.write(page, frame, "2; 30; 200", rng)
                yield scanning.from_copier(page, rng)

    rng = random.Random(batch)
    scanning.save_pdf(pages(), folder / f"batch-{batch}.pdf")


def slipped(right, rng):
    """A wrong value about as long as the right one: one digit or one sign differs."""
    places = [n for n, letter in enumerate(right) if letter in "123456789"]
    if not places:
        return "20"
    n = rng.choice(places)
    return right[:n] + rng.choice("123456789".replace(right[n], "")) + right[n + 1 :]


def one_answer_in_five(right, turns, rng):
    """Every fifth box is wrong, in half of its values."""
    wrong = rng.sample(range(len(right)), math.ceil(len(right) / 2)) if next(turns) % 5 == 0 else ()
    return [slipped(value, rng) if n in wrong else value for n, value in enumerate(right)]


def one_value_in_five(right, turns, rng):
    return [slipped(value, rng) if next(turns) % 5 == 0 else value for value in right]


def mark(folder, rng, student):
    """The delays, and the keystrokes for a student. One drawing in five is wrong."""
    with sync_playwright() as playwright, marking_server(folder / "exam") as (_, address):
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        marker, turns = Marker(page, address), itertools.count(1)
        page.evaluate(TIMER)
        for question in range(page.locator("#question option").count()):
            page.select_option("#question", index=question)
            marker.wait()
            for _ in range(MARKED):
                page.wait_for_timeout(400)  # nobody reads a box faster
                if page.locator("#entries .tick").count():
                    marker.press(*(["1"] if rng.random() < 0.2 else []), "Enter")
                else:
                    marker.copy(student(marker.entries(), turns, rng))
        return page.evaluate("delays"), marker.keystrokes / MARKED


def main(folder):
    def row(name, figure, target=""):
        print(f"| {name} | {figure} | {target} |", flush=True)

    command = [*OURS, "exam", "exam.yaml", "--variants", str(STUDENTS), "-o", "exam"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    rng, order = random.Random(0), list(range(STUDENTS * PAGES_EACH))
    rng.shuffle(order)
    with ProcessPoolExecutor() as pool:
        list(
            pool.map(
                copy_batch, [folder] * BATCHES, range(BATCHES), [order[n::BATCHES] for n in range(BATCHES)]
            )
        )

    print("| Measure | Result | Target |\n| --- | --- | --- |")
    taken, peak = measured([*OURS, "scan", "exam", "batch-*.pdf"], folder)
    scans = Desk(folder / "exam").store.scans()
    truth = (order[int(scan.file[6]) :: BATCHES][scan.page - 1] for scan in scans)
    right = sum(
        (scan.variant, scan.sheet_page) == (f"V{n // PAGES_EACH + 1:03d}", n % PAGES_EACH + 1)
        for scan, n in zip(scans, truth, strict=True)
    )
    row(
        f"Sorting {len(order)} pages at 200 dpi",
        f"{taken:.0f} s, {peak:.0f} MB; {right} in their place",
        "180 s, 1000 MB",
    )
    delays, keystrokes = mark(folder, rng, one_answer_in_five)
    slow = statistics.quantiles(delays, n=20)[-1]
    row("The next box", f"Median {statistics.median(delays):.0f} ms, 95% within {slow:.0f} ms", "100 ms")
    row("Keystrokes a student, with one answer in five wrong", f"{keystrokes:.0f}", "60")
    row("The same, with one value in five wrong", f"{mark(folder, rng, one_value_in_five)[1]:.0f}")
    taken, peak = measured([*OURS, "grade", "exam", "-o", "marks.csv"], folder, status=1)
    row(f"Grading, with {2 * MARKED} returned scripts", f"{taken:.0f} s, {peak:.0f} MB")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
