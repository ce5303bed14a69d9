"""layout.json: where each box and grid lies on each sheet that was printed from an exam's folder.

Places are in points from the top left corner of a page, and pages count from 1.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from tutor.errors import InputError
from tutor.exams.exam import Exam, Variant, student_keys
from tutor.files.decoding import decode, read_bytes

NAME = "layout.json"
SCHEMA = 1
GRID = "grid"
"""In the place of a step: the semilog paper of a problem."""
NAME_LINE = "name"

_MAX_BYTES = 200_000_000


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def grown(self, by: float) -> Rect:
        return Rect(self.x - by, self.y - by, self.width + 2 * by, self.height + 2 * by)


@dataclass(frozen=True)
class Ruling:
    """One plot of a grid. `decades` are the exponents at its sides; `values` are at its foot and top."""

    frame: Rect
    decades: tuple[float, float]
    values: tuple[float, float]


@dataclass(frozen=True)
class Region:
    """`problem` counts from 1, and is 0 for the name. `answer` is the model answer of a written question."""

    problem: int
    step: str
    page: int
    rect: Rect
    rulings: tuple[Ruling, ...] = ()
    answer: str = ""

    @property
    def key(self) -> str:
        return f"{self.problem}/{self.step}"


@dataclass(frozen=True)
class Sheet:
    """One printing of one variant. `owner` stands for its functions and its student, and names neither."""

    variant: str
    owner: str
    pages: int
    size: tuple[float, float]
    regions: tuple[Region, ...]

    @property
    def number(self) -> int:
        """Printed in its codes. It changes whenever a scan would be read differently."""
        places = [(region.key, region.page, region.rect) for region in self.regions]
        return digits((self.owner, self.pages, self.size, places), 9)

    def region(self, problem: int, step: str) -> Region | None:
        return next((one for one in self.regions if (one.problem, one.step) == (problem, step)), None)


@dataclass(frozen=True)
class Layout:
    """`sheets` go by number, and keep earlier printings. The other two tell of the PDFs now in the folder."""

    sheets: Mapping[int, Sheet]
    first_pages: Mapping[int, int] = field(default_factory=dict)
    """In sheets.pdf, by the number of a sheet."""
    solutions: Mapping[str, Sequence[int]] = field(default_factory=dict)
    """The first and the last page in solutions.pdf, by variant."""

    def latest(self, variant: str) -> Sheet:
        return next(self.sheets[n] for n in self.first_pages if self.sheets[n].variant == variant)


def digits(value: object, count: int) -> int:
    return int(int.from_bytes(hashlib.sha256(json.dumps(value).encode()).digest()) % 10**count)


def owner_of(exam: Exam, variant: Variant) -> str:
    steps = [list(scheme) for scheme in exam.schemes]
    return str(
        digits(
            [
                variant.id,
                variant.functions,
                [*map(dict, variant.values)],
                steps,
                student_keys([variant.student]),
            ],
            12,
        )
    )


def layout_bytes(layout: Layout) -> bytes:
    data = {
        "schema": SCHEMA,
        "sheets": {number: asdict(sheet) for number, sheet in layout.sheets.items()},
        "first_pages": layout.first_pages,
        "solutions": layout.solutions,
    }
    return (json.dumps(data, separators=(",", ":")) + "\n").encode()


def read_layout(folder: Path) -> Layout:
    path = folder / NAME
    if not path.is_file():
        raise InputError(
            f"The exam in {folder} cannot be scanned: its sheets have no corner codes, since an earlier "
            "release or a copy of its template made them. Type the answers into answers.xlsx for grade."
        )
    try:
        data = json.loads(decode(read_bytes(path, _MAX_BYTES), str(path)))
        if data["schema"] != SCHEMA:
            message = f"This layout has format {data['schema']}, and this release reads {SCHEMA}."
            raise InputError(f"{message} Upgrade bode-tutor.", where=str(path))
        return Layout(
            {int(number): _sheet(sheet) for number, sheet in data["sheets"].items()},
            {int(number): int(page) for number, page in data["first_pages"].items()},
            {variant: (int(first), int(last)) for variant, (first, last) in data["solutions"].items()},
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        message = "The layout is damaged. Run exam again with the same file, roster and seed."
        raise InputError(message, where=str(path)) from None


def _sheet(data: dict[str, Any]) -> Sheet:
    def ruling(one: dict[str, Any]) -> Ruling:
        return Ruling(Rect(*one["frame"]), tuple(one["decades"]), tuple(one["values"]))

    regions = (
        Region(**one | {"rect": Rect(*one["rect"]), "rulings": tuple(map(ruling, one["rulings"]))})
        for one in data["regions"]
    )
    return Sheet(data["variant"], data["owner"], int(data["pages"]), tuple(data["size"]), tuple(regions))
