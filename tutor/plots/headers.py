"""What stands above a panel: a strip of labels for frequencies, and the legend."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.plots import lettering
from tutor.plots.panel import LEFT_MARGIN, Panel
from tutor.plots.scene import INK, Pen, Scene, Stroke

LEGEND_ROW = 13.0
STRIP_ROW = 11.0
STRIP_LEADERS = 8.0

_GAP = 3.5
_SAMPLE = 19.0
_LEGEND_SIZE = 8.5

Entry = tuple[Pen | None, str]


def strip(panel: Panel, entries: Sequence[tuple[float, Sequence[str]]], colour: str = INK) -> None:
    """For each frequency a stack of labels, pushed sideways as little as keeps them apart."""
    entries = sorted(entries, key=lambda entry: entry[0])
    low, high = panel.frame.left - 14, panel.scene.width - 1
    size = lettering.SIZE
    while True:
        widths = [max(lettering.extent(text, size)[0] for text in stack) + _GAP for _, stack in entries]
        if sum(widths) <= high - low:
            break
        if size > 6.5:
            size -= 0.5
        else:
            entries = entries[::2]
    targets = [panel.x(frequency) for frequency, _ in entries]
    leaders = []
    top = panel.frame.top
    for (_, stack), target, x in zip(entries, targets, _spread(targets, widths, low, high), strict=True):
        leaders.append([(target, top), (target, top + 1.5), (x, top + STRIP_LEADERS - 2)])
        for row, text in enumerate(stack):
            origin = (x, top + STRIP_LEADERS + 2 + row * STRIP_ROW)
            panel.scene.labels.append(lettering.on_baseline(text, origin, 0.5, size, colour))
    panel.scene.strokes.append(Stroke(leaders, Pen("#555555", 0.35)))


def _spread(targets: list[float], widths: list[float], low: float, high: float) -> list[float]:
    """Labels that overlap merge into a row, centred on their targets."""
    rows: list[tuple[float, list[int]]] = []
    for n in range(len(targets)):
        members = [n]
        while True:
            total = sum(widths[m] for m in members)
            left = max(low, min(sum(targets[m] for m in members) / len(members) - total / 2, high - total))
            if not rows or rows[-1][0] + sum(widths[m] for m in rows[-1][1]) <= left:
                break
            members = rows.pop()[1] + members
        rows.append((left, members))
    return [
        left + sum(widths[m] for m in members[:n]) + widths[member] / 2
        for left, members in rows
        for n, member in enumerate(members)
    ]


def legend_rows(entries: Sequence[Entry], width: float) -> list[list[tuple[float, Entry]]]:
    rows: list[list[tuple[float, Entry]]] = []
    x = width
    for pen, text in entries:
        length = lettering.extent(text, _LEGEND_SIZE)[0] + (_SAMPLE + 4 if pen else 0)
        if x + length > width - 2:
            rows.append([])
            x = LEFT_MARGIN
        rows[-1].append((x, (pen, text)))
        x += length + 12
    return rows


def legend(scene: Scene, entries: Sequence[Entry], bottom: float) -> None:
    for n, row in enumerate(reversed(legend_rows(entries, scene.width))):
        y = bottom + 4 + n * LEGEND_ROW
        for x, (pen, text) in row:
            if pen:
                scene.strokes.append(Stroke([[(x, y + 2.5), (x + _SAMPLE, y + 2.5)]], pen))
            scene.labels.append(
                lettering.on_baseline(text, (x + (_SAMPLE + 4 if pen else 0), y), size=_LEGEND_SIZE)
            )
