"""Blocks as text for a terminal."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable

from tutor.messages import gettext
from tutor.typeset.markup import (
    Block,
    Formula,
    Formulas,
    Heading,
    Illustration,
    Inline,
    Paragraph,
    Table,
    Together,
)
from tutor.typeset.mathml import as_text

WIDTH = 100


def inline(spans: Inline, space: str = " ") -> str:
    text = "".join(as_text(s.text).replace(" ", space) if s.kind == "maths" else s.text for s in spans)
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)  # a user's text must not steer the terminal


def write(blocks: Iterable[Block], width: int = WIDTH) -> str:
    parts: list[str] = []
    step = 0
    for block in (
        one for outer in blocks for one in (outer.blocks if isinstance(outer, Together) else [outer])
    ):
        match block:
            case Illustration(_, caption):
                parts.append(f"[{inline(caption) or gettext('The figure of this problem')}]")
            case Heading(level, spans):
                title = inline(spans)
                if level == 1:
                    step = 0
                elif level == 2:
                    step += 1
                    title = f"{step}. {title}"
                parts.append(f"{title}\n{'=-.'[level - 1] * min(len(title), width)}")
            case Paragraph(spans, style):
                first, rest = ("- ", "  ") if style == "item" else ("", "")
                wrapped = textwrap.fill(
                    inline(spans, "\xa0"),
                    width,
                    initial_indent=first,
                    subsequent_indent=rest,
                    break_on_hyphens=False,
                )
                wrapped = wrapped.replace("\xa0", " ")
                # The items of a list stand close together.
                follows_item = style == "item" and parts and parts[-1].startswith("- ")
                parts.append(f"{parts.pop()}\n{wrapped}" if follows_item else wrapped)
            case Formulas(rows):
                left = max(len(as_text(row.left)) if row.left else 0 for row in rows)
                parts.append("\n".join(_formula(row, left, width) for row in rows))
            case Table(rows):
                parts.append(_table([[inline(cell) for cell in row] for row in rows]))
    return "\n\n".join(parts) + "\n"


def _formula(row: Formula, left: int, width: int) -> str:
    lines = ["   " + (f" {as_text(row.left):>{left}}" if row.left else "")]
    pieces = [as_text(piece) for piece in row.pieces] + ([f"  {inline(row.remark)}"] if row.remark else [])
    for n, piece in enumerate(pieces):
        if n and len(lines[-1]) + len(piece) >= width:
            lines.append(" " * (left + 4))
        lines[-1] += " " + (re.sub(r"^([-+·])", r"\1 ", piece) if n else piece)
    return "\n".join(lines)


def _table(rows: list[list[str]]) -> str:
    widths = [max(len(row[n]) for row in rows if n < len(row)) for n in range(max(map(len, rows)))]
    rows.insert(1, ["-" * width for width in widths])
    return "\n".join("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
