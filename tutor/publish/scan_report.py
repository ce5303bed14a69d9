"""What `scan` says of the whole pile, as text or JSON."""

from __future__ import annotations

import json
from collections.abc import Iterator

from tutor.scans.identifying import EXACT, OTHER_EXAM
from tutor.scans.pile import Pile
from tutor.scans.store import Scan


def is_complete(pile: Pile) -> bool:
    return not (pile.unknown or any(script.missing for script in pile.scripts.values()))


def as_json(pile: Pile) -> str:
    def source(scan: Scan) -> dict[str, object]:
        return {"file": scan.file, "page": scan.page}

    def placed(scan: Scan) -> dict[str, object]:
        return source(scan) | {"variant": scan.variant, "sheet_page": scan.sheet_page}

    scripts, unknown = pile.scripts.values(), pile.unknown
    report = {
        "schema": 1,
        "pages": [placed(scan) for script in scripts for scan in script.in_order],
        "missing": [{"variant": one.variant.id, "sheet_page": n} for one in scripts for n in one.missing],
        "repeated": [*map(placed, pile.repeated)],
        "unknown": [*map(source, unknown)],
        "other_exam": [source(scan) for scan in unknown if scan.trouble == OTHER_EXAM],
        "causes": [source(scan) | {"cause": scan.trouble} for scan in unknown],
    }
    return json.dumps(report, indent=2)


def as_lines(pile: Pile, sheets: int) -> Iterator[str]:
    def source(scan: Scan) -> str:
        return f"{scan.file}, page {scan.page}"

    scripts = pile.scripts.values()
    for script in (script for script in scripts if script.missing):
        student = script.variant.student
        who = f" ({student.name or student.id})" if student else ""
        yield f"Missing: {script.variant.id}{who}, page {', '.join(map(str, script.missing))}."
    for scan in pile.repeated:
        place, used = f"page {scan.sheet_page} of {scan.variant}", source(pile.in_use(scan))
        yield f"Repeated: {source(scan)} is {place}, for which {used} is used."
    for scan in pile.unknown:
        yield f"Unknown: {source(scan)}. {scan.trouble}"
    for scan in (scan for script in scripts for scan in script.pages.values() if 0 < scan.corners < EXACT):
        yield f"Placed roughly: {source(scan)} shows only {scan.corners} of its corner codes."
    pages, whole = (
        sum(len(script.in_order) for script in scripts),
        sum(not script.missing for script in scripts),
    )
    yield f"Pages sorted: {pages}. Scripts: {len(scripts)} of the {sheets} printed, {whole} of them complete."
    if pile.unknown or pile.doubtful_repeats:
        yield "Settle the unknown and repeated pages in mark, with the key A."
