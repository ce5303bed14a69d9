"""Which scan stands for each page of each script, once the examiner's choices are applied."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from tutor.exams.exam import Exam, Variant
from tutor.scans.layout import Layout, Sheet
from tutor.scans.store import Fact, Scan

PAGE = "page/"
"""Before a scan's id, the key of the choice about it: {"discarded"}, or where it belongs.

That is a "variant" and a "page", which is null for a further leaf; whether it is "turned"; and the scan
that it "replaces", which is then set aside.
"""


@dataclass
class Script:
    """What one student handed in. `extra` pages belong to no place on the sheet."""

    variant: Variant
    sheet: Sheet
    pages: dict[int, Scan] = field(default_factory=dict)
    extra: list[Scan] = field(default_factory=list)

    @property
    def missing(self) -> list[int]:
        return [number for number in range(1, self.sheet.pages + 1) if number not in self.pages]

    @property
    def in_order(self) -> list[Scan]:
        return [*(self.pages[number] for number in sorted(self.pages)), *self.extra]


class Pile:
    """The first scan of a page is used, unless the examiner chose another. Scripts keep the exam's order."""

    def __init__(self, exam: Exam, layout: Layout, scans: list[Scan], choices: Mapping[str, Fact]) -> None:
        self._layout, self._variants = layout, {variant.id: variant for variant in exam.variants}
        self.scripts: dict[str, Script] = {}
        self.unknown: list[Scan] = []
        self.repeated: list[Scan] = []
        self.turned: set[str] = set()
        self.scans = {scan.id: scan for scan in scans}
        replaced = {fact.value.get("replaces") for fact in choices.values() if fact.value}
        self.settled = [scan for scan in scans if choices.get(PAGE + scan.id, Fact()).value]
        # A file that could not be read is made up for by a later one of its name.
        read = {(Path(scan.file).name, scan.page): n for n, scan in enumerate(scans) if scan.image}
        scans = [
            scan
            for n, scan in enumerate(scans)
            if scan.id not in replaced and (scan.image or read.get((Path(scan.file).name, scan.page), -1) < n)
        ]
        facts = {scan.id: choices.get(PAGE + scan.id, Fact()) for scan in scans}
        chosen = sorted((scan for scan in scans if facts[scan.id].value), key=lambda s: -facts[s.id].version)
        # Pages that were placed by their codes settle which printing a script is.
        for scan in scans:
            if scan.variant and scan.sheet is not None and not scan.trouble and not facts[scan.id].value:
                self._script(scan.variant, layout.sheets.get(scan.sheet))
        for scan in chosen:
            self._put_as_chosen(scan, facts[scan.id].value)
        for scan in (scan for scan in scans if not facts[scan.id].value):
            if scan.trouble:
                self.unknown.append(scan)
            else:
                self._put(scan)
        self.scripts = {code: self.scripts[code] for code in self._variants if code in self.scripts}

    def _script(self, code: str, sheet: Sheet | None = None) -> Script:
        if code not in self.scripts:
            self.scripts[code] = Script(self._variants[code], sheet or self._layout.latest(code))
        return self.scripts[code]

    def _put_as_chosen(self, scan: Scan, choice: Mapping[str, object]) -> None:
        if choice.get("discarded"):
            return
        code, page = str(choice["variant"]), choice.get("page")
        if choice.get("turned"):
            self.turned.add(scan.id)
        if not isinstance(page, int):
            self._script(code).extra.append(replace(scan, variant=code, sheet_page=None, blank=""))
            return
        is_as_found = (code, page) == (scan.variant, scan.sheet_page) and not choice.get("turned")
        moved = replace(scan, variant=code, sheet_page=page, corners=0, blank="")
        self._put(scan if is_as_found else moved)

    def _put(self, scan: Scan) -> None:
        assert scan.variant and scan.sheet_page
        script, number = self._script(scan.variant), scan.sheet_page
        if scan.sheet != script.sheet.number:
            scan = replace(scan, corners=0, blank="")
        if script.pages.setdefault(number, scan) is not scan:
            self.repeated.append(scan)

    def in_use(self, repeat: Scan) -> Scan:
        return self.scripts[repeat.variant or ""].pages[repeat.sheet_page or 0]

    @property
    def doubtful_repeats(self) -> list[Scan]:
        """A copy of the same file needs no choice."""
        return [scan for scan in self.repeated if scan.content != self.in_use(scan).content]
