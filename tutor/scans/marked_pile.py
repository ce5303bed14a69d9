"""The scripts and the decisions about them at one moment, for grading."""

from __future__ import annotations

import logging
from collections.abc import Collection
from pathlib import Path

from tutor.exams.grading import Row
from tutor.scans.decisions import Decisions
from tutor.scans.desk import Desk


class MarkedPile:
    def __init__(self, folder: Path) -> None:
        self.desk = Desk(folder)
        self.pile, self.decisions = self.desk.pile(), Decisions(self.desk.store.facts())

    def rows(self, void: Collection[tuple[int, str]]) -> list[Row]:
        if self.pile.unknown:
            message = "Pages that belong to nobody yet: %d. Settle them in mark, with the key A."
            logging.getLogger("tutor").warning(message, len(self.pile.unknown))
        return list(self.decisions.rows(self.desk.exam, self.pile, void))
